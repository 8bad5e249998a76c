package io.crewcast.platform.events;

import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.week.WeeklyShift;
import java.util.List;
import java.util.Map;

/**
 * A pooled site's guaranteed tasks, in the order in which the next round serves them if too few come.
 *
 * @param tasks the ids of the guaranteed tasks, the first to be served first
 * @param byShift the order of the tasks for each weekly shift of a roster, under a name like FRI dinner
 */
public record SiteTurns(String site, List<String> tasks, Map<String, List<String>> byShift) {

    /** The same in every round. */
    public SiteTurns(String site, List<String> tasks) {
        this(site, tasks, Map.of());
    }

    @NotPromised
    public List<String> in(WeeklyShift weekly) {
        return byShift.getOrDefault(weekly.toString(), tasks);
    }
}
