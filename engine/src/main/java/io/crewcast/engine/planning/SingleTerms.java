package io.crewcast.engine.planning;

import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.DatedRound;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prices a single booking just as a plan would price a contract for that round. */
@NotPromised
public final class SingleTerms {

    private final Site site;
    private final Pricing pricing;

    public SingleTerms(SiteFacts facts, Workloads workloads) {
        site = facts.site();
        pricing = new Pricing(facts, Wishes.of(Objective.MIN_COST, Method.AUTO), workloads);
    }

    /** For one task, or with none, for the pool. Empty if that is closed to the worker. */
    public Optional<Contract> of(Worker worker, DatedRound round, @Nullable String task) {
        LocalDate day = site.dayAt(round.startsAt().toInstant());
        return pricing.pooled(worker, task == null ? null : new Pin(worker.id(), task, null))
                .findFirst()
                .map(pooled -> task == null
                        ? pooled
                        : new PlannedContract(
                                worker.id(),
                                task,
                                pooled.level(),
                                pooled.payment(),
                                pooled.quality(),
                                pooled.qualityLossPerLoad(),
                                pooled.workload(),
                                false))
                .map(terms -> SitePlan.contract(site.id(), pricing.withWage(terms, worker), day, day))
                .map(contract -> Floor.paidIn(site, round, contract));
    }
}
