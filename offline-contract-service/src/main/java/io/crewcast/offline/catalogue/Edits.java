package io.crewcast.offline.catalogue;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.history.History;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.tables.TaskCapability;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Changes to sites, tasks and workers, with what each means for contracts and promises. Call inside {@link CatalogueWriter#change}. */
@Singleton
public class Edits implements PersonalData {
    private final CatalogueWriter writer;
    private final Contracts contracts;
    private final Clock clock;

    Edits(CatalogueWriter writer, Contracts contracts, Clock clock) {
        this.writer = writer;
        this.contracts = contracts;
        this.clock = clock;
    }

    /** Like the other puts, it says how many were new or different. */
    public int putSites(Tx tx, Collection<Site> sites) {
        sites.forEach(Schedule::of);
        List<Site> changed = writer.put(tx, Events.SITE, sites, site -> Keys.site(site.id()));
        changed.forEach(site -> contracts.voidWhereClashing(tx, site));
        return changed.size();
    }

    public int putWorkers(Tx tx, Collection<Worker> workers) {
        List<Worker> changed = writer.put(tx, Events.WORKER, workers, worker -> Keys.worker(worker.id()));
        History.noteCreation(tx, changed, clock.instant());
        contracts.endWhereBarred(tx, changed);
        return changed.size();
    }

    public int putTasks(Tx tx, Collection<Task> tasks) {
        Map<String, Task> before = Catalogue.findAll(
                        tx, Task.class, tasks.stream().map(Edits::key).toList())
                .stream()
                .collect(Collectors.toMap(Edits::key, Function.identity()));
        List<Task> changed = writer.put(tx, Events.TASK, tasks, Edits::key);
        for (Task task : changed) {
            Task old = before.get(key(task));
            if (old != null
                    && (task.qualityTarget() > old.qualityTarget()
                            || old.budget().exceeds(task.budget()))) {
                Promises.withdraw(
                        tx, task.site(), List.of(task.id()), "The task's target was raised or its budget cut.");
            }
        }
        return changed.size();
    }

    void removeSite(Tx tx, String site) {
        CatalogueWriter.site(tx, site);
        int tasks = Catalogue.tasksAt(tx, site).size();
        if (tasks > 0) {
            throw Refusal.conflict("Site '" + site + "' still has " + tasks + " tasks. Delete those first.");
        }
        writer.remove(tx, Events.SITE, List.of(Keys.site(site)));
        writer.remove(tx, Events.WORKLOADS, List.of(Keys.workloads(site)));
        writer.remove(tx, Events.TURNS, List.of(Keys.turns(site)));
        writer.remove(tx, Events.BID_SCHEDULE, List.of(Keys.bidSchedule(site)));
    }

    /** A pooled contract stands in the way only if it would be left with no task. */
    void removeTask(Tx tx, String site, String task) {
        Set<String> others = Catalogue.tasksAt(tx, site).stream()
                .map(Task::id)
                .filter(id -> !id.equals(task))
                .collect(Collectors.toSet());
        requireNone(
                Contracts.inForceAt(tx, site).stream()
                        .filter(contract -> contract.qualityByTask().containsKey(task)
                                && Collections.disjoint(
                                        others, contract.qualityByTask().keySet()))
                        .count(),
                "Task '" + task + "'");
        if (!writer.remove(tx, Events.TASK, List.of(Keys.task(site, task)))) {
            throw Refusal.notFound("task", task);
        }
        Promises.forget(tx, site, task);
    }

    void removeWorker(Tx tx, String worker) {
        requireNone(
                Contracts.heldBy(tx, worker).stream()
                        .filter(contract -> contract.terminatedAt() == null && !contract.lapsed())
                        .count(),
                "Worker '" + worker + "'");
        if (!writer.remove(tx, Events.WORKER, List.of(Keys.worker(worker)))) {
            throw Refusal.notFound("worker", worker);
        }
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        List<TaskCapability> capabilities = tasksListing(tx, worker).stream()
                .flatMap(task -> task.capabilities().stream()
                        .filter(listed -> listed.worker().equals(worker))
                        .map(listed -> new TaskCapability(task.site(), task.id(), listed)))
                .toList();
        return Map.of("profile", Catalogue.workers(tx, List.of(worker)), "capabilities", capabilities);
    }

    /** A task's list keeps the alias, because a task whose list became empty would be open to everyone. */
    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.lock("catalogue");
        writer.remove(tx, Events.WORKER, List.of(Keys.worker(erasure.worker())));
        Capability nobody = new Capability(erasure.alias(), 0, 0);
        putTasks(
                tx,
                tasksListing(tx, erasure.worker()).stream()
                        .map(task -> task.withCapabilities(task.capabilities().stream()
                                .map(listed -> listed.worker().equals(erasure.worker()) ? nobody : listed)
                                .toList()))
                        .toList());
    }

    private static List<Task> tasksListing(Tx tx, String worker) {
        return Catalogue.under(tx, Task.class, Keys.TASKS).stream()
                .filter(task -> task.capabilities().stream()
                        .anyMatch(listed -> listed.worker().equals(worker)))
                .toList();
    }

    private static void requireNone(long contracts, String subject) {
        if (contracts > 0) {
            throw Refusal.conflict(subject + " has " + contracts + " contracts in force. Terminate those first.");
        }
    }

    private static String key(Task task) {
        return Keys.task(task.site(), task.id());
    }
}
