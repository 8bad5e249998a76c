package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Approval;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Completions, and what a round owes as it ends. */
final class Settlement {
    static final Ruling UNASSIGNED = Ruling.rejected("This worker has no assignment in this round.");
    private static final Ruling ON_STANDBY =
            Ruling.rejected("This worker is on standby, and is paid with no completion.");
    static final Ruling COMPLETED = Ruling.rejected("The assignment is already completed.");

    private Settlement() {}

    static Ruling complete(Draft round, RoundInput.Complete completion) {
        Assignment assignment = round.state().roster().assignments().get(completion.worker());
        if (round.state().roster().standby().containsKey(completion.worker())) {
            return ON_STANDBY;
        }
        if (assignment == null) {
            return round.state().roster().withdrawals().containsKey(completion.worker())
                    ? Withdrawals.WITHDRAWN
                    : UNASSIGNED;
        }
        if (assignment.completed()) {
            return COMPLETED;
        }
        RoundTerms terms = round.state().terms();
        if (terms.isTooEarlyToComplete(round.now())) {
            return Ruling.rejected("It is too early: the round starts at " + terms.startsAt()
                    + ". Report completion again, as a new event, once the work is done.");
        }
        round.add(new RoundEvent.Completed(
                completion.worker(), assignment.credited(completion.quality()), completion.note(), completion.link()));
        if (terms.site().approval() == Approval.MANUAL) {
            Reviews.holdCompletion(round, completion);
        }
        if (round.state().phase() == Phase.WORKING) {
            settleIfAllCompleted(round);
        }
        return round.applied();
    }

    static void settleIfAllCompleted(Draft round) {
        if (round.state().roster().assignments().values().stream().allMatch(Assignment::completed)) {
            settle(round);
        }
    }

    /** Pays the agreed price whatever the quality. A no-show gets nothing, and held work waits for its review. */
    static void settle(Draft round) {
        round.add(new RoundEvent.Ended(Phase.SETTLED, payments(round.state(), Assignment::completed)));
    }

    /** The cancellation is not the workers' doing, so each who was assigned is paid, unless its work was already rejected. */
    static Ruling cancel(Draft round) {
        round.move(offer -> true, Offer.State.WITHDRAWN);
        Verdicts.approveOpen(
                round, review -> review.kind() == Review.ReviewKind.COMPLETION, "The round was cancelled.");
        round.add(new RoundEvent.Ended(Phase.CANCELLED, payments(round.state(), assignment -> true)));
        return round.applied();
    }

    private static List<Payment> payments(RoundState state, Predicate<Assignment> earned) {
        if (state.terms().isShadow()) {
            return List.of();
        }
        Stream<Payment> workers = state.roster().assignments().values().stream()
                .filter(earned.and(assignment -> state.approvalOf(assignment.worker()) == Review.ReviewState.APPROVED))
                .flatMap(Settlement::paymentsFor);
        Stream<Payment> staff = state.recruitment().staff().stream()
                .map(shift -> new Payment(PaymentKind.STAFF, shift.task(), null, shift.cost()));
        Stream<Payment> standby =
                state.roster().standby().values().stream().flatMap(idle -> paymentsFor(idle, PaymentKind.STANDBY));
        return Stream.of(workers, standby, staff).flatMap(Function.identity()).toList();
    }

    static Stream<Payment> paymentsFor(Assignment work) {
        return paymentsFor(work, work.byContract() ? PaymentKind.CONTRACT : PaymentKind.OFFER);
    }

    private static Stream<Payment> paymentsFor(Assignment work, PaymentKind kind) {
        return work.jobs().stream().map(job -> new Payment(kind, job.task(), work.worker(), job.reward()));
    }
}
