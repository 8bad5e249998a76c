package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Work that recurs in every round of a site. Value, difficulty, effort and deadline matter only to learned allocation.
 *
 * @param budget for one round
 * @param deadline in rounds
 * @param capabilities when there are any, the task is open only to these workers, on these terms
 */
public record Task(
        String site,
        String id,
        double qualityTarget,
        Money budget,
        double maxShortfallRisk,
        double maxOverrunRisk,
        double priority,
        @Nullable Position position,
        double value,
        double difficulty,
        double effort,
        double deadline,
        List<Capability> capabilities) {
    public Task {
        Require.id("site", site);
        Require.id("id", id);
        Require.notNegative("qualityTarget", qualityTarget);
        Require.notNegative("budget", budget);
        Require.probability("maxShortfallRisk", maxShortfallRisk);
        Require.probability("maxOverrunRisk", maxOverrunRisk);
        Require.positive("priority", priority);
        Require.notNegative("value", value);
        Require.notNegative("difficulty", difficulty);
        Require.notNegative("effort", effort);
        Require.positive("deadline", deadline);
        capabilities = List.copyOf(Require.present("capabilities", capabilities));
        Set<String> listed = new HashSet<>();
        for (Capability capability : capabilities) {
            if (!listed.add(capability.worker())) {
                throw new InvalidInput("capabilities", "lists worker '" + capability.worker() + "' twice");
            }
        }
    }

    public static Task named(String site, String id, double qualityTarget, Money budget) {
        return new Task(site, id, qualityTarget, budget, 0.1, 0.1, 1, null, 1, 0, 1, 1, List.of());
    }

    public Task withCapabilities(List<Capability> listed) {
        return new Task(
                site,
                id,
                qualityTarget,
                budget,
                maxShortfallRisk,
                maxOverrunRisk,
                priority,
                position,
                value,
                difficulty,
                effort,
                deadline,
                listed);
    }

    public Task withMaxShortfallRisk(double risk) {
        return new Task(
                site,
                id,
                qualityTarget,
                budget,
                risk,
                maxOverrunRisk,
                priority,
                position,
                value,
                difficulty,
                effort,
                deadline,
                capabilities);
    }

    /** A look-up of each worker's terms on this task, empty where it is closed to them. Make it once and reuse it. */
    public Function<Worker, Optional<Capability>> capabilityLookup() {
        if (capabilities.isEmpty()) {
            return worker -> Optional.of(worker.usualCapability());
        }
        Map<String, Capability> byWorker =
                capabilities.stream().collect(Collectors.toMap(Capability::worker, Function.identity()));
        return worker -> Optional.ofNullable(byWorker.get(worker.id()));
    }
}
