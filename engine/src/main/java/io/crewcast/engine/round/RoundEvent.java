package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Directions;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.internal.StoredAs;
import io.crewcast.engine.policy.StaffShift;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What did happen to a round. These are stored, so a change here must still read the old ones. */
public sealed interface RoundEvent {
    @StoredAs("CheckedIn")
    record CheckedIn(String worker, @Nullable Position position) implements RoundEvent {}

    @StoredAs("WorkloadReported")
    record WorkloadReported(String worker, double workload) implements RoundEvent {}

    @StoredAs("FoundBusy")
    record FoundBusy(String worker) implements RoundEvent {}

    /** A wave is wanted, and if none is planned by the deadline, recruiting is over. */
    @StoredAs("WaveWanted")
    record WaveWanted(Instant deadline) implements RoundEvent {}

    /** An outage took time from the present phase, which now has until this deadline. */
    @StoredAs("Extended")
    record Extended(Instant deadline) implements RoundEvent {}

    /** The worker's contract no longer holds for these tasks in this round. */
    @StoredAs("ContractNarrowed")
    record ContractNarrowed(String worker, List<String> tasks) implements RoundEvent {}

    /** The worker has this contract for the round, or none, whatever it had as the round opened. */
    @StoredAs("Rebooked")
    record Rebooked(String worker, @Nullable Contract contract) implements RoundEvent {}

    /** The task is now to be done there, or in that way. */
    @StoredAs("Redirected")
    record Redirected(String task, Directions directions) implements RoundEvent {}

    /** A spare worker is on standby. */
    @StoredAs("SentHome")
    record SentHome(Assignment standby) implements RoundEvent {}

    @StoredAs("WaveStarted")
    record WaveStarted(WaveRecord wave) implements RoundEvent {}

    @StoredAs("OfferMade")
    record OfferMade(Offer offer) implements RoundEvent {}

    @StoredAs("OfferMoved")
    record OfferMoved(int offer, Offer.State state) implements RoundEvent {}

    /** The offer had been withdrawn, and stays so. */
    @StoredAs("AcceptedLate")
    record AcceptedLate(int offer) implements RoundEvent {}

    @StoredAs("Assigned")
    record Assigned(Assignment assignment) implements RoundEvent {}

    @StoredAs("StaffSent")
    record StaffSent(StaffShift shift) implements RoundEvent {}

    @StoredAs("RecruitingEnded")
    record RecruitingEnded(Instant completeBy) implements RoundEvent {}

    @StoredAs("Completed")
    record Completed(
            String worker,
            double quality,
            @Nullable String note,
            @Nullable String link) implements RoundEvent {
        public Completed(String worker, double quality) {
            this(worker, quality, null, null);
        }
    }

    @StoredAs("Withdrew")
    record Withdrew(Withdrawal withdrawal) implements RoundEvent {}

    /** A spare worker has this assignment in place of its own, or of its standby. */
    @StoredAs("Moved")
    record Moved(Assignment assignment) implements RoundEvent {}

    @StoredAs("ReviewOpened")
    record ReviewOpened(Review review) implements RoundEvent {}

    @StoredAs("ReviewDecided")
    record ReviewDecided(Review.Verdict verdict) implements RoundEvent {}

    /** An operator takes the worker's word that it was there. Where it was is not known. */
    @StoredAs("FoundPresent")
    record FoundPresent(String worker) implements RoundEvent {}

    /** For work that was approved after the round's end. */
    @StoredAs("Paid")
    record Paid(List<Payment> payments) implements RoundEvent {}

    @StoredAs("Ended")
    record Ended(Phase phase, List<Payment> payments) implements RoundEvent {}
}
