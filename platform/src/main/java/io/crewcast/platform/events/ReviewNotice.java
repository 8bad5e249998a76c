package io.crewcast.platform.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Review;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A review as the operator and its worker see it, sent when it opens and when it is decided.
 *
 * @param id the review's id
 * @param kind what is in question
 * @param state whether the review is open, and if not, how it was decided
 * @param tasks the ids of the tasks that it concerns
 * @param amount what its approval paid, or would pay, in the site's currency
 * @param quality the quality that the worker reported; null if it reported none
 * @param note the worker's note; null if there is none
 * @param link the worker's link to its proof; null if there is none
 * @param distance kilometres from a doubted check-in to the nearest task; null for any other review, or with no
 *     position
 * @param openedAt when the review opened, in UTC
 * @param approvesAt when it is approved if nobody has decided, in UTC; null if it is never approved by itself
 * @param decidedBy the operator who decided; null while it is open, and where a rule decided
 * @param decidedAt when it was decided, in UTC; null while it is open
 * @param reason the reason for the decision; null if there is none
 */
public record ReviewNotice(
        String id,
        String site,
        String round,
        String worker,
        Review.ReviewKind kind,
        Review.ReviewState state,
        Instant startsAt,
        OffsetDateTime localStartsAt,
        List<String> tasks,
        Money amount,
        String currency,
        @Nullable Double quality,
        @Nullable String note,
        @Nullable String link,
        @Nullable Double distance,
        Instant openedAt,
        @Nullable Instant approvesAt,
        @Nullable String decidedBy,
        @Nullable Instant decidedAt,
        @Nullable String reason) {

    public static ReviewNotice of(RoundState state, Review review) {
        RoundTerms round = state.terms();
        Assignment work = state.roster().assignments().get(review.worker());
        Review.Verdict verdict = review.verdict();
        return new ReviewNotice(
                UUID.nameUUIDFromBytes((round.id() + "/" + review.number()).getBytes(UTF_8))
                        .toString(),
                round.site().id(),
                round.id(),
                review.worker(),
                review.kind(),
                review.state(),
                round.startsAt(),
                round.site().timeAt(round.startsAt()),
                work == null ? List.of() : work.jobs().stream().map(Job::task).toList(),
                review.amountIn(state),
                round.site().currency(),
                review.quality(),
                review.note(),
                review.link(),
                review.distance(),
                review.openedAt(),
                verdict == null ? review.approvesAt() : null,
                verdict == null ? null : verdict.by(),
                verdict == null ? null : verdict.at(),
                verdict == null ? null : verdict.reason());
    }
}
