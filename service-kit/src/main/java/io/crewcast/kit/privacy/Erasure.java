package io.crewcast.kit.privacy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import java.util.List;
import java.util.function.UnaryOperator;

/** A worker to forget, and the name that records take which must stay. */
public record Erasure(String worker, String alias) {
    /** How the worker stands in JSON that we wrote. Inside a JSON string the quotes would be escaped, so nothing else matches. */
    public static String mention(String worker) {
        return "\"worker\":" + Json.write(worker);
    }

    /** How a worker stands in a sentence of ours. */
    public static String quoted(String worker) {
        return "'" + worker + "'";
    }

    /** How some text stands inside a JSON string. */
    public static String inJson(String text) {
        String json = Json.write(text);
        return json.substring(1, json.length() - 1);
    }

    private record Document(String row, String json) {}

    /** Rewrites each JSON text in a column that mentions the worker. The table and column are never a user's text. */
    public void rewrite(Tx tx, String table, String column) {
        String select =
                "select cast(ctid as text) as row, %2$s as json from %1$s where strpos(%2$s, ?1) > 0 limit 50 for update"
                        .formatted(table, column);
        String update = "update %s set %s = ?1 where ctid = cast(cast(?2 as text) as tid)".formatted(table, column);
        for (List<Document> found = tx.rows(Document.class, select, mention(worker));
                !found.isEmpty();
                found = tx.rows(Document.class, select, mention(worker))) {
            found.forEach(document -> tx.execute(update, anonymous(document.json()), document.row()));
        }
    }

    /** Puts the alias in each sentence of a column that names the worker. The column holds JSON, or else plain text. */
    public void reword(Tx tx, String table, String column, boolean json) {
        UnaryOperator<String> stored = name -> json ? inJson(quoted(name)) : quoted(name);
        tx.execute(
                "update %1$s set %2$s = replace(%2$s, ?1, ?2) where strpos(%2$s, ?1) > 0".formatted(table, column),
                stored.apply(worker),
                stored.apply(alias));
    }

    private String anonymous(String json) {
        JsonNode document = Tx.stored(json, JsonNode.class);
        for (JsonNode about : document.findParents("worker")) {
            if (worker.equals(about.get("worker").textValue()) && about instanceof ObjectNode fields) {
                fields.put("worker", alias).remove(List.of("position", "distance", "note", "link"));
                if (fields.hasNonNull("reason")) {
                    fields.put("reason", "Erased.");
                }
            }
        }
        for (JsonNode list : document.findValues("workers")) {
            for (int i = 0; i < list.size(); i++) {
                if (list instanceof ArrayNode names
                        && worker.equals(names.get(i).textValue())) {
                    names.set(i, alias);
                }
            }
        }
        return Json.write(document);
    }
}
