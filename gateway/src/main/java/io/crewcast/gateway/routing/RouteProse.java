package io.crewcast.gateway.routing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.kit.http.Page;
import io.crewcast.platform.api.Example;
import io.crewcast.platform.json.Json;
import java.time.Instant;
import java.util.List;

/** Gives each route its examples, and its parameters their descriptions. */
final class RouteProse {
    private static final Instant TIME_OF_A_PAGE = Instant.parse("2026-03-06T17:00:05Z");

    private final List<Example> examples = Example.all();

    /** Under keys like "query site", or where one operation means something else by it, like "getBehaviour site". */
    private final JsonNode parameters =
            Json.read(requireNonNull(getClass().getResourceAsStream("/openapi-parameters.json")), JsonNode.class);

    void addTo(JsonNode operation) {
        String id = operation.path("operationId").asText();
        for (JsonNode parameter : operation.path("parameters")) {
            String name = parameter.path("name").asText();
            JsonNode text = parameters.has(id + " " + name)
                    ? parameters.get(id + " " + name)
                    : parameters.get(parameter.path("in").asText() + " " + name);
            if (text != null) {
                ((ObjectNode) parameter).putIfAbsent("description", text);
            }
        }
        for (Example example : examples) {
            if (example.requests().contains(id)) {
                show(example, operation.path("requestBody"));
            }
            if (example.replies().contains(id)) {
                show(example, operation.path("responses").elements().next());
            }
        }
    }

    /** Under the first of a body's media types, as a client would choose it. */
    private static void show(Example example, JsonNode body) {
        ObjectNode content = (ObjectNode) body.path("content").elements().next();
        boolean paged = content.at("/schema/$ref").asText().startsWith("#/components/schemas/Page");
        content.withObject("/examples")
                .putObject(example.name())
                .set(
                        "value",
                        paged
                                ? Json.MAPPER.valueToTree(new Page<>(List.of(example.value()), null, TIME_OF_A_PAGE))
                                : example.value());
    }
}
