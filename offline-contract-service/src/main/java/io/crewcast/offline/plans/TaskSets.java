package io.crewcast.offline.plans;

import io.crewcast.engine.planning.SitePlan;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The tasks of a plan's pooled contracts. Most of a pool's workers can do the same ones, so with a thousand tasks, storing
 * each set once makes a plan twenty times smaller.
 *
 * @param byContract which of the sets each contract has, in the plan's order
 */
record TaskSets(List<Map<String, Double>> sets, List<Integer> byContract) {
    static TaskSets of(SitePlan plan) {
        Map<Map<String, Double>, Integer> places = new LinkedHashMap<>();
        var shared = new IdentityHashMap<Map<String, Double>, Integer>();
        List<Integer> byContract = plan.contracts().stream()
                .map(contract -> shared.computeIfAbsent(
                        contract.tasks(), tasks -> places.computeIfAbsent(tasks, fresh -> places.size())))
                .toList();
        return new TaskSets(List.copyOf(places.keySet()), byContract);
    }

    static SitePlan without(SitePlan plan) {
        return plan.withTasks(contract -> Map.of());
    }

    SitePlan putInto(SitePlan plan) {
        return plan.withTasks(contract -> sets.get(byContract.get(contract)));
    }
}
