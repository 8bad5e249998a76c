package io.crewcast.engine.choice;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Ids;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Each worker gets at most one offer, or one pair, for the most quality within the tasks' budgets.
 *
 * @param maxDistance nothing farther is offered; no limit when absent
 */
public record ChoiceProblem(
        Form offers, Money minReward, @Nullable Double maxDistance, List<Errand> tasks, List<Decider> workers) {
    public enum Form {
        SINGLE,
        PAIRED
    }

    public ChoiceProblem {
        Require.present("offers", offers);
        Require.notNegative("minReward", minReward);
        if (maxDistance != null) {
            Require.notNegative("maxDistance", maxDistance);
        }
        tasks = Ids.list("tasks", tasks, 2_000);
        workers = Ids.list("workers", workers, 50_000);
        Set<String> known = Ids.unique("tasks", tasks, Errand::id);
        Ids.unique("workers", workers, Decider::id);
        for (int i = 0; i < workers.size(); i++) {
            Ids.known("workers[" + i + "].options", workers.get(i).options, "task", Option::task, known);
        }
    }

    public record Errand(String id, Money budget) {
        public Errand {
            Require.id("id", id);
            Require.notNegative("budget", budget);
        }
    }

    public record Decider(String id, Tree tree, List<Option> options) {
        public Decider {
            Require.id("id", id);
            Require.present("tree", tree);
            options = Ids.list("options", options, 2_000);
            Ids.unique("options", options, Option::task);
        }
    }

    /** A task that the worker could do: how far away it is, and the quality that the worker would deliver. */
    public record Option(String task, double distance, double quality) {
        public Option {
            Require.id("task", task);
            Require.notNegative("distance", distance);
            Require.between("quality", quality, 0, 1e9);
        }
    }

    List<Option> inReach(Decider worker) {
        return worker.options.stream()
                .filter(option -> maxDistance == null || option.distance <= maxDistance)
                .toList();
    }

    public Map<String, Money> budgets() {
        Map<String, Money> budgets = new LinkedHashMap<>();
        tasks.forEach(task -> budgets.put(task.id, task.budget));
        return budgets;
    }
}
