package io.crewcast.gateway.routing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.Set;

/**
 * Marks what a reply always has. A record is written with all its fields, null or not, and a stored one is first read
 * into today's record. A request may leave fields out, so a schema that any request reaches is left as it is.
 */
final class RequiredFields {
    private RequiredFields() {}

    static void mark(ObjectNode document) {
        Set<String> inRequests = new HashSet<>();
        document.path("paths").findValues("requestBody").forEach(body -> follow(body, document, inRequests));
        document.at("/components/schemas").properties().forEach(named -> {
            ObjectNode schema = (ObjectNode) named.getValue();
            if (!inRequests.contains("#/components/schemas/" + named.getKey()) && !schema.has("required")) {
                schema.path("properties")
                        .fieldNames()
                        .forEachRemaining(field -> schema.withArray("/required").add(field));
            }
        });
    }

    private static void follow(JsonNode node, JsonNode document, Set<String> reached) {
        for (String reference : node.findValuesAsText("$ref")) {
            if (reached.add(reference)) {
                follow(document.at(reference.substring(1)), document, reached);
            }
        }
    }
}
