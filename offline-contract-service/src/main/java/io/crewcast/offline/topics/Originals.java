package io.crewcast.offline.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.LostTerminations;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import java.net.URLDecoder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds records of the compacted topics against what the database has under their keys. */
final class Originals {

    /** The original is absent where the database has none. */
    record Difference(Received copy, @Nullable Object original) {}

    private record Document(String key, JsonNode body) {}

    private Originals() {}

    /** For records of one topic, each with a key of its own. */
    static List<Difference> differences(Tx tx, Topic topic, Collection<Received> copies) {
        Map<String, ?> originals = topic == Topic.CONTRACTS
                ? Contracts.published(
                        tx, copies.stream().map(copy -> workerIn(copy.key())).toList())
                : documents(tx, copies);
        return copies.stream()
                .map(copy -> new Difference(copy, originals.get(copy.key())))
                .filter(pair -> !Objects.equals(pair.copy.data(), pair.original))
                .toList();
    }

    static LostTerminations.Ending endingIn(Received tombstone) {
        String worker = workerIn(tombstone.key());
        String day = part(tombstone.key(), 3);
        return new LostTerminations.Ending(
                part(tombstone.key(), 1),
                worker,
                Keys.worker(worker),
                day.matches("\\d{4}-\\d\\d-\\d\\d") ? day : null,
                tombstone.time());
    }

    private static String workerIn(String contractKey) {
        return part(contractKey, 2);
    }

    private static String part(String key, int place) {
        String[] parts = key.split("/", -1);
        return parts.length > place ? URLDecoder.decode(parts[place], UTF_8) : "";
    }

    private static Map<String, Object> documents(Tx tx, Collection<Received> copies) {
        Map<String, JsonNode> bodies = tx
                .rows(
                        Document.class,
                        "select key, body from catalogue where key = any(array(select json_array_elements_text(cast(?1 as json))))",
                        copies.stream().map(Received::key).toList())
                .stream()
                .collect(Collectors.toMap(Document::key, Document::body));
        return copies.stream()
                .filter(copy -> bodies.containsKey(copy.key()))
                .collect(Collectors.toMap(
                        Received::key,
                        copy -> Json.read(
                                requireNonNull(bodies.get(copy.key())),
                                copy.type().data())));
    }
}
