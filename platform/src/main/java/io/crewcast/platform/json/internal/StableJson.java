package io.crewcast.platform.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import io.crewcast.platform.internal.Records;
import io.crewcast.platform.json.Json;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * JSON to make a stored digest from. It leaves out each component that a record gained after its first release while
 * that holds its default, so the same facts have the same digest in every release.
 */
public final class StableJson {
    private static final ObjectMapper MAPPER = Json.configure(new ObjectMapper())
            .registerModule(new SimpleModule().setSerializerModifier(new LeaveOutDefaults()));

    private StableJson() {}

    public static byte[] of(Object value) {
        try {
            // By way of text, because Jackson escapes some characters differently when it writes bytes.
            return MAPPER.writeValueAsString(value).getBytes(UTF_8);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Cannot write a " + value.getClass().getName(), e);
        }
    }

    private static final class LeaveOutDefaults extends BeanSerializerModifier {
        private static final long serialVersionUID = 1;

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> fields) {
            List<BeanPropertyWriter> changed = new ArrayList<>(fields);
            ShortForm.of(bean.getBeanClass()).stream()
                    .filter(form -> form.maker() instanceof Constructor)
                    .reduce((longer, shorter) -> shorter)
                    .ifPresent(first -> changed.replaceAll(field -> first.takes().stream()
                                    .anyMatch(taken -> taken.getName().equals(field.getName()))
                            ? field
                            : new UnlessDefault(field, first)));
            return changed;
        }
    }

    private static final class UnlessDefault extends BeanPropertyWriter {
        private static final long serialVersionUID = 1;
        private final transient ShortForm firstRelease;

        UnlessDefault(BeanPropertyWriter field, ShortForm firstRelease) {
            super(field);
            this.firstRelease = firstRelease;
        }

        @Override
        public void serializeAsField(Object record, JsonGenerator out, SerializerProvider provider) throws Exception {
            Object defaults = firstRelease.make(component -> Records.valueOf(component, record));
            if (!Objects.equals(get(record), get(defaults))) {
                super.serializeAsField(record, out, provider);
            }
        }
    }
}
