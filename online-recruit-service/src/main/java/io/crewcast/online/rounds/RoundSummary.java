package io.crewcast.online.rounds;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Phase;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A round in a list.
 *
 * @param id the round's id
 * @param deadline when the current phase or wave ends at the latest, in UTC; null once the round is over
 * @param totals the round in figures
 * @param events what became of the events that workers sent
 * @param shadow whether it is a shadow round, which tells no worker and pays nobody
 */
public record RoundSummary(
        String id,
        String site,
        Phase phase,
        Instant startsAt,
        Instant endsAt,
        @Nullable Instant deadline,
        Totals totals,
        EventCounts events,
        boolean shadow) {
    /**
     * A round in figures.
     *
     * @param tasks how many tasks the round has
     * @param covered how many tasks have had their quality delivered so far
     * @param present how many workers are present
     * @param offers how many offers have been made
     * @param paid the sum of the round's payments, in its currency
     */
    public record Totals(int tasks, int covered, int present, int offers, Money paid, String currency) {}
}
