package io.crewcast.kit.http;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.RecordComponentInfo;
import org.jspecify.annotations.Nullable;

/** Carries {@link Nullable} from records into the OpenAPI document, which the scanner does not do by itself. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class NullableFields implements OASFilter {
    /** A schema does not name its class, so a record is known by the names of its fields. */
    private final Map<Set<String>, Set<String>> nullableByFields = new HashMap<>();

    public NullableFields(IndexView index) {
        for (ClassInfo type : index.getKnownClasses()) {
            Set<String> fields = type.recordComponents().stream()
                    .map(RecordComponentInfo::name)
                    .collect(Collectors.toSet());
            type.recordComponents().stream()
                    .filter(field -> field.hasAnnotation(Nullable.class))
                    .forEach(field -> nullableByFields
                            .computeIfAbsent(fields, same -> new HashSet<>())
                            .add(field.name()));
        }
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        for (Schema schema : document.getComponents().getSchemas().values()) {
            Map<String, Schema> fields = requireNonNullElse(schema.getProperties(), Map.of());
            for (String name : nullableByFields.getOrDefault(fields.keySet(), Set.of())) {
                schema.addProperty(
                        name,
                        OASFactory.createSchema()
                                .addAnyOf(fields.get(name))
                                .addAnyOf(OASFactory.createSchema().addType(Schema.SchemaType.NULL)));
            }
        }
    }
}
