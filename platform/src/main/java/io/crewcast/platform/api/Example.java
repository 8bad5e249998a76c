package io.crewcast.platform.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code examples.json}: a value, and where the API's documents show it.
 *
 * @param requests the ids of the operations that take it as their body
 * @param replies the ids of the operations that answer with it, or with a page of such values
 * @param messages the types of the events that carry it
 */
public record Example(String name, List<String> requests, List<String> replies, List<String> messages, JsonNode value) {
    private record Entry(
            String name,
            @Nullable List<String> requests,
            @Nullable List<String> replies,
            @Nullable List<String> messages,
            JsonNode value) {}

    public static List<Example> all() {
        try (InputStream file = requireNonNull(Example.class.getResourceAsStream("examples.json"))) {
            return List.of(Json.read(file, Entry[].class)).stream()
                    .map(entry -> new Example(
                            entry.name,
                            requireNonNullElse(entry.requests, List.of()),
                            requireNonNullElse(entry.replies, List.of()),
                            requireNonNullElse(entry.messages, List.of()),
                            entry.value))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
