package io.crewcast.engine.catalogue;

import java.util.List;

/** Everything that an operator's tables say. Each site that a task or a history row names is among the sites. */
public record Campaign(
        List<Site> sites, List<Task> tasks, List<Worker> workers, List<Presence> history, List<PastOffer> offers) {
    public List<Task> tasksAt(String site) {
        return tasks.stream().filter(task -> task.site().equals(site)).toList();
    }

    public List<Presence> historyAt(String site) {
        return history.stream().filter(row -> row.site().equals(site)).toList();
    }
}
