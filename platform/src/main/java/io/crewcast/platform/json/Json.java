package io.crewcast.platform.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes records. Readers ignore unknown fields, give missing ones their defaults, and report a fault as an {@link InvalidInput}. */
public final class Json {
    public static final int DEEPEST_NESTING = 32;
    public static final ObjectMapper MAPPER = configure(new ObjectMapper());

    private Json() {}

    public static ObjectMapper configure(ObjectMapper mapper) {
        mapper.getFactory()
                .setStreamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(DEEPEST_NESTING)
                        .build());
        return mapper.registerModule(new JavaTimeModule())
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER.mappedFeature())
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER.mappedFeature())
                .registerModule(new EngineTypes())
                .setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS);
    }

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Cannot write a " + value.getClass().getName(), e);
        }
    }

    public static <T> T read(String json, Class<T> type) {
        return reading(() -> MAPPER.readValue(json, type));
    }

    public static <T> T read(byte[] json, Class<T> type) {
        return reading(() -> MAPPER.readValue(json, type));
    }

    public static <T> T read(InputStream json, Class<T> type) {
        return reading(() -> MAPPER.readValue(json, type));
    }

    public static <T> T read(JsonNode json, Class<T> type) {
        return reading(() -> MAPPER.treeToValue(json, type));
    }

    /** The defaults, with each field that {@code given} sets put in its place. */
    public static <T> T readOver(T defaults, ObjectNode given, Class<T> type) {
        ObjectNode merged = MAPPER.valueToTree(defaults);
        return read(merged.setAll(given), type);
    }

    /** For what a person writes, where a misspelt field would otherwise take its default in silence. */
    public static void requireKnownFields(ObjectNode given, Class<?> record) {
        List<String> known = Stream.of(record.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        given.fieldNames().forEachRemaining(field -> {
            if (!known.contains(field)) {
                throw new InvalidInput(field, "is not a known field. The fields are " + String.join(", ", known));
            }
        });
    }

    private static <T> T reading(Reading<T> reading) {
        try {
            return Require.present(JsonFaults.ROOT, reading.read());
        } catch (JsonProcessingException e) {
            throw JsonFaults.explain(e);
        } catch (CharConversionException e) {
            throw new InvalidInput(JsonFaults.ROOT, "is not UTF-8 text");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Reading<T> {
        @Nullable
        T read() throws IOException;
    }
}
