package io.crewcast.e2e;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.core.Money;
import io.crewcast.platform.api.Descriptions;
import io.crewcast.platform.api.Example;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the AsyncAPI document from the event types, so that the committed one cannot fall behind them. */
final class AsyncApi {
    private static final Map<Topic, String> KEYS = Map.of(
            Topic.WORKER_EVENTS,
            "Keyed by site. A trusted back end may produce worker events here.",
            Topic.WORKER_NOTICES,
            "Keyed by worker.",
            Topic.CATALOGUE,
            "Compacted, and keyed by kind and id. A record with no value is a deletion.",
            Topic.CONTRACTS,
            "Compacted, and keyed by site, worker and, with a term, its first day. A record with no value is a termination, or follows four weeks after a lapse.",
            Topic.ROUND_OUTCOMES,
            "Keyed by site.",
            Topic.OFFER_OUTCOMES,
            "Keyed by worker.",
            Topic.SITE_NOTICES,
            "For operators and their systems. Keyed by site, where there is one.",
            Topic.DEAD_LETTERS,
            "Records that could not be processed, byte for byte, with added dead-letter-* headers.");

    private final Map<String, Object> schemas = new TreeMap<>();

    static JsonNode document() {
        ObjectNode document = Json.MAPPER.createObjectNode().put("asyncapi", "3.0.0");
        document.putObject("info")
                .put("title", "Crewcast")
                .put("version", "1")
                .put(
                        "description",
                        "Records are CloudEvents 1.0 in binary mode. They come at least once, and a repeat has the same ce_id. Readers must ignore fields that they do not know.");
        document.put("defaultContentType", "application/json");
        for (Topic topic : Topic.values()) {
            document.withObject("/channels")
                    .putObject(topic.kafkaName())
                    .put("address", topic.kafkaName())
                    .put("description", KEYS.get(topic));
            document.withObject("/operations")
                    .putObject("send " + topic.kafkaName())
                    .put("action", "send")
                    .putObject("channel")
                    .put("$ref", "#/channels/" + topic.kafkaName());
        }
        AsyncApi types = new AsyncApi();
        List<Example> examples = Example.all();
        for (EventType<?> type : Events.ALL) {
            ObjectNode message = document.withObject("/channels/" + type.topic().kafkaName() + "/messages")
                    .putObject(type.name());
            ObjectNode headers = message.putObject("headers").put("type", "object");
            Stream.of("ce_specversion", "ce_id", "ce_source", "ce_type").forEach(headers.putArray("required")::add);
            headers.withObject("/properties/ce_specversion")
                    .put("const", "1.0")
                    .put("description", "The version of CloudEvents.");
            headers.withObject("/properties/ce_type")
                    .put("const", type.name())
                    .put("description", "The type of the event.");
            message.set("payload", types.of(type.data()));
            examples.stream()
                    .filter(example -> example.messages().contains(type.name()))
                    .forEach(example -> message.withArray("/examples")
                            .addObject()
                            .put("name", example.name())
                            .set("payload", example.value()));
        }
        document.putObject("components").set("schemas", Json.MAPPER.valueToTree(types.schemas));
        return document;
    }

    private ObjectNode of(Type type) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (type instanceof ParameterizedType generic) {
            var arguments = generic.getActualTypeArguments();
            return arguments.length == 1
                    ? schema.put("type", "array").set("items", of(arguments[0]))
                    : schema.put("type", "object").set("additionalProperties", of(arguments[1]));
        }
        Class<?> raw = (Class<?>) type;
        if (raw == Money.class || raw == double.class || raw == Double.class) {
            return schema.put("type", "number");
        } else if (List.of(int.class, long.class, Integer.class).contains(raw)) {
            return schema.put("type", "integer");
        } else if (raw == boolean.class) {
            return schema.put("type", "boolean");
        } else if (raw.isEnum()) {
            return schema.put("type", "string").set("enum", Json.MAPPER.valueToTree(raw.getEnumConstants()));
        } else if (raw.isInterface()) {
            // Only the online service reads its own commands.
            return schema.put("type", "object");
        } else if (!raw.isRecord()) {
            return raw == Instant.class
                    ? schema.put("type", "string").put("format", "date-time")
                    : schema.put("type", "string");
        }
        schemas.put(raw.getSimpleName(), fieldsOf(raw));
        return schema.put("$ref", "#/components/schemas/" + raw.getSimpleName());
    }

    private ObjectNode fieldsOf(Class<?> record) {
        ObjectNode schema = Json.MAPPER.createObjectNode().put("type", "object");
        Descriptions.of(record).ifPresent(text -> schema.put("description", text));
        // Records on the topics may be from any release, so only the first release's fields are sure to be there.
        int firstReleased = Stream.of(record.getDeclaredConstructors())
                .mapToInt(Constructor::getParameterCount)
                .min()
                .orElseThrow();
        var fields = record.getRecordComponents();
        for (int place = 0; place < fields.length; place++) {
            var field = fields[place];
            ObjectNode value = of(field.getGenericType());
            if (field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                schema.withObject("/properties/" + field.getName())
                        .putArray("anyOf")
                        .add(value)
                        .addObject()
                        .put("type", "null");
            } else {
                if (place < firstReleased) {
                    schema.withArray("/required").add(field.getName());
                }
                schema.withObject("/properties").set(field.getName(), value);
            }
            Descriptions.of(field)
                    .ifPresent(text ->
                            schema.withObject("/properties/" + field.getName()).put("description", text));
        }
        return schema;
    }
}
