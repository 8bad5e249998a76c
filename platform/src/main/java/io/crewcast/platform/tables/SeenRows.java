package io.crewcast.platform.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds rows that share a key, in sixteen bytes a slot. Keys are compared by a 64-bit hash, so that two of a million
 * different keys are confused in about one file of forty million.
 */
final class SeenRows {
    private long[] keys = new long[1024];
    private int[] rows = new int[1024];
    private int[] contents = new int[1024];
    private int size;

    record Earlier(int row, boolean identical) {}

    /** Remembers the row, unless an earlier one has its key. */
    @Nullable
    Earlier add(List<String> key, int row, int content) {
        long hash = hash(key);
        int slot = slotOf(hash);
        if (rows[slot] != 0) {
            return new Earlier(rows[slot], contents[slot] == content);
        }
        put(slot, hash, row, content);
        if (++size > keys.length / 4 * 3) {
            grow();
        }
        return null;
    }

    private int slotOf(long hash) {
        int slot = Long.hashCode(hash) & (keys.length - 1);
        while (rows[slot] != 0 && keys[slot] != hash) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void put(int slot, long hash, int row, int content) {
        keys[slot] = hash;
        rows[slot] = row;
        contents[slot] = content;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldRows = rows;
        int[] oldContents = contents;
        keys = new long[2 * oldKeys.length];
        rows = new int[keys.length];
        contents = new int[keys.length];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldRows[i] != 0) {
                put(slotOf(oldKeys[i]), oldKeys[i], oldRows[i], oldContents[i]);
            }
        }
    }

    private static long hash(List<String> key) {
        long hash = 1;
        for (String part : key) {
            for (int i = 0; i < part.length(); i++) {
                hash = mix(hash + part.charAt(i));
            }
            hash = mix(~hash);
        }
        return hash;
    }

    private static long mix(long bits) {
        long spread = bits * 0x9E3779B97F4A7C15L;
        return spread ^ (spread >>> 29);
    }
}
