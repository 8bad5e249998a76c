package io.crewcast.online.rounds;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Phase;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A round in a list.
 *
 * @param deadline when the current phase or wave ends at the latest; absent once the round is over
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
    /** Of the tasks, {@code covered} have had their quality delivered so far. */
    public record Totals(int tasks, int covered, int present, int offers, Money paid, String currency) {}
}
