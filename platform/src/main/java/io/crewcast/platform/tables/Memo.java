package io.crewcast.platform.tables;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers what recent texts meant. A long table repeats few times and ids, and its rows then share them. */
final class Memo<V> {
    private static final int MOST = 100_000;

    private final Map<String, V> known = new HashMap<>();

    V get(String text, Function<String, V> reader) {
        if (known.size() >= MOST) {
            known.clear();
        }
        return known.computeIfAbsent(text, reader);
    }
}
