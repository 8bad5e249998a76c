package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.round.RoundInput;
import org.jspecify.annotations.Nullable;

/** What a phone reports. The worker and the event's source and id together identify a duplicate. */
public interface WorkerEvent extends RoundMessage {
    String worker();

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

    record OfferAnswer(String site, String round, String worker, int offer, boolean accept) implements WorkerEvent {
        public OfferAnswer {
            requireAddress(site, round, worker);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.AnswerOffer(worker, offer, accept);
        }
    }

    record Completion(
            String site,
            String round,
            String worker,
            @Nullable Double quality) implements WorkerEvent {
        public Completion {
            requireAddress(site, round, worker);
            requireAmount("quality", quality);
        }

        @Override
        public RoundInput input() {
            return new RoundInput.Complete(worker, quality);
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
