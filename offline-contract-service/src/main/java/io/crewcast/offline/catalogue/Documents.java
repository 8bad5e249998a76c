package io.crewcast.offline.catalogue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.http.EntityTags;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the routes of sites, tasks and workers share: reading a request's document, and finding the stored ones. */
@Singleton
class Documents {
    private final Database database;
    private final EntityTags tags;
    private final Clock clock;

    Documents(Database database, EntityTags tags, Clock clock) {
        this.database = database;
        this.tags = tags;
        this.clock = clock;
    }

    /** A misspelt setting would silently take its default, so here an unknown field is refused. */
    static <T> T read(T defaults, @Nullable ObjectNode body, Class<T> type, Map<String, String> fromPath) {
        ObjectNode given = JsonBodies.orEmpty(body, ObjectNode.class);
        Json.requireKnownFields(given, type);
        fromPath.forEach((field, value) -> {
            if (given.has(field) && !value.equals(given.get(field).asText())) {
                throw new InvalidInput(field, "is " + given.get(field) + ", but the URL says '" + value + "'");
            }
        });
        return Json.readOver(defaults, given, type);
    }

    /** The document that a PUT would need, to do what this patch asks. */
    static ObjectNode merged(Record stored, @Nullable ObjectNode patch) {
        ObjectNode changes = JsonBodies.orEmpty(patch, ObjectNode.class);
        Json.requireKnownFields(changes, stored.getClass());
        ObjectNode document = Json.MAPPER.<ObjectNode>valueToTree(stored).setAll(changes);
        return document.removeNulls();
    }

    /** The stored document, unless the request was made for another version of it. */
    <T extends Record> Optional<T> asLastRead(Tx tx, Class<T> type, String key) {
        Optional<T> stored = Catalogue.find(tx, type, key);
        tags.requireUnchanged(stored);
        return stored;
    }

    /** Those of the keys that exist and lie after the cursor, in order. */
    <T> Stream<T> among(Class<T> type, Stream<String> keys, Paging paging) {
        List<String> left = keys.filter(key -> key.compareTo(paging.afterText()) > 0)
                .sorted()
                .toList();
        return database.call(tx -> Catalogue.findAll(tx, type, left)).stream();
    }

    <T> Page<T> page(Class<T> type, String prefix, Paging paging, Function<T, Object> key) {
        return paging.of(
                database.call(tx -> Catalogue.page(tx, type, prefix, paging.afterText(), paging.fetch())), key, clock);
    }
}
