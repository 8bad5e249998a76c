package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.internal.StoredAs;
import io.crewcast.engine.policy.Wave;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that can happen to a round. Time and a policy's answers come this way too. */
public sealed interface RoundInput {
    @StoredAs("CheckIn")
    record CheckIn(
            String worker,
            @Nullable Position position,
            @Nullable Double workload) implements RoundInput {}

    @StoredAs("ReportWorkload")
    record ReportWorkload(String worker, double workload) implements RoundInput {}

    @StoredAs("AnswerOffer")
    record AnswerOffer(String worker, int offer, boolean accept) implements RoundInput {}

    /** Without a quality, the agreed one counts as delivered. */
    @StoredAs("Complete")
    record Complete(String worker, @Nullable Double quality) implements RoundInput {}

    @StoredAs("CloseCheckIn")
    record CloseCheckIn() implements RoundInput {}

    @StoredAs("Cancel")
    record Cancel() implements RoundInput {}

    /** Everything acknowledged before {@code upTo} has arrived, so a deadline at or before it has passed. */
    @StoredAs("TimePassed")
    record TimePassed(Instant upTo) implements RoundInput {}

    @StoredAs("WavePlanned")
    record WavePlanned(Decision decision, Wave wave) implements RoundInput {}

    /** These workers hold overlapping assignments in other rounds. They come together, as losing one can start a draw. */
    @StoredAs("ClaimsLost")
    record ClaimsLost(List<String> workers) implements RoundInput {}

    /** Workers could not reach Crewcast between these times. */
    @StoredAs("Interrupted")
    record Interrupted(Instant from, Instant to) implements RoundInput {}

    /** The catalogue no longer lets this worker do these tasks. */
    @StoredAs("Barred")
    record Barred(String worker, List<String> tasks) implements RoundInput {}
}
