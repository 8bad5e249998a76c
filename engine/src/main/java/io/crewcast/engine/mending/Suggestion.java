package io.crewcast.engine.mending;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.roster.RosterRound;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker who could be booked for a round, and what that would do.
 *
 * @param task the task that the worker would be booked for; null in a pool
 * @param payment what the round pays more if the worker comes, in the site's currency
 * @param chance the chance that the worker comes, from 0 to 1
 * @param hoursBooked the hours that the worker already has in that week, at all sites
 * @param withinBudget false if the worker's pay would take a task beyond its limit on overruns. An operator may book it
 *     all the same.
 * @param shortfallRisk the highest risk that would be left among the {@code tasks}, from 0 to 1
 * @param tasks the round's tasks, with their risks if the worker were booked
 */
public record Suggestion(
        String worker,
        @Nullable String task,
        Money payment,
        double chance,
        double hoursBooked,
        boolean withinBudget,
        double shortfallRisk,
        List<RosterRound.TaskInRound> tasks) {}
