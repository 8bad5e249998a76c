package io.crewcast.offline.plans;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.plans.PlanJob.JobState;
import io.crewcast.offline.store.CatalogueWriter;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;

/** Turns a finished plan into contracts and promises. */
@Singleton
class Signing implements PersonalData {
    private static final Logger LOG = Logger.getLogger(Signing.class);
    private final Contracts contracts;
    private final Statistics statistics;
    private final Clock clock;

    Signing(Contracts contracts, Statistics statistics, Clock clock) {
        this.contracts = contracts;
        this.statistics = statistics;
        this.clock = clock;
    }

    /** Signing a signed plan changes nothing. */
    void sign(Tx tx, PlanRow job) {
        if (job.state == JobState.SIGNED) {
            return;
        }
        if (job.state != JobState.READY) {
            throw Refusal.conflict("The plan is " + job.state + ". Only one that is READY can be signed.");
        }
        SitePlan plan = job.result();
        List<Worker> hired = Catalogue.workers(
                tx, plan.newContracts().stream().map(Contract::worker).toList());
        if (!Basis.of(
                        CatalogueWriter.site(tx, job.site),
                        Catalogue.tasksAt(tx, job.site),
                        Contracts.inForceAt(tx, job.site),
                        hired,
                        plan)
                .equals(job.basis)) {
            throw Refusal.conflict(
                    "The site's tasks, contracts or chosen workers have changed since this plan was made. Plan again.");
        }
        statistics.publishWorkloads(tx, job.site);
        contracts.sign(tx, job.id, plan.newContracts());
        Instant now = clock.instant();
        Promises.make(
                tx,
                job.site,
                job.id,
                plan.tasks().stream()
                        .map(task -> new Promises.Made(task.id(), task.guaranteed(), task.promisedShortfallRisk()))
                        .toList(),
                now);
        job.state = JobState.SIGNED;
        job.signedAt = now;
        tx.update(job);
        tx.afterCommit(() -> LOG.infof(
                "Plan %s for site %s is signed: %d new contracts",
                job.id, job.site, plan.newContracts().size()));
    }

    /** What plans say of a worker, its contracts say too. */
    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of();
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        erasure.rewrite(tx, "plans", "request");
        erasure.rewrite(tx, "plans", "result");
    }
}
