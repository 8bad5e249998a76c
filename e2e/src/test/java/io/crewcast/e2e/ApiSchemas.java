package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import java.io.IOException;
import java.nio.file.Files;

/** Holds values against the schemas of the API's documents. */
final class ApiSchemas {
    private ApiSchemas() {}

    static JsonNode committed(String name) throws IOException {
        return Json.read(Files.readString(Running.HOME.resolve("docs").resolve(name)), JsonNode.class);
    }

    static void assertConforms(String what, JsonNode value, JsonNode schema, JsonNode document) {
        ObjectNode whole = schema.<ObjectNode>deepCopy().set("components", document.get("components"));
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(whole)
                        .validate(value))
                .as(what)
                .isEmpty();
    }

    /** The schema of a GET's reply, by a path such as {@code /sites/north/tasks?limit=5}. */
    static JsonNode ofReplyTo(String path, JsonNode document) {
        String asked = "/v1" + path.replaceFirst("\\?.*", "");
        return document.required("paths")
                .propertyStream()
                .filter(route -> route.getValue().has("get")
                        && asked.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .findFirst()
                .orElseThrow()
                .getValue()
                .requiredAt("/get/responses/200/content/application~1json/schema");
    }
}
