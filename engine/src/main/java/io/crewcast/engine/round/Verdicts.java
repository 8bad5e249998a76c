package io.crewcast.engine.round;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Review.ReviewKind;
import io.crewcast.engine.round.Review.ReviewState;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decisions on reviews, and what an approval puts right. */
final class Verdicts {
    private Verdicts() {}

    /** The same decision again changes nothing. */
    static Ruling decide(Draft round, RoundInput.DecideReview decision) {
        List<Review> reviews = round.state().reviews();
        if (decision.review() < 1 || decision.review() > reviews.size()) {
            return Ruling.rejected("This round has no review " + decision.review() + ".");
        }
        Review review = reviews.get(decision.review() - 1);
        ReviewState state = review.state();
        if (state == ReviewState.APPROVED && !decision.approve()) {
            return Ruling.rejected("The review is already approved. To take money back, add an adjustment.");
        }
        if (state == ReviewState.REJECTED && decision.approve() && !decision.reverse()) {
            return Ruling.rejected("The review is already rejected. To approve it all the same, set reverse to true.");
        }
        if (decision.approve() && state != ReviewState.APPROVED) {
            approve(round, review, decision.by(), decision.reason());
        } else if (state == ReviewState.OPEN) {
            reject(round, review, decision);
        }
        return round.applied();
    }

    static Ruling approveOverdue(Draft round) {
        approveOpen(
                round,
                review -> review.approvesAt() != null && !review.approvesAt().isAfter(round.now()),
                "Nobody reviewed it in time.");
        return round.applied();
    }

    /** By a rule, and not by an operator. */
    static void approveOpen(Draft round, Predicate<Review> which, String reason) {
        round.state().reviews().stream()
                .filter(review -> review.state() == ReviewState.OPEN && which.test(review))
                .forEach(review -> approve(round, review, null, reason));
    }

    static Money amountAtStake(RoundState round, Review review) {
        return workAtStake(round, review).map(work -> Job.reward(work.jobs())).orElse(Money.ZERO);
    }

    private static void approve(Draft round, Review review, @Nullable String by, @Nullable String reason) {
        RoundState before = round.state();
        String worker = review.worker();
        round.add(new RoundEvent.ReviewDecided(new Review.Verdict(
                review.number(), worker, true, by, round.now(), reason, amountAtStake(before, review))));
        if (review.kind() == ReviewKind.DISPUTE) {
            before.reviewsOf(worker)
                    .filter(other -> other.kind() != ReviewKind.DISPUTE && other.state() != ReviewState.APPROVED)
                    .forEach(other -> round.add(new RoundEvent.ReviewDecided(new Review.Verdict(
                            other.number(),
                            worker,
                            true,
                            by,
                            round.now(),
                            "The worker's dispute was approved.",
                            Money.ZERO))));
        }
        // Someone who was called in had an assignment without a check-in, and still has not come unasked.
        if (!before.roster().present().contains(worker)
                && before.roster().partOf(worker).isEmpty()) {
            round.add(new RoundEvent.FoundPresent(worker));
        }
        workAtStake(before, review).ifPresent(work -> credit(round, work));
    }

    private static void reject(Draft round, Review review, RoundInput.DecideReview decision) {
        round.add(new RoundEvent.ReviewDecided(new Review.Verdict(
                review.number(), review.worker(), false, decision.by(), round.now(), decision.reason(), Money.ZERO)));
        if (review.kind() == ReviewKind.COMPLETION) {
            round.add(new RoundEvent.Completed(review.worker(), 0));
        }
    }

    /** Counts the work as its worker reported it. A round that is not over pays it with the rest. */
    private static void credit(Draft round, Assignment work) {
        String worker = work.worker();
        if (!round.state().roster().assignments().containsKey(worker)) {
            round.add(new RoundEvent.Assigned(work));
        }
        double quality = work.credited(round.state()
                .reviewsOf(worker)
                .flatMap(review -> Stream.ofNullable(review.quality()))
                .findFirst()
                .orElse(null));
        if (!Objects.equals(work.deliveredQuality(), quality)) {
            round.add(new RoundEvent.Completed(worker, quality));
        }
        if (round.state().phase().isOver() && !round.state().terms().isShadow()) {
            round.add(new RoundEvent.Paid(Settlement.paymentsFor(work).toList()));
        }
    }

    /** The unpaid work that an approval would pay for. Whoever has been paid has none, which is why nobody is paid twice. */
    private static Optional<Assignment> workAtStake(RoundState round, Review review) {
        String worker = review.worker();
        if (review.kind() == ReviewKind.CHECK_IN || round.hasPaid(worker)) {
            return Optional.empty();
        }
        return Optional.ofNullable(round.roster().assignments().get(worker)).or(() -> workByContract(round, worker));
    }

    /** What a contracted worker would have been given, had its check-in got through. In a pool, that is a task that fell short. */
    private static Optional<Assignment> workByContract(RoundState round, String worker) {
        Roster roster = round.roster();
        if (round.phase() != Phase.SETTLED || !roster.isUncommitted(worker)) {
            return Optional.empty();
        }
        return round.terms()
                .contractOf(worker)
                .flatMap(contract -> Standing.of(round).values().stream()
                        .filter(task ->
                                contract.qualityByTask().containsKey(task.goal().task()))
                        .min(Comparator.comparing(Standing::covered))
                        .map(task -> Assignment.under(
                                contract, task.goal().task(), roster.workloads().get(worker))));
    }
}
