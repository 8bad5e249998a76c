package io.crewcast.engine.round;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.policy.Job;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Completions, and the one event in a round's life that owes money. */
final class Settlement {

    private Settlement() {}

    static Ruling complete(Draft round, RoundInput.Complete completion) {
        Assignment assignment = round.state().roster().assignments().get(completion.worker());
        if (assignment == null) {
            return Ruling.rejected("This worker has no assignment in this round.");
        }
        if (assignment.completed()) {
            return Ruling.rejected("The assignment is already completed.");
        }
        RoundTerms terms = round.state().terms();
        if (terms.isTooEarlyToComplete(round.now())) {
            return Ruling.rejected("It is too early: the round starts at " + terms.startsAt()
                    + ". Report completion again, as a new event, once the work is done.");
        }
        round.add(new RoundEvent.Completed(
                completion.worker(), requireNonNullElse(completion.quality(), Job.quality(assignment.jobs()))));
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

    /** Pays the agreed price whatever the quality. A no-show gets nothing. */
    static void settle(Draft round) {
        round.add(new RoundEvent.Ended(Phase.SETTLED, payments(round.state(), Assignment::completed)));
    }

    /** The cancellation is not the workers' doing, so each who was assigned is paid. */
    static Ruling cancel(Draft round) {
        round.move(offer -> true, Offer.State.WITHDRAWN);
        round.add(new RoundEvent.Ended(Phase.CANCELLED, payments(round.state(), assignment -> true)));
        return round.applied();
    }

    private static List<Payment> payments(RoundState state, Predicate<Assignment> earned) {
        Stream<Payment> workers = state.roster().assignments().values().stream()
                .filter(earned)
                .flatMap(assignment -> assignment.jobs().stream()
                        .map(job -> new Payment(
                                assignment.byContract() ? PaymentKind.CONTRACT : PaymentKind.OFFER,
                                job.task(),
                                assignment.worker(),
                                job.reward())));
        Stream<Payment> staff = state.recruitment().staff().stream()
                .map(shift -> new Payment(PaymentKind.STAFF, shift.task(), null, shift.cost()));
        return Stream.concat(workers, staff).toList();
    }
}
