package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.internal.PriceReasons;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An assignment as its worker sees it, sent when it is made and each time that its state changes.
 *
 * @param offer the number of the offer that led to it; null for a contract
 * @param state how far the assignment has come
 * @param reward the pay for all its jobs, in the site's currency
 * @param completeBy the latest time to report completion, in UTC. After it the worker is a no-show.
 * @param tasks what the worker is told of each task
 * @param distance kilometres to the first task, from where the worker checked in; null unless both positions are known
 * @param localStartsAt when the round starts, on the site's clock; null in a notice that was stored without it
 * @param localEndsAt when the round ends, on the site's clock; null in a notice that was stored without it
 * @param priceReason how the price came about, in words for the worker; null in a notice that was stored without it
 */
public record AssignmentNotice(
        String site,
        String round,
        String worker,
        @Nullable Integer offer,
        AssignmentState state,
        List<Job> jobs,
        Money reward,
        String currency,
        Instant startsAt,
        Instant endsAt,
        Instant completeBy,
        List<TaskDirections> tasks,
        @Nullable Double distance,
        @Nullable OffsetDateTime localStartsAt,
        @Nullable OffsetDateTime localEndsAt,
        @Nullable String priceReason) {

    /** With no directions, local times or reason. */
    public AssignmentNotice(
            String site,
            String round,
            String worker,
            @Nullable Integer offer,
            AssignmentState state,
            List<Job> jobs,
            Money reward,
            String currency,
            Instant startsAt,
            Instant endsAt,
            Instant completeBy) {
        this(
                site,
                round,
                worker,
                offer,
                state,
                jobs,
                reward,
                currency,
                startsAt,
                endsAt,
                completeBy,
                List.of(),
                null,
                null,
                null,
                null);
    }

    public enum AssignmentState {
        ASSIGNED,
        COMPLETED,
        PAID,
        NO_SHOW,
        /** The worker gave it up. */
        WITHDRAWN,
        /** An operator did not accept the work, at a site whose approval is manual. */
        REJECTED,
        /** The worker is spare, and was sent home for part of its price, at a site with standby pay. */
        STANDBY;

        /** For work that was neither given up nor held for review. */
        public static AssignmentState of(Phase phase, Assignment assignment) {
            return switch (phase) {
                case CANCELLED -> PAID;
                case SETTLED -> assignment.completed() ? PAID : NO_SHOW;
                default -> assignment.completed() ? COMPLETED : ASSIGNED;
            };
        }
    }

    public static AssignmentNotice of(RoundState state, Assignment assignment) {
        RoundTerms round = state.terms();
        List<TaskDirections> tasks = TaskDirections.of(
                round, assignment.jobs(), state.roster().positions().get(assignment.worker()));
        return new AssignmentNotice(
                round.site().id(),
                round.id(),
                assignment.worker(),
                assignment.offer(),
                stateOf(state, assignment),
                assignment.jobs(),
                Job.reward(assignment.jobs()),
                round.site().currency(),
                round.startsAt(),
                round.endsAt(),
                round.completeBy(),
                tasks,
                tasks.isEmpty() ? null : tasks.get(0).distance(),
                round.site().timeAt(round.startsAt()),
                round.site().timeAt(round.endsAt()),
                PriceReasons.ofAssignment(state, assignment));
    }

    private static AssignmentState stateOf(RoundState round, Assignment work) {
        if (round.roster().withdrawals().containsKey(work.worker())) {
            return AssignmentState.WITHDRAWN;
        }
        if (round.roster().standby().containsKey(work.worker())) {
            return round.phase().isOver() ? AssignmentState.PAID : AssignmentState.STANDBY;
        }
        return switch (round.approvalOf(work.worker())) {
            case APPROVED -> AssignmentState.of(round.phase(), work);
            case OPEN -> AssignmentState.COMPLETED;
            case REJECTED -> AssignmentState.REJECTED;
        };
    }
}
