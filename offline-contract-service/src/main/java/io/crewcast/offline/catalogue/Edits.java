package io.crewcast.offline.catalogue;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.bidding.BidSchedule;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Consents;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.contracts.ShadowSwitch;
import io.crewcast.offline.contracts.SignedContract;
import io.crewcast.offline.contracts.SingleChanges;
import io.crewcast.offline.contracts.StillEligible;
import io.crewcast.offline.contracts.WorstWeekdays;
import io.crewcast.offline.history.ExportedRounds;
import io.crewcast.offline.history.History;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.schedule.ScheduleNews;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.offline.store.ShadowRounds;
import io.crewcast.offline.store.Stirs;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.tables.TaskCapability;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes to sites, tasks and workers, with what each means for contracts and promises. Call inside {@link CatalogueWriter#change}. Each takes its own {@link Claims}. */
@Singleton
public class Edits implements PersonalData {
    private final CatalogueWriter writer;
    private final Contracts contracts;
    private final Consents consents;
    private final SingleChanges singles;
    private final ShadowSwitch shadows;
    private final StillEligible eligibility;
    private final ScheduleNews news;
    private final Statistics statistics;
    private final Clock clock;

    Edits(
            CatalogueWriter writer,
            Contracts contracts,
            Consents consents,
            SingleChanges singles,
            ShadowSwitch shadows,
            StillEligible eligibility,
            ScheduleNews news,
            Statistics statistics,
            Clock clock) {
        this.news = news;
        this.statistics = statistics;
        this.writer = writer;
        this.contracts = contracts;
        this.consents = consents;
        this.singles = singles;
        this.shadows = shadows;
        this.eligibility = eligibility;
        this.clock = clock;
    }

    /** Like the other puts, it says how many were new or different. */
    public int putSites(Tx tx, Collection<Site> sites) {
        sites.forEach(Schedule::of);
        Claims.sites(tx, sites.stream().map(Site::id).toList());
        Map<String, Site> before =
                Catalogue.findAll(
                                tx,
                                Site.class,
                                sites.stream().map(site -> Keys.site(site.id())).toList())
                        .stream()
                        .collect(Collectors.toMap(Site::id, Function.identity()));
        List<Site> changed = writer.put(tx, Events.SITE, sites, site -> Keys.site(site.id()));
        for (Site site : changed) {
            Site old = before.getOrDefault(site.id(), site);
            if (site.shadow() && !old.shadow()) {
                shadows.hide(tx, site);
            }
            if (!old.currency().equals(site.currency())) {
                leaveCurrency(tx, old, site.currency());
            }
            if (!old.zone().equals(site.zone())) {
                ExportedRounds.follow(tx, site);
            }
            if (!old.closedOn().equals(site.closedOn()) || !old.zone().equals(site.zone())) {
                statistics.historyChanged(tx, site);
            }
            if (!old.shifts().equals(site.shifts())
                    || (site.crew() == CrewKind.ROSTERED && !Objects.equals(old.schedule(), site.schedule()))) {
                long overworked = contracts.countOverworked(tx, site);
                Promises.withdrawAll(
                        tx,
                        site.id(),
                        "The site's shifts were changed."
                                + (overworked == 0
                                        ? ""
                                        : " Contracts that now break a working-time rule, and should be terminated: "
                                                + overworked + "."));
            }
            if (!old.equals(site)) {
                WorstWeekdays.outdate(tx, site.id());
            }
            if (!Schedule.sameRounds(old, site)) {
                news.ofSite(tx, old, site, () -> {
                    singles.follow(tx, old, site);
                    consents.askAgain(tx, old, site);
                });
            }
            if (old.asksConsent() && !site.asksConsent()) {
                consents.waive(tx, site.id());
                singles.waive(tx, site);
            }
            if (requireNonNullElse(site.standbyPay(), 1.0) > requireNonNullElse(old.standbyPay(), 1.0)) {
                Promises.withdrawAll(
                        tx,
                        site.id(),
                        "The site's standby pay was raised or ended, so rounds cost more than was planned.");
            }
            contracts.reprice(tx, old, site);
            voidWhereFloorRose(tx, old, site);
            if (old.shadow() && !site.shadow()) {
                shadows.goLive(tx, site);
            }
            contracts.voidWhereClashing(tx, site);
        }
        Stirs.at(tx, changed.stream().map(Site::id).toList());
        return changed.size();
    }

    /** A higher floor takes more of each budget: for the contracts that it lifts, and for all backup hiring. */
    private static void voidWhereFloorRose(Tx tx, Site old, Site site) {
        Money floor = Floor.at(site).forAnyone();
        if (Floor.rose(old, site)) {
            Stream<String> lifted = Contracts.inForceAt(tx, site.id()).stream()
                    .filter(contract -> Floor.lifts(site, contract))
                    .flatMap(contract -> contract.qualityByTask().keySet().stream());
            Stream<String> backed = Promises.at(tx, site.id()).stream()
                    .filter(Promises.Kept::withBackups)
                    .map(Promises.Kept::task);
            Promises.withdraw(
                    tx,
                    site.id(),
                    Stream.concat(lifted, backed).distinct().toList(),
                    "The site's floor was raised to " + floor + ".");
        }
    }

    /** Nothing is converted, so nothing that is still to be paid may be left in the old currency. */
    private void leaveCurrency(Tx tx, Site old, String next) {
        int inForce = Contracts.inForceAt(tx, old.id()).size();
        int booked = singles.coming(tx, old).size();
        boolean bids = Catalogue.find(tx, BidSchedule.class, Keys.bidSchedule(old.id()))
                .isPresent();
        if (inForce > 0 || booked > 0 || bids) {
            String held = inForce > 0 ? inForce + " contracts" : bids ? "a bid schedule" : booked + " single bookings";
            throw new Refusal(
                    Problem.Kind.CONFLICT,
                    "The currency of site '%s' would change from %s to %s, but it has %s in %2$s. End those first, or keep the currency. A PUT that leaves it out resets it."
                            .formatted(old.id(), old.currency(), next, held),
                    "currency");
        }
        contracts.withdrawLapsed(tx, old.id());
    }

    /** Those that the task lists already pass, since an erased or deleted worker stays on its lists. */
    void requireListedWorkers(Tx tx, Task task, Scope scope) {
        Set<String> unknown =
                task.capabilities().stream().map(Capability::worker).collect(Collectors.toCollection(TreeSet::new));
        Catalogue.workers(tx, unknown).stream().filter(scope::sees).forEach(worker -> unknown.remove(worker.id()));
        Catalogue.find(tx, Task.class, key(task))
                .ifPresent(old -> old.capabilities().forEach(listed -> unknown.remove(listed.worker())));
        if (!unknown.isEmpty()) {
            throw new InvalidInput(
                    "capabilities", "lists '" + unknown.iterator().next() + "', but there is no such worker");
        }
    }

    public int putWorkers(Tx tx, Collection<Worker> workers) {
        return putWorkers(tx, workers, true);
    }

    /** A worker's own change, of which it needs no notice. */
    public void putOwn(Tx tx, Worker worker) {
        putWorkers(tx, List.of(worker), false);
    }

    private int putWorkers(Tx tx, Collection<Worker> workers, boolean tell) {
        Claims.workers(tx, workers.stream().map(Worker::id).toList());
        Map<String, Worker> booked = eligibility.bookedAmong(tx, workers);
        List<Worker> changed = writer.put(tx, Events.WORKER, workers, worker -> Keys.worker(worker.id()));
        History.noteCreation(tx, changed, clock.instant());
        if (tell) {
            news.ofWorkers(tx, booked, changed);
        }
        eligibility.afterWorkersChanged(tx, booked, changed);
        Stirs.around(tx, changed.stream().map(Worker::id).toList());
        return changed.size();
    }

    public int putTasks(Tx tx, Collection<Task> tasks) {
        Claims.sites(tx, tasks.stream().map(Task::site).toList());
        Map<String, Task> before = Catalogue.findAll(
                        tx, Task.class, tasks.stream().map(Edits::key).toList())
                .stream()
                .collect(Collectors.toMap(Edits::key, Function.identity()));
        List<Task> changed = writer.put(tx, Events.TASK, tasks, Edits::key);
        for (Task task : changed) {
            Task old = before.get(key(task));
            if (old != null && task.isHarderThan(old)) {
                Promises.withdraw(
                        tx, task.site(), List.of(task.id()), "The task's target was raised or its budget cut.");
            }
            if (old != null && task.outlasts(old)) {
                Promises.withdraw(
                        tx,
                        task.site(),
                        List.of(task.id()),
                        "The task was given dates that its plan did not count on.");
            }
            if (old != null && !old.hasTheRoundsOf(task)) {
                WorstWeekdays.outdate(tx, task.site());
            }
        }
        changed.stream()
                .flatMap(task -> Stream.ofNullable(before.get(key(task))))
                .collect(Collectors.groupingBy(Task::site))
                .forEach((site, old) -> news.ofTasks(tx, site, old));
        List<String> sites = changed.stream().map(Task::site).distinct().toList();
        sites.forEach(site -> eligibility.enforceAt(tx, site));
        Stirs.at(tx, sites);
        return changed.size();
    }

    public void removeSite(Tx tx, String site) {
        Claims.site(tx, site);
        CatalogueWriter.site(tx, site);
        int tasks = Catalogue.tasksAt(tx, site).size();
        if (tasks > 0) {
            throw Refusal.conflict("Site '" + site + "' still has " + tasks + " tasks. Delete those first.");
        }
        writer.remove(tx, Events.SITE, List.of(Keys.site(site)));
        writer.remove(tx, Events.WORKLOADS, List.of(Keys.workloads(site)));
        writer.remove(tx, Events.TURNS, List.of(Keys.turns(site)));
        writer.remove(tx, Events.BID_SCHEDULE, List.of(Keys.bidSchedule(site)));
        singles.forget(tx, BookingChanges.at(tx, site));
        ShadowRounds.forget(tx, site);
    }

    /** A pooled contract stands in the way only if it would be left with no task. */
    public void removeTask(Tx tx, String site, String task) {
        Claims.site(tx, site);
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
        Task gone = CatalogueResource.task(tx, site, task);
        writer.remove(tx, Events.TASK, List.of(key(gone)));
        news.ofTasks(tx, site, List.of(gone));
        Promises.forget(tx, site, task);
        Stirs.at(tx, List.of(site));
        eligibility.enforceAt(tx, site);
    }

    /** Returns the worker as it was. */
    public Worker removeWorker(Tx tx, String worker) {
        Claims.workers(tx, List.of(worker));
        requireNone(
                Contracts.heldBy(tx, worker).stream()
                        .filter(SignedContract::inForce)
                        .count(),
                "Worker '" + worker + "'");
        Worker gone = Workers.named(tx, worker);
        writer.remove(tx, Events.WORKER, List.of(Keys.worker(worker)));
        singles.takeOffAll(tx, worker);
        return gone;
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
        Claims.everything(tx);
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
