package io.crewcast.kit.http;

import static java.util.Objects.requireNonNull;

import io.crewcast.platform.api.Descriptions;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.RecordComponentInfo;
import org.jspecify.annotations.Nullable;

/** Carries a record's Javadoc and {@link Nullable} into its schema, which the scanner does not do by itself. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class RecordSchemas implements OASFilter {
    private final List<ClassInfo> records;

    public RecordSchemas(IndexView index) {
        records = index.getKnownClasses().stream().filter(ClassInfo::isRecord).toList();
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        document.getComponents().getSchemas().forEach((name, schema) -> {
            if (schema.getProperties() != null) {
                recordOf(name, schema.getProperties().keySet()).ifPresent(record -> complete(schema, record));
            }
        });
    }

    private static void complete(Schema schema, Class<?> record) {
        Descriptions.of(record).ifPresent(schema::setDescription);
        for (RecordComponent component : record.getRecordComponents()) {
            Schema field = requireNonNull(schema.getProperties().get(component.getName()));
            if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                field = OASFactory.createSchema()
                        .addAnyOf(field)
                        .addAnyOf(OASFactory.createSchema().addType(Schema.SchemaType.NULL));
                schema.addProperty(component.getName(), field);
            }
            Descriptions.of(component).ifPresent(field::setDescription);
        }
    }

    /** A schema does not name its class, and records may share a simple name, so the fields must fit too. */
    private Optional<Class<?>> recordOf(String schema, Set<String> fields) {
        List<String> fitting = records.stream()
                .filter(record -> isNamedFor(schema, record))
                .filter(record -> fields.equals(record.recordComponents().stream()
                        .map(RecordComponentInfo::name)
                        .collect(Collectors.toSet())))
                .map(record -> record.name().toString())
                .distinct()
                .toList();
        if (fitting.size() > 1) {
            throw new IllegalStateException("The schema " + schema + " fits each of " + fitting + ". Rename one.");
        }
        return fitting.stream().findFirst().map(RecordSchemas::load);
    }

    /** The schema of a generic record has the type's argument in its name, as PageSite does. */
    private static boolean isNamedFor(String schema, ClassInfo record) {
        AnnotationInstance given =
                record.declaredAnnotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class);
        String name = given == null || given.value("name") == null
                ? record.simpleName()
                : given.value("name").asString();
        return record.typeParameters().isEmpty() ? schema.equals(name) : schema.startsWith(name);
    }

    private static Class<?> load(String record) {
        try {
            return Class.forName(record, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
