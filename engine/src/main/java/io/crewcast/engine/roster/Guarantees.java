package io.crewcast.engine.roster;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.week.WeeklyShift;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a plan has promised, as far as that bears on the risk of a round.
 *
 * @param limits by task, for the guaranteed ones. A pool serves these first, and they take turns in step with their limits.
 * @param gloom how many times the site's forecasts have proved too high; 1 if they have not
 * @param byShift in a roster, the limits of the tasks that each weekly shift serves first
 */
public record Guarantees(Map<String, Double> limits, double gloom, Map<WeeklyShift, Map<String, Double>> byShift) {

    /** The same in every round. */
    public Guarantees(Map<String, Double> limits, double gloom) {
        this(limits, gloom, Map.of());
    }

    Guarantees in(WeeklyShift weekly) {
        return new Guarantees(byShift.getOrDefault(weekly, limits), gloom, Map.of());
    }
    /** Each task at its own limit, for a crew that no plan speaks for. */
    public static Guarantees ofAll(List<Task> tasks) {
        return new Guarantees(tasks.stream().collect(Collectors.toMap(Task::id, Task::maxShortfallRisk)), 1);
    }

    /** The gloom divides the odds, so that a shortfall that is certain stays so. */
    double believed(String task, double forecast) {
        return limits.containsKey(task) ? believed(forecast, gloom) : forecast;
    }

    public static double believed(double forecast, double gloom) {
        return forecast / (gloom - (gloom - 1) * forecast);
    }
}
