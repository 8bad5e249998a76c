package io.crewcast.gateway.routing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.platform.tables.Table;

/** Gives types to the bodies that a service takes as they come, so that a generated client can fill them in. */
final class OpenBodies {
    private static final String SCHEMAS = "#/components/schemas/";

    private OpenBodies() {}

    static void type(ObjectNode document) {
        for (JsonNode path : document.path("paths")) {
            if (path.at("/patch/requestBody/content/application~1json/schema") instanceof ObjectNode body
                    && !body.has("$ref")) {
                String whole = path.requiredAt("/patch/responses/200/content/application~1json/schema/$ref")
                        .asText()
                        .substring(SCHEMAS.length());
                body.put("$ref", SCHEMAS + whole + "Patch");
                addPatch(document.withObject("/components/schemas"), whole);
            }
        }
        nameParts(document.withObject("/paths/~1v1~1imports/post/requestBody/content/multipart~1form-data/schema"));
        offerText(document.withObject("/paths/~1v1~1imports~1{table}/post/requestBody"));
    }

    /** The fields of the whole, each of which may also be null. */
    private static void addPatch(ObjectNode schemas, String whole) {
        ObjectNode patch = schemas.putObject(whole + "Patch")
                .put("type", "object")
                .put(
                        "description",
                        "A change to a " + whole
                                + ". A field that is left out stays, and null restores its default, if it has one.");
        schemas.required(whole).required("properties").properties().forEach(field -> {
            ObjectNode value = field.getValue().deepCopy();
            ObjectNode changed = patch.withObject("/properties/" + field.getKey());
            if (value.has("anyOf")) {
                changed.setAll(value);
            } else {
                changed.set("description", value.remove("description"));
                changed.putArray("anyOf").add(value).addObject().put("type", "null");
            }
        });
    }

    /** A client takes the first media type, and Java's native one would send a file's name in place of its bytes. */
    private static void offerText(ObjectNode body) {
        ObjectNode others = body.withObject("/content");
        ObjectNode content = body.putObject("content");
        content.putObject("text/csv").putObject("schema").put("type", "string");
        content.setAll(others);
    }

    /** The scanner writes * for a part of any name, which a client would take for the name itself. */
    private static void nameParts(ObjectNode form) {
        form.withObject("/properties/*").put("description", "Stands for the parts below. Send none of this name.");
        for (Table table : Table.values()) {
            form.withObject("/properties/" + table.label())
                    .put("type", "string")
                    .put("format", "binary")
                    .put("description", "The file with the table of " + table.label() + ".");
        }
    }
}
