package io.crewcast.platform.tables.internal.cells;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers what recent texts meant. A long table repeats few times and ids, and its rows then share them. */
public final class Memo<V> {
    private static final int MOST = 100_000;

    private final Map<String, V> known = new HashMap<>();

    public V get(String text, Function<String, V> reader) {
        if (known.size() >= MOST) {
            known.clear();
        }
        return known.computeIfAbsent(text, reader);
    }
}
