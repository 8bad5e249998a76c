package io.crewcast.engine.planning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a renewal changes, and why.
 *
 * @param aim the multiple of each task's limit that its forecast was allowed. It is below 1 after more shortfalls than
 *     the limits allow, and above 1 where forecasts have proved too gloomy; the promised risks are then corrected by
 *     it.
 * @param changes who joins, renews, lapses or gains shifts
 * @param shortage says in words that workers or budget ran out before the aim or a limit was reached; null if they did
 *     not
 */
public record RenewalReport(
        double aim, List<CrewChange> changes, @Nullable String shortage) {

    /**
     * What a renewal changes for one worker. Contracts that simply run on are not among the changes.
     *
     * @param move what happens to the worker's contract
     * @param reason why it does, in words
     */
    public record CrewChange(String worker, Move move, String reason) {}

    public enum Move {
        JOINS,
        RENEWS,
        LAPSES,
        /** Its running contract gains weekly shifts. Only a roster has this. */
        GAINS_SHIFTS
    }
}
