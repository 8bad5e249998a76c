package io.crewcast.e2e;

import static io.crewcast.e2e.ApiSchemas.assertConforms;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.platform.api.Example;
import io.crewcast.testkit.Running;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the committed documents give a client's author. {@link ApiContractTest} sees that they are up to date. */
@Tag("static")
class ApiDocumentsTest {
    private static JsonNode openApi;
    private static JsonNode asyncApi;

    @BeforeAll
    static void read() throws IOException {
        openApi = ApiSchemas.committed("openapi.json");
        asyncApi = ApiSchemas.committed("asyncapi.json");
    }

    @Test
    void eachSchemaAndEachFieldIsDescribed() {
        assertThat(Stream.concat(undescribed(openApi, "openapi"), undescribed(asyncApi, "asyncapi")))
                .as(
                        "these need Javadoc on their record, with a @param for a field. Then run ApiContractTest with -Dupdate")
                .isEmpty();
    }

    @Test
    void eachParameterIsDescribed() {
        assertThat(operations()
                        .flatMap(operation -> Running.find(operation, "/parameters").stream()
                                .flatMap(JsonNode::valueStream)
                                .filter(parameter -> parameter.has("name") && !parameter.has("description"))
                                .map(parameter -> idOf(operation) + " " + parameter.get("name"))))
                .as("these need a line in the gateway's openapi-parameters.json")
                .isEmpty();
    }

    @Test
    void descriptionsArePlainText() {
        assertThat(Stream.of(openApi, asyncApi).flatMap(document -> document.findValuesAsText("description").stream()))
                .noneMatch(text -> text.matches("(?s).*(\\{@|<\\w+>|\n).*"));
    }

    @Test
    void aRequestNeedsNoFieldThatItDidNotNeedBefore() {
        assertThat(inRequests())
                .as("also the nested ones")
                .contains("Site", "Shift", "SitePatch", "Pin", "CheckIn", "Position")
                .filteredOn(name -> schema(name).has("required"))
                .containsExactly("CloudEvent");
        assertThat(schema("CloudEvent").required("required")).hasSize(5);
    }

    @Test
    void aReplyHasEachOfItsFields() {
        Set<String> inRequests = inRequests();
        openApi.requiredAt("/components/schemas").properties().stream()
                .filter(named -> named.getValue().has("properties") && !inRequests.contains(named.getKey()))
                .filter(named -> !named.getKey().equals("ProblemDetails"))
                .forEach(named -> assertThat(named.getValue().required("required"))
                        .as(named.getKey())
                        .hasSameSizeAs(named.getValue().required("properties")));
    }

    @Test
    void eachExampleIsShownWhereItSaysAndFitsItsSchema() {
        List<String> shown = new ArrayList<>();
        operations().forEach(operation -> {
            Running.find(operation, "/requestBody")
                    .ifPresent(body -> shown.addAll(checkedExamples(body, "request " + idOf(operation))));
            shown.addAll(checkedExamples(operation.required("responses"), "reply " + idOf(operation)));
        });
        for (JsonNode messages : asyncApi.required("channels").findValues("messages")) {
            messages.forEachEntry((type, message) -> Running.find(message, "/examples").stream()
                    .flatMap(JsonNode::valueStream)
                    .forEach(example -> {
                        String place = "message " + type + " "
                                + example.required("name").asText();
                        assertFits(place, example.required("payload"), message.required("payload"), asyncApi);
                        shown.add(place);
                    }));
        }
        assertThat(shown)
                .containsExactlyInAnyOrderElementsOf(Example.all().stream()
                        .flatMap(example -> Stream.of(
                                        example.requests().stream().map(id -> "request " + id),
                                        example.replies().stream().map(id -> "reply " + id),
                                        example.messages().stream().map(type -> "message " + type))
                                .flatMap(places -> places.map(place -> place + " " + example.name())))
                        .toList());
    }

    private static List<String> checkedExamples(JsonNode body, String place) {
        List<String> checked = new ArrayList<>();
        for (JsonNode content : body.findParents("examples")) {
            content.required("examples").forEachEntry((name, example) -> {
                assertFits(place + " " + name, example.required("value"), content.required("schema"), openApi);
                checked.add(place + " " + name);
            });
        }
        return checked;
    }

    /** A schema lets unknown fields pass, but in an example such a field is misspelt. */
    private static void assertFits(String place, JsonNode value, JsonNode schema, JsonNode document) {
        JsonNode closed = document.deepCopy();
        closed.requiredAt("/components/schemas")
                .valueStream()
                .filter(each -> each.has("properties"))
                .forEach(each -> ((ObjectNode) each).put("additionalProperties", false));
        assertConforms(place, value, schema, closed);
    }

    private static Stream<String> undescribed(JsonNode node, String place) {
        boolean isField = place.matches(".*/properties/[^/]+");
        boolean isRecord = place.matches(".*/schemas/[^/]+") && node.has("properties");
        Stream<String> within =
                node.propertyStream().flatMap(part -> undescribed(part.getValue(), place + "/" + part.getKey()));
        return (isField || isRecord) && !node.hasNonNull("description")
                ? Stream.concat(Stream.of(place), within)
                : within;
    }

    private static Set<String> inRequests() {
        Set<String> reached = new HashSet<>();
        List<JsonNode> open = new ArrayList<>(openApi.findValues("requestBody"));
        while (!open.isEmpty()) {
            open.remove(0).findValuesAsText("$ref").stream()
                    .map(reference -> reference.substring(reference.lastIndexOf('/') + 1))
                    .filter(reached::add)
                    .forEach(name -> open.add(schema(name)));
        }
        return reached;
    }

    private static JsonNode schema(String name) {
        return openApi.requiredAt("/components/schemas/" + name);
    }

    private static Stream<JsonNode> operations() {
        return openApi.required("paths").valueStream().flatMap(JsonNode::valueStream);
    }

    private static String idOf(JsonNode operation) {
        return operation.required("operationId").asText();
    }
}
