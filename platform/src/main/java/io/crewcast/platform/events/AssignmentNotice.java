package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An assignment as its worker sees it, sent when it is made and each time that its state changes.
 *
 * @param offer the offer that led to it; absent for a contract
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
        Instant completeBy) {
    public enum AssignmentState {
        ASSIGNED,
        COMPLETED,
        PAID,
        NO_SHOW;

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
        return new AssignmentNotice(
                round.site().id(),
                round.id(),
                assignment.worker(),
                assignment.offer(),
                AssignmentState.of(state.phase(), assignment),
                assignment.jobs(),
                Job.reward(assignment.jobs()),
                round.site().currency(),
                round.startsAt(),
                round.endsAt(),
                round.completeBy());
    }
}
