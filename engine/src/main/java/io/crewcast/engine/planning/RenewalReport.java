package io.crewcast.engine.planning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a renewal changes, and why.
 *
 * @param aim the share of each task's limit that it planned for; below 1 after more shortfalls than the limits allow
 * @param shortage says so if workers or budget ran out before that aim, or before a limit
 */
public record RenewalReport(
        double aim, List<CrewChange> changes, @Nullable String shortage) {

    /** Contracts that simply run on are not among the changes. */
    public record CrewChange(String worker, Move move, String reason) {}

    public enum Move {
        JOINS,
        RENEWS,
        LAPSES
    }
}
