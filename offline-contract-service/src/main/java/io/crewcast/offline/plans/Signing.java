package io.crewcast.offline.plans;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.TaskDates;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.renewal.RenewalDriver;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.AddedShifts;
import io.crewcast.offline.contracts.Consents;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Engagements;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.contracts.WorstWeekdays;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.plans.PlanJob.JobState;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.RenewalNotice;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns a finished plan into contracts and promises. */
@Singleton
class Signing implements PersonalData {
    private static final Logger LOG = Logger.getLogger(Signing.class);
    private final CatalogueWriter writer;
    private final Contracts contracts;
    private final AddedShifts addedShifts;
    private final Statistics statistics;
    private final Outbox outbox;
    private final Audit audit;
    private final Clock clock;

    Signing(
            CatalogueWriter writer,
            Contracts contracts,
            AddedShifts addedShifts,
            Statistics statistics,
            Outbox outbox,
            Audit audit,
            Clock clock) {
        this.addedShifts = addedShifts;
        this.writer = writer;
        this.contracts = contracts;
        this.statistics = statistics;
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
    }

    /** Signing a signed plan changes nothing. A refusal comes before any change. Call it with the site claimed. */
    void sign(Tx tx, PlanRow job, @Nullable String by) {
        if (job.state == JobState.SIGNED) {
            return;
        }
        if (job.state != JobState.READY) {
            throw Refusal.conflict("The plan is " + job.state + ". Only one that is READY can be signed.");
        }
        SitePlan plan = job.result();
        Site site = CatalogueWriter.site(tx, job.site);
        Instant now = clock.instant();
        LocalDate from = requireNonNullElse(plan.from(), site.dayAt(now));
        List<Task> tasks = Catalogue.tasksAt(tx, job.site);
        List<Contract> running = Contracts.running(tx, site, from);
        List<Contract> extended = plan.extended(running);
        TaskDates dates = new TaskDates(tasks);
        List<Contract> fresh = dates.fit(plan.newContracts(), from);
        List<Contract> proposed =
                Stream.concat(fresh.stream(), extended.stream()).toList();
        List<String> ids = proposed.stream().map(Contract::worker).toList();
        Claims.workers(tx, ids);
        List<Worker> hired = Catalogue.workers(tx, ids);
        requireCurrent(tx, job, plan, site, tasks, hired, from);
        requireWithinHours(tx, proposed, site, tasks, hired, from);
        Optional<LastPlan> last = LastPlan.at(tx, job.site);
        last.filter(any -> job.renews == null).ifPresent(earlier -> earlier.requireNoHoleBefore(from, now));

        statistics.publishWorkloads(tx, site);
        List<Contract> crew = Stream.concat(running.stream(), fresh.stream()).toList();
        // The plan has counted on a worker only until its leaving, so that ending leaves no hole for a renewal to fill.
        job.firstLapse =
                RenewalDriver.after(site, from, dates.needingRenewal(crew)).firstLapse();
        addedShifts.add(tx, site, extended);
        contracts.sign(tx, job.id, fresh, hired, site);
        Wishes wishes = job.request().wishes();
        Map<String, Double> limits = tasks.stream().collect(Collectors.toMap(Task::id, wishes::limitFor));
        Promises.make(tx, job.id, plan, task -> requireNonNull(limits.get(task)), now);
        forgetPromisesOutside(tx, plan, tasks, site.dayAt(now), from);
        Consents.discountPending(tx, job.site);
        // Days off may have been given since the plan was made.
        if (Statistics.anyDaysOff(tx, crew, from)) {
            WorstWeekdays.outdate(tx, job.site);
        }
        Promises.publishTurns(tx, site, writer);
        last.ifPresent(earlier -> earlier.discardDraftsBut(tx, job.id));
        job.firstDay = from;

        job.state = JobState.SIGNED;
        job.signedAt = now;
        tx.update(job);
        outbox.add(tx, job.notices(RenewalNotice.RenewalStep.SIGNED, now));
        audit.record(
                tx,
                by,
                new Audit.Deed(
                        AuditAction.PLAN_SIGNED,
                        job.site,
                        job.id,
                        null,
                        "New contracts: " + plan.newContracts().size()));
        tx.afterCommit(() -> LOG.infof(
                "Plan %s for site %s is signed: %d new contracts",
                job.id, job.site, plan.newContracts().size()));
    }

    /** A task that the plan does not answer for keeps its promise only while it has days left before the plan begins. */
    private static void forgetPromisesOutside(Tx tx, SitePlan plan, List<Task> tasks, LocalDate today, LocalDate from) {
        Set<String> planned = plan.tasks().stream().map(TaskOutlook::id).collect(Collectors.toSet());
        tasks.stream()
                .filter(task -> !planned.contains(task.id())
                        && !(today.isBefore(from) && task.existsBetween(today, from.minusDays(1))))
                .forEach(task -> Promises.forget(tx, plan.site(), task.id()));
    }

    private static void requireCurrent(
            Tx tx, PlanRow job, SitePlan plan, Site site, List<Task> tasks, List<Worker> hired, LocalDate from) {
        if (!Basis.of(site, tasks, Contracts.running(tx, site, from), hired, plan)
                .equals(job.basis)) {
            throw Refusal.conflict(
                    "The site's tasks, contracts, terms or chosen workers have changed since this plan was made. Plan again.");
        }
        Money floor = Floor.at(site).forAnyone();
        if (plan.newContracts().stream().anyMatch(contract -> Floor.lifts(site, contract))) {
            throw Refusal.conflict(
                    "The plan has contracts below the site's floor, which is now " + floor + ". Plan again.");
        }
        Contracts.clashes(tx, site, from, hired.stream().map(Worker::id).toList())
                .forEach((worker, other) -> {
                    throw Refusal.conflict("Worker '" + worker + "' now holds a contract "
                            + Clashes.inWords(List.of(other)) + ". Plan again.");
                });
    }

    /** Another site may have signed the same workers since the plan was made. */
    private void requireWithinHours(
            Tx tx, List<Contract> proposed, Site site, List<Task> tasks, List<Worker> hired, LocalDate from) {
        Map<String, Worker> bound = hired.stream()
                .filter(worker -> Diaries.bind(site, worker))
                .collect(Collectors.toMap(Worker::id, Function.identity()));
        if (bound.isEmpty()) {
            return;
        }
        SiteCalendar calendar = Schedule.existsAt(site)
                ? SiteCalendar.scheduled(site)
                : Statistics.facts(tx, site, from, clock.instant()).calendar();
        Diaries diaries =
                Diaries.forTerm(site, calendar, Engagements.around(tx, site, bound.keySet(), from), tasks, from);
        for (Contract contract : proposed) {
            Optional.ofNullable(bound.get(contract.worker()))
                    .flatMap(worker -> diaries.breachBy(worker, Engagement.from(from, site, contract)))
                    .ifPresent(breach -> {
                        throw Refusal.conflict(
                                "Worker '" + contract.worker() + "' now " + breach.inWords() + ". Plan again.");
                    });
        }
    }

    /** What plans say of a worker, its contracts say too. */
    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of();
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        // A search that is under way has read the worker, so it starts again.
        tx.execute("update plans set state = 'QUEUED' where state = 'RUNNING'");
        erasure.reword(tx, "plans", "failure", false);
        erasure.reword(tx, "plans", "result", true);
        erasure.rewrite(tx, "plans", "request");
        erasure.rewrite(tx, "plans", "result");
    }
}
