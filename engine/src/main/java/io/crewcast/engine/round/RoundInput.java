package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Directions;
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

    /** Without a quality, or with a higher one, the agreed one counts as delivered. */
    @StoredAs("Complete")
    record Complete(
            String worker,
            @Nullable Double quality,
            @Nullable String note,
            @Nullable String link) implements RoundInput {
        public Complete(String worker, @Nullable Double quality) {
            this(worker, quality, null, null);
        }
    }

    @StoredAs("Withdraw")
    record Withdraw(String worker) implements RoundInput {}

    /** The worker holds that the round's record of it, or its pay, is wrong. */
    @StoredAs("Dispute")
    record Dispute(String worker, String note, @Nullable String link) implements RoundInput {}

    /** An operator's decision. Only with {@code reverse} does it approve what was rejected. */
    @StoredAs("DecideReview")
    record DecideReview(
            int review,
            boolean approve,
            String by,
            @Nullable String reason,
            boolean reverse) implements RoundInput {}

    /** Held work whose time for review has run out is to be approved. */
    @StoredAs("ApproveOverdue")
    record ApproveOverdue() implements RoundInput {}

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

    /** The worker's booking has changed since the round opened. With no contract, it is no longer booked. */
    @StoredAs("Rebook")
    record Rebook(String worker, @Nullable Contract contract) implements RoundInput {}

    /** What workers are told of this task has changed in the catalogue. */
    @StoredAs("Redirect")
    record Redirect(String task, Directions directions) implements RoundInput {}
}
