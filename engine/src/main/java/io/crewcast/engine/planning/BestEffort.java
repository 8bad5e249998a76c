package io.crewcast.engine.planning;

import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.solve.Limits;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives a task that cannot be guaranteed a crew at the lowest risk that can be had, rather than none. */
final class BestEffort {
    /** A crew that falls short more often than this is not worth its pay. */
    private static final double HIGHEST_RISK = 0.5;

    /** The search ends once no crew can lower the risk by this factor. */
    private static final double CLOSE_ENOUGH = 1.02;

    /** Stands in for a limit of zero, which no factor brings closer. */
    private static final double LOWEST_RISK = 1e-9;

    /** About how many searches it takes, which share the time. */
    private static final int SEARCHES = 6;

    private BestEffort() {}

    /**
     * Bisects the risk of the tasks that failed. The strict draft was made for these wishes, at the least cost. The result
     * counts an eased task as guaranteed.
     */
    static Draft after(Draft strict, SiteFacts facts, Availability availability, Wishes wishes, Limits limits) {
        Set<String> failed = strict.unguaranteed().stream().map(TaskOutlook::id).collect(Collectors.toSet());
        double tooLow = facts.tasks().stream()
                .filter(task -> failed.contains(task.id()))
                .mapToDouble(task -> Math.max(LOWEST_RISK, wishes.limitFor(task)))
                .min()
                .orElse(1);
        Draft best = strict;
        for (double risk = HIGHEST_RISK, reached = 1;
                risk > tooLow && reached > CLOSE_ENOUGH * tooLow;
                risk = Math.sqrt(tooLow * reached)) {
            double eased = risk;
            Draft other = Draft.search(
                    facts,
                    availability,
                    wishes,
                    task -> Math.max(wishes.limitFor(task), failed.contains(task.id()) ? eased : 0),
                    Draft.part(limits, SEARCHES),
                    progress -> {});
            if (other.unguaranteed().stream().allMatch(task -> failed.contains(task.id()))
                    && other.guaranteesMoreThan(strict, facts.tasks())
                    && !best.guaranteesMoreThan(other, facts.tasks())) {
                best = other;
                reached = Math.min(risk, highestRisk(other, failed));
            } else if (risk == HIGHEST_RISK) {
                return strict;
            } else {
                tooLow = risk;
            }
        }
        return best;
    }

    private static double highestRisk(Draft draft, Set<String> among) {
        return draft.tasks().stream()
                .filter(task -> task.guaranteed() && among.contains(task.id()))
                .mapToDouble(TaskOutlook::promisedShortfallRisk)
                .max()
                .orElse(0);
    }
}
