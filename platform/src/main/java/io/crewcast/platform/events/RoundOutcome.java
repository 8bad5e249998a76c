package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.Roster;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Standing;
import io.crewcast.engine.shadow.ShadowRound;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a round ended. It feeds attendance statistics, observed risk and the performance models.
 *
 * @param phase how the round ended: SETTLED or CANCELLED
 * @param openedAt when its check-in opened, in UTC
 * @param attendees the workers who were present
 * @param tasks how each task fared
 * @param assignments who did what, by contract or by offer
 * @param checkInDisrupted whether an outage took some of the check-in, so that the round says nothing of attendance
 * @param shadow what a settled shadow round would have come to; null for any other round. Its workers knew nothing of their assignments.
 */
public record RoundOutcome(
        String site,
        String round,
        Phase phase,
        Instant openedAt,
        Instant startsAt,
        List<Attendee> attendees,
        List<TaskResult> tasks,
        List<Assignment> assignments,
        boolean checkInDisrupted,
        @Nullable ShadowRound shadow) {

    public RoundOutcome(
            String site,
            String round,
            Phase phase,
            Instant openedAt,
            Instant startsAt,
            List<Attendee> attendees,
            List<TaskResult> tasks,
            List<Assignment> assignments,
            boolean checkInDisrupted) {
        this(site, round, phase, openedAt, startsAt, attendees, tasks, assignments, checkInDisrupted, null);
    }

    public RoundOutcome(
            String site,
            String round,
            Phase phase,
            Instant openedAt,
            Instant startsAt,
            List<Attendee> attendees,
            List<TaskResult> tasks,
            List<Assignment> assignments) {
        this(site, round, phase, openedAt, startsAt, attendees, tasks, assignments, false);
    }

    /**
     * A worker who is present at a round.
     *
     * @param workload how busy the worker said it was with other things; null if it did not say
     */
    public record Attendee(String worker, @Nullable Double workload) {}

    /**
     * One task in one round.
     *
     * @param qualityTarget the quality wanted in this round
     * @param budget the most that the task should cost in this round, in the site's currency
     * @param contractQuality the quality that the contracted workers who came should deliver
     * @param assignedQuality the quality that everyone who is assigned should deliver, staff included
     * @param deliveredQuality the quality that has been delivered, staff included
     * @param coveredByContracts whether the contracted workers who came were enough. This is what a plan promises.
     * @param covered whether the quality delivered met the target
     * @param committed the pay of everyone who is assigned or on standby, no-shows included, in the site's currency
     * @param reserved what is held back for offers that are still out, in the site's currency
     */
    public record TaskResult(
            String task,
            double qualityTarget,
            Money budget,
            double contractQuality,
            double assignedQuality,
            double deliveredQuality,
            boolean coveredByContracts,
            boolean covered,
            Money committed,
            Money reserved) {
        static TaskResult of(Standing task) {
            return new TaskResult(
                    task.goal().task(),
                    task.goal().qualityTarget(),
                    task.goal().budget(),
                    task.contractQuality(),
                    task.assignedQuality(),
                    task.deliveredQuality(),
                    task.coveredByContracts(),
                    task.covered(),
                    task.committed(),
                    task.reserved());
        }
    }

    /** As it stands, with no estimate for a shadow round, which takes a moment. */
    public static RoundOutcome of(RoundState state) {
        return of(state, null);
    }

    /** For a round that is over. */
    @NotPromised
    public static RoundOutcome inFull(RoundState state) {
        return of(state, state.terms().isShadow() && state.phase() == Phase.SETTLED ? ShadowRound.of(state) : null);
    }

    private static RoundOutcome of(RoundState state, @Nullable ShadowRound shadow) {
        RoundTerms terms = state.terms();
        Roster roster = state.roster();
        return new RoundOutcome(
                terms.site().id(),
                terms.id(),
                state.phase(),
                terms.timing().openedAt(),
                terms.startsAt(),
                roster.present().stream()
                        .map(worker -> new Attendee(worker, roster.workloads().get(worker)))
                        .toList(),
                Standing.of(state).values().stream().map(TaskResult::of).toList(),
                List.copyOf(roster.assignments().values()),
                state.checkInDisrupted(),
                shadow);
    }
}
