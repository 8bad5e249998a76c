package io.crewcast.engine.round;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/**
 * A round as its events have left it.
 *
 * @param checkInDisrupted an outage took some of its check-in, so those who are missing may well have come
 */
public record RoundState(
        RoundTerms terms,
        Stage stage,
        Roster roster,
        Recruitment recruitment,
        List<Payment> payments,
        boolean checkInDisrupted,
        PVector<Review> reviews) {

    public RoundState(RoundTerms terms, Stage stage, Roster roster, Recruitment recruitment, List<Payment> payments) {
        this(terms, stage, roster, recruitment, payments, terms.timing().openedLate(), TreePVector.empty());
    }

    /**
     * What the round waits for.
     *
     * @param deadline when it stops waiting; absent once the round is over
     */
    public record Stage(
            Phase phase, boolean waveWanted, @Nullable Instant deadline) {}

    public static RoundState opened(RoundTerms terms) {
        Stage checkIn = new Stage(Phase.CHECK_IN, false, terms.timing().cutOff());
        return new RoundState(terms, checkIn, Roster.EMPTY, Recruitment.EMPTY, List.of());
    }

    public Phase phase() {
        return stage.phase();
    }

    public Stream<Review> reviewsOf(String worker) {
        return reviews.stream().filter(review -> review.worker().equals(worker));
    }

    /** Whether the worker has reported anything to the round, holds a contract for it, or was called in. */
    public boolean involves(String worker) {
        return roster.present().contains(worker)
                || roster.workloads().containsKey(worker)
                || reviewsOf(worker).findAny().isPresent()
                || terms.contractOf(worker).isPresent()
                || recruitment.offers().stream()
                        .anyMatch(offer -> offer.worker().equals(worker));
    }

    /** Whether the worker may get a call-in. That is no way around a doubted check-in. */
    boolean mayCall(String worker) {
        return terms.site().callIns()
                && !roster.present().contains(worker)
                && roster.isUncommitted(worker)
                && reviewsOf(worker).findAny().isEmpty();
    }

    /** Where the worker's completion stands. One that needed no review is approved. */
    public Review.ReviewState approvalOf(String worker) {
        return reviewOf(worker, Review.ReviewKind.COMPLETION).map(Review::state).orElse(Review.ReviewState.APPROVED);
    }

    /** A worker has at most one of each kind, but for disputes. */
    Optional<Review> reviewOf(String worker, Review.ReviewKind kind) {
        return reviewsOf(worker).filter(review -> review.kind() == kind).findFirst();
    }

    boolean hasPaid(String worker) {
        return payments.stream().anyMatch(payment -> worker.equals(payment.worker()));
    }

    RoundState with(Stage next) {
        return new RoundState(terms, next, roster, recruitment, payments, checkInDisrupted, reviews);
    }

    RoundState with(Roster next) {
        return new RoundState(terms, stage, next, recruitment, payments, checkInDisrupted, reviews);
    }

    RoundState with(Recruitment next) {
        return new RoundState(terms, stage, roster, next, payments, checkInDisrupted, reviews);
    }

    RoundState with(RoundTerms next) {
        return new RoundState(next, stage, roster, recruitment, payments, checkInDisrupted, reviews);
    }

    RoundState extendedTo(Instant deadline) {
        return new RoundState(
                terms,
                new Stage(phase(), stage.waveWanted(), deadline),
                roster,
                recruitment,
                payments,
                checkInDisrupted || phase() == Phase.CHECK_IN,
                reviews);
    }

    RoundState with(Review opened) {
        return new RoundState(terms, stage, roster, recruitment, payments, checkInDisrupted, reviews.plus(opened));
    }

    RoundState with(Review.Verdict verdict) {
        int place = verdict.review() - 1;
        return new RoundState(
                terms,
                stage,
                roster,
                recruitment,
                payments,
                checkInDisrupted,
                reviews.with(place, reviews.get(place).with(verdict)));
    }

    /** Over, and owing these besides what it has paid. */
    RoundState ended(Phase phase, List<Payment> owed) {
        return new RoundState(
                terms,
                new Stage(phase, false, null),
                roster,
                recruitment,
                Stream.concat(payments.stream(), owed.stream()).toList(),
                checkInDisrupted,
                reviews);
    }
}
