package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.policy.StaffShift;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What did happen to a round. These are stored, so a change here must still read the old ones. */
public sealed interface RoundEvent {
    record CheckedIn(String worker, @Nullable Position position) implements RoundEvent {}

    record WorkloadReported(String worker, double workload) implements RoundEvent {}

    record FoundBusy(String worker) implements RoundEvent {}

    /** A wave is wanted, and if none is planned by the deadline, recruiting is over. */
    record WaveWanted(Instant deadline) implements RoundEvent {}

    record WaveStarted(WaveRecord wave) implements RoundEvent {}

    record OfferMade(Offer offer) implements RoundEvent {}

    record OfferMoved(int offer, Offer.State state) implements RoundEvent {}

    record Assigned(Assignment assignment) implements RoundEvent {}

    record StaffSent(StaffShift shift) implements RoundEvent {}

    record RecruitingEnded(Instant completeBy) implements RoundEvent {}

    record Completed(String worker, double quality) implements RoundEvent {}

    record Ended(Phase phase, List<Payment> payments) implements RoundEvent {}
}
