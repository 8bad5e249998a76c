package io.crewcast.engine.planning;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Status;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives a task that cannot be guaranteed a crew at the lowest risk that can be had, rather than none. */
final class BestEffort {
    private static final double[] RISKS = {0.15, 0.25, 0.5};

    private BestEffort() {}

    /** The strict plan was made for these wishes, at the least cost. The result counts an eased task as guaranteed. */
    static SitePlan after(SitePlan strict, SiteFacts facts, Attendance attendance, Wishes wishes, Limits limits) {
        Set<String> failed = strict.unguaranteed().stream().map(TaskOutlook::id).collect(Collectors.toSet());
        Wishes asSet = new Wishes(wishes.objective(), wishes.method(), wishes.pins(), wishes.exclusions(), null);
        SitePlan best = strict;
        for (int i = 0; i < RISKS.length && best.status() == Status.PARTIAL; i++) {
            double risk = RISKS[i];
            List<Task> eased = facts.tasks().stream()
                    .map(task -> task.withMaxShortfallRisk(
                            Math.max(wishes.limitFor(task), failed.contains(task.id()) ? risk : 0)))
                    .toList();
            SitePlan other = SitePlanner.plan(facts.withTasks(eased), attendance, asSet, limits, progress -> {});
            boolean keepsTheRest = other.unguaranteed().stream().allMatch(task -> failed.contains(task.id()));
            best = keepsTheRest && other.guaranteesMoreThan(best) ? other : best;
        }
        return best;
    }
}
