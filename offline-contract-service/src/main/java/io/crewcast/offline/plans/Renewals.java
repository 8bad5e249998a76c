package io.crewcast.offline.plans;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Consents;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.StillEligible;
import io.crewcast.offline.plans.PlanJob.JobState;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.offline.topics.Reconciler;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/**
 * Drafts renewals when they are due, signs them where the site allows it, and lets contracts lapse. Each step looks again
 * under its site's claim, and is one transaction, so it happens once whatever crashes and however many instances run.
 */
@Singleton
class Renewals {
    private static final Logger LOG = Logger.getLogger(Renewals.class);
    private static final Duration SPACING = Duration.ofSeconds(2);

    private final Database database;

    private final Contracts contracts;
    private final Consents consents;
    private final StillEligible eligibility;

    private final Signing signing;
    private final Clock clock;

    /** By site, the day on which this instance last looked for workers who have left. */
    private final Map<String, LocalDate> checkedOn = new ConcurrentHashMap<>();

    Renewals(
            Database database,
            Contracts contracts,
            Consents consents,
            StillEligible eligibility,
            Signing signing,
            Clock clock) {
        this.database = database;

        this.contracts = contracts;
        this.consents = consents;
        this.eligibility = eligibility;

        this.signing = signing;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops, Listener listener, Reconciler reconciler) {
        Loop loop = loops.watch("renewals", SPACING, () -> {
            // After a restore, a renewal must first know of the terminations that the database has lost.
            if (!reconciler.isDone()) {
                return SPACING;
            }
            List<LastPlan> due = database.call(LastPlan::all).stream()
                    .filter(this::needsAStep)
                    .toList();
            due.forEach(last -> step(last.site().id()));
            return due.isEmpty() ? Loops.SWEEP : SPACING;
        });
        listener.wake(loop, "plans", "catalogue", "history", "stirs");
    }

    /** Queues a renewal with the last plan's request, in place of any that is not signed. */
    void draft(Tx tx, LastPlan last, String id, LocalDate from) {
        last.discardDraftsBut(tx, id);
        consents.takeBackUnanswered(tx, last.site().id());
        PlanRequest request =
                tx.find(PlanRow.class, last.id()).orElseThrow().request().startingOn(from);
        tx.execute(
                "insert into plans (id, site, state, request, created_at, renews) values (?1, ?2, 'QUEUED', ?3, ?4, ?5)",
                id,
                last.site().id(),
                request,
                clock.instant(),
                last.id());
        tx.execute("update plans set drafted_for = ?2 where id = ?1", last.id(), from);
        tx.afterCommit(() -> LOG.infof(
                "Renewal %s for site %s, from %s, is being drafted",
                id, last.site().id(), from));
    }

    private boolean needsAStep(LastPlan last) {
        return !last.today(clock.instant()).equals(checkedOn.get(last.site().id()))
                || last.hasLapses(clock.instant())
                || toSign(last).isPresent()
                || last.toDraft(clock.instant()).isPresent();
    }

    /** A fault or a long change at one site must not keep the others from their renewals. */
    private void step(String site) {
        try {
            database.runUnlessBusy(tx -> {
                Claims.site(tx, site);
                LastPlan.at(tx, site).ifPresent(last -> {
                    LocalDate today = last.today(clock.instant());
                    contracts.lapse(tx, site, today);
                    eligibility.enforceOn(tx, site, today);
                    tx.afterCommit(() -> checkedOn.put(site, today));
                    last.toDraft(clock.instant())
                            .ifPresentOrElse(
                                    from -> draft(tx, last, UUID.randomUUID().toString(), from),
                                    () -> toSign(last)
                                            .flatMap(id -> tx.findAndLock(PlanRow.class, id))
                                            .ifPresent(job -> sign(tx, job)));
                });
            });
        } catch (Outage outage) {
            throw outage;
        } catch (RuntimeException bug) {
            LOG.errorf(bug, "The renewal of site %s failed, and will be tried again", site);
        }
    }

    private static Optional<String> toSign(LastPlan last) {
        return Optional.ofNullable(last.draft())
                .filter(draft -> last.site().renewal() == RenewalKind.AUTO && draft.state() == JobState.READY)
                .map(LastPlan.Draft::id);
    }

    /** Nobody looks at an automatic renewal, so it must not bring back a worker whose contract was ended since it was drafted. */
    private void requireNobodyLetGo(Tx tx, PlanRow job) {
        Set<String> gone = new HashSet<>(
                StoredBooks.letGoSince(tx, CatalogueWriter.site(tx, job.site), job.createdAt, clock.instant()));
        job.request().pins().forEach(pin -> gone.remove(pin.worker()));
        if (!gone.isEmpty()
                && job.result().newContracts().stream().map(Contract::worker).anyMatch(gone::contains)) {
            throw Refusal.conflict("A contract of one of its workers has been terminated.");
        }
    }

    private void sign(Tx tx, PlanRow job) {
        try {
            requireNobodyLetGo(tx, job);
            signing.sign(tx, job, null);
        } catch (Refusal outdated) {
            LOG.infof("Renewal %s for site %s is drafted again: %s", job.id, job.site, outdated.getMessage());
            job.state = JobState.QUEUED;
            job.attempt = 0;
            job.result = null;
            tx.update(job);
        }
    }
}
