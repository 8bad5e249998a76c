package io.crewcast.offline.plans;

import io.crewcast.engine.planning.SitePlan;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The tasks of a plan's contracts, with each different set given once. Most of a pool's workers can do the same ones, so with a thousand tasks this makes a plan twenty times smaller.
 *
 * @param sets each maps a task's id to the quality that a worker delivers on it
 * @param byContract for each of the plan's contracts in turn, the index of its set, from 0
 */
public record TaskSets(List<Map<String, Double>> sets, List<Integer> byContract) {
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
