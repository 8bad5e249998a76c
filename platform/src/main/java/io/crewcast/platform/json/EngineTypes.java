package io.crewcast.platform.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.TypeResolverBuilder;
import com.fasterxml.jackson.databind.jsontype.impl.StdTypeResolverBuilder;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.StoredAs;
import io.crewcast.platform.json.internal.OverDefaults;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets the engine's records travel without Jackson: money is a decimal number, and a member of a sealed interface
 * carries its {@link StoredAs} name as {@code type}. Records are read {@link OverDefaults}.
 */
final class EngineTypes extends SimpleModule {
    private static final long serialVersionUID = 1;

    EngineTypes() {
        super(EngineTypes.class.getName());
        addSerializer(Money.class, new JsonSerializer<>() {
            @Override
            public void serialize(Money money, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeNumber(money.decimal());
            }
        });
        addDeserializer(Money.class, new JsonDeserializer<>() {
            @Override
            public Money deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return Money.of(context.readValue(in, BigDecimal.class));
            }
        });
    }

    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.configOverride(List.class).setSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL));
        context.addValueInstantiators(new OverDefaults());
        context.appendAnnotationIntrospector(new SealedInterfaces());
    }

    private static final class SealedInterfaces extends NopAnnotationIntrospector {
        private static final long serialVersionUID = 1;
        private static final JsonTypeInfo.Value BY_NAME = JsonTypeInfo.Value.construct(
                JsonTypeInfo.Id.SIMPLE_NAME, JsonTypeInfo.As.PROPERTY, "type", null, false, false);

        @Override
        public @Nullable TypeResolverBuilder<?> findTypeResolver(
                MapperConfig<?> config, AnnotatedClass annotated, JavaType baseType) {
            Class<?> type = annotated.getRawType();
            boolean tagged = isOurs(type) || Arrays.stream(type.getInterfaces()).anyMatch(SealedInterfaces::isOurs);
            return tagged ? new StdTypeResolverBuilder(BY_NAME) : null;
        }

        @Override
        public @Nullable List<NamedType> findSubtypes(Annotated annotated) {
            Class<?> type = annotated.getRawType();
            return annotated instanceof AnnotatedClass && isOurs(type)
                    ? Arrays.stream(type.getPermittedSubclasses())
                            .map(SealedInterfaces::named)
                            .toList()
                    : null;
        }

        /** With no name of its own, as in a caller's own types, a member goes by its simple name. */
        private static NamedType named(Class<?> member) {
            StoredAs name = member.getAnnotation(StoredAs.class);
            return new NamedType(member, name == null ? null : name.value());
        }

        @Override
        public @Nullable String findTypeName(AnnotatedClass annotated) {
            return named(annotated.getRawType()).getName();
        }

        private static boolean isOurs(Class<?> type) {
            return type.isInterface() && type.isSealed() && type.getName().startsWith("io.crewcast.");
        }
    }
}
