package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Prose;
import io.crewcast.engine.round.RoundInput;
import org.jspecify.annotations.Nullable;

/** What a phone reports. The worker and the event's source and id together identify a duplicate. */
public interface WorkerEvent extends RoundMessage {
    String worker();

    /**
     * A worker's report of having arrived for a round.
     *
     * @param position where the worker is. Where the round {@code needsPosition}, a check-in without one waits for a
     *     review.
     * @param workload how busy the worker is with other things, 0 being not at all; null if it does not say
     */
    record CheckIn(
            String site,
            String round,
            String worker,
            @Nullable Position position,
            @Nullable Double workload) implements WorkerEvent {
        public CheckIn {
            requireAddress(site, round, worker);
            requireAmount("workload", workload);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.CheckIn(worker, position, workload);
        }
    }

    /**
     * A worker's report of its workload. The last one before the cut-off counts.
     *
     * @param workload how busy the worker is with other things, 0 being not at all
     */
    record WorkloadReport(String site, String round, String worker, double workload) implements WorkerEvent {
        public WorkloadReport {
            requireAddress(site, round, worker);
            requireAmount("workload", workload);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.ReportWorkload(worker, workload);
        }
    }

    /**
     * A worker's answer to an offer.
     *
     * @param offer the offer's number in its round
     * @param accept true to take the offer, and false to decline it. An answer cannot be changed.
     */
    record OfferAnswer(String site, String round, String worker, int offer, boolean accept) implements WorkerEvent {
        public OfferAnswer {
            requireAddress(site, round, worker);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.AnswerOffer(worker, offer, accept);
        }
    }

    /**
     * A worker's report of having done its work.
     *
     * @param quality the quality delivered. Without it, or with a higher one than was agreed, the agreed one counts.
     * @param note the worker's proof in words, in up to 1,000 characters
     * @param link an http or https link to the worker's proof, in up to 2,000 characters
     */
    record Completion(
            String site,
            String round,
            String worker,
            @Nullable Double quality,
            @Nullable String note,
            @Nullable String link)
            implements WorkerEvent {
        public Completion {
            requireAddress(site, round, worker);
            requireAmount("quality", quality);
            note = Prose.note("note", note);
            link = Prose.link("link", link);
        }

        public Completion(String site, String round, String worker, @Nullable Double quality) {
            this(site, round, worker, quality, null, null);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.Complete(worker, quality, note, link);
        }
    }

    /** A worker's withdrawal from a round, which gives up its assignment. */
    record DropOut(String site, String round, String worker) implements WorkerEvent {
        public DropOut {
            requireAddress(site, round, worker);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.Withdraw(worker);
        }
    }

    /**
     * A worker's objection to a round that is over, which opens a review.
     *
     * @param note what is wrong, in up to 1,000 characters
     * @param link an http or https link that backs the note up, in up to 2,000 characters
     */
    record Dispute(
            String site,
            String round,
            String worker,
            String note,
            @Nullable String link) implements WorkerEvent {
        public Dispute {
            requireAddress(site, round, worker);
            Require.present("note", Prose.note("note", note));
            link = Prose.link("link", link);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.Dispute(worker, note, link);
        }
    }

    private static void requireAddress(String site, String round, String worker) {
        Require.id("site", site);
        Require.id("round", round);
        Require.id("worker", worker);
    }

    /** The ceiling keeps one phone's nonsense from overflowing a site's sums and prices. */
    private static void requireAmount(String field, @Nullable Double value) {
        if (value != null) {
            Require.between(field, value, 0, 1e6);
        }
    }
}
