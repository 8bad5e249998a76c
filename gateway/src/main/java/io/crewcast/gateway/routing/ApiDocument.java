package io.crewcast.gateway.routing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.gateway.guard.Bodies;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.run.Outage;
import io.crewcast.platform.json.Json;
import io.quarkus.smallrye.openapi.runtime.OpenApiDocumentService;
import io.smallrye.openapi.runtime.io.Format;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one OpenAPI document: each service's own, joined, with what the gateway adds to every route. */
@Singleton
class ApiDocument {
    private static final Pattern TAGGED =
            Pattern.compile("/v1/(workers|sites|sites/\\{site}/tasks)/\\{\\w+}(?<part>/demand|/shifts/.+)?");

    private final Services services;
    private final OpenApiDocumentService own;

    ApiDocument(Services services, OpenApiDocumentService own) {
        this.services = services;
        this.own = own;
    }

    void route(@Observes Router router) {
        router.get("/q/openapi")
                .order(-1)
                .blockingHandler(
                        context -> {
                            try {
                                String document =
                                        Json.MAPPER.valueToTree(joined()).toPrettyString();
                                context.response()
                                        .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                                        .end(document);
                            } catch (Outage outage) {
                                context.response()
                                        .setStatusCode(503)
                                        .putHeader("Retry-After", "1")
                                        .putHeader("Content-Type", Problem.MEDIA_TYPE)
                                        .end(Json.write(
                                                Problem.Kind.UNAVAILABLE.problem(outage.getMessage() + ".", null)));
                            }
                        },
                        false);
    }

    private ObjectNode joined() {
        List<JsonNode> parts = new ArrayList<>();
        parts.add(Json.read(own.getDocument("<default>", Format.JSON), JsonNode.class));
        for (Service service : Service.values()) {
            parts.add(Json.read(
                    services.send(
                                    service,
                                    services.request(service, "/q/openapi?format=json"),
                                    HttpResponse.BodyHandlers.ofString())
                            .body(),
                    JsonNode.class));
        }
        ObjectNode document =
                Json.read(requireNonNull(getClass().getResourceAsStream("/openapi-frame.json")), ObjectNode.class);
        Map<String, JsonNode> paths = new TreeMap<>();
        Map<String, JsonNode> schemas = new TreeMap<>();
        for (JsonNode part : parts) {
            part.path("paths").properties().forEach(path -> paths.put(path.getKey(), path.getValue()));
            part.at("/components/schemas")
                    .properties()
                    .forEach(schema -> schemas.merge(
                            schema.getKey(),
                            schema.getValue(),
                            (first, second) -> same(schema.getKey(), first, second)));
        }
        paths.values().removeIf(JsonNode::isEmpty);
        paths.values()
                .forEach(path -> path.properties()
                        .forEach(method -> addConventions(method.getKey(), (ObjectNode) method.getValue())));
        paths.forEach((route, path) -> addTags(route, path));
        document.withObject("/paths").setAll(paths);
        document.withObject("/components/schemas").setAll(schemas);
        OpenBodies.type(document);
        RequiredFields.mark(document);
        RouteProse prose = new RouteProse();
        paths.values().forEach(path -> path.forEach(prose::addTo));
        return document;
    }

    private static JsonNode same(String name, JsonNode first, JsonNode second) {
        if (!first.equals(second)) {
            throw new IllegalStateException("Two services have different schemas named " + name);
        }
        return first;
    }

    /** A site, a task or a worker has a tag, and a change of it, or of a shift or demand inside it, may ask for that. */
    private static void addTags(String route, JsonNode path) {
        Matcher tagged = TAGGED.matcher(route);
        if (!tagged.matches()) {
            return;
        }
        path.properties().forEach(method -> {
            ObjectNode operation = (ObjectNode) method.getValue();
            if (!method.getKey().equals("get")) {
                operation.withArray("/parameters").addObject().put("$ref", "#/components/parameters/IfMatch");
            }
            if (tagged.group("part") == null && operation.path("responses").has("200")) {
                operation.withObject("/responses/200/headers/ETag").put("$ref", "#/components/headers/ETag");
            }
        });
    }

    private static void addConventions(String method, ObjectNode operation) {
        if (operation.at("/requestBody/description").asText().equals(Bodies.UNUSED)) {
            operation.remove("requestBody");
        }
        ObjectNode responses = operation.withObject("/responses");
        responses.remove(List.of("401", "403"));
        responses.putObject("default").put("$ref", "#/components/responses/Problem");
        if (method.equals("post")) {
            operation.withArray("/parameters").addObject().put("$ref", "#/components/parameters/IdempotencyKey");
        }
    }
}
