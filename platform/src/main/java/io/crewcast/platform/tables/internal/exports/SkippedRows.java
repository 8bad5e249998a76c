package io.crewcast.platform.tables.internal.exports;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** The rows of an export that lack something, which are left out but counted. */
final class SkippedRows {
    private static final int NAMED = 5;

    private final String lack;
    private final String advice;
    private final Set<String> first = new LinkedHashSet<>();
    private int count;

    SkippedRows(String lack, String advice) {
        this.advice = advice;
        this.lack = lack;
    }

    void add(int row) {
        if (count++ < NAMED) {
            first.add(Integer.toString(row));
        }
    }

    int count() {
        return count;
    }

    Optional<String> warning() {
        return count == 0
                ? Optional.empty()
                : Optional.of("%d %s %s, and %s left out: row %s%s.%s"
                        .formatted(
                                count,
                                count == 1 ? "row has" : "rows have",
                                lack,
                                count == 1 ? "was" : "were",
                                String.join(", ", first),
                                count > NAMED ? " and more" : "",
                                advice));
    }
}
