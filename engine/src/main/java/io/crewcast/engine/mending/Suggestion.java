package io.crewcast.engine.mending;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.roster.RosterRound;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker who could be booked for a round, and what that would do.
 *
 * @param task absent in a pool
 * @param payment what the round pays more if the worker comes
 * @param chance that it comes
 * @param hoursBooked what it already has in that week, at all sites
 * @param withinBudget false if its pay would take a task beyond its limit on overruns. An operator may book it all the same.
 * @param shortfallRisk the highest that would be left among the {@code tasks}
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
