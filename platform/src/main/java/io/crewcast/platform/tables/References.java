package io.crewcast.platform.tables;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.platform.tables.internal.cells.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks what one table says of another's workers and tasks, and gathers each task's capabilities. */
public final class References {
    private final Set<String> workers;
    private final Map<String, List<Task>> tasksById;
    private final Map<List<String>, Map<String, Capability>> capabilities = new HashMap<>();

    public References(Collection<Worker> workers, Collection<Task> tasks) {
        this.workers = workers.stream().map(Worker::id).collect(Collectors.toSet());
        this.tasksById = tasks.stream().collect(Collectors.groupingBy(Task::id));
    }

    public void requireWorker(String id) {
        if (!workers.contains(id)) {
            throw Words.refusal("worker", id, "the workers table has no such worker");
        }
    }

    public void addCapability(TaskCapability row) {
        String worker = row.capability().worker();
        requireWorker(worker);
        List<Task> named = tasksById.getOrDefault(row.task(), List.of()).stream()
                .filter(task -> row.site() == null || task.site().equals(row.site()))
                .toList();
        if (named.size() != 1) {
            throw Words.refusal(
                    "task",
                    row.task(),
                    named.isEmpty()
                            ? "the tasks table has no such task" + (row.site() == null ? "" : " at " + row.site())
                            : "several sites have a task of that name. Add a site column");
        }
        if (capabilities
                        .computeIfAbsent(key(named.get(0)), task -> new LinkedHashMap<>())
                        .put(worker, row.capability())
                != null) {
            throw Words.refusal("worker", worker, "is already listed for this task");
        }
    }

    /** The task with the capabilities that were added for it; as it is if there were none. */
    public Task withCapabilities(Task task) {
        Map<String, Capability> listed = capabilities.get(key(task));
        return listed == null ? task : task.withCapabilities(List.copyOf(listed.values()));
    }

    private static List<String> key(Task task) {
        return List.of(task.site(), task.id());
    }
}
