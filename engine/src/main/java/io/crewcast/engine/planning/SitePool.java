package io.crewcast.engine.planning;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.internal.StandbyRate;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.internal.model.Exclusions;
import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.pool.internal.Recruit;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.solve.Ids;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Poses a site to the planner of pools. */
final class SitePool {

    private final SiteFacts facts;
    private final Wishes wishes;
    private final Availability availability;
    private final List<Demand> demand;
    private final List<String> tasks;

    private final Map<String, Pin> pins;
    private final Pricing pricing;

    SitePool(SiteFacts facts, Wishes wishes, Availability availability) {
        this.facts = facts;
        this.wishes = wishes;
        this.availability = availability;
        demand = SiteProblem.demand(facts, wishes::limitFor);
        tasks = demand.stream().map(Demand::id).toList();

        Ids.unique("pins", wishes.pins(), Pin::worker);
        pins = wishes.pins().stream().collect(Collectors.toMap(Pin::worker, Function.identity()));
        pricing = new Pricing(facts, wishes, availability.workloads());
    }

    PoolProblem pose() {
        Set<String> signed = facts.signed().stream().map(Contract::worker).collect(Collectors.toSet());
        List<PlannedContract> contracts = Stream.concat(
                        availability.signed().stream().map(CrewRisk::asPlanned),
                        availability.open().stream()
                                .filter(worker -> !signed.contains(worker.id()))
                                .flatMap(worker -> pricing.pooled(worker, pins.get(worker.id()))))
                .toList();
        requirePinsHonoured(contracts);
        return pose(contracts);
    }

    PoolProblem pose(List<PlannedContract> contracts) {
        return new PoolProblem(
                wishes.objective(),
                demand,
                contracts.stream().map(this::recruit).toList(),
                availability.chances().weights(), // Backup hiring is simulated at full price.
                wishes.objective() == Objective.MIN_TOTAL_COST ? null : StandbyRate.at(facts.site()));
    }

    private void requirePinsHonoured(List<PlannedContract> contracts) {
        for (int i = 0; i < wishes.pins().size(); i++) {
            Pin pin = wishes.pins().get(i);
            PlannedContract held = contracts.stream()
                    .filter(contract -> contract.worker().equals(pin.worker()))
                    .findFirst()
                    .orElse(null);
            if (held == null || !held.qualityByTask().containsKey(pin.task())) {
                throw PinFaults.unmatched(i, pin, held != null, new Exclusions(wishes.exclusions()));
            }
        }
    }

    private Recruit recruit(PlannedContract contract) {
        String worker = contract.worker();

        return new Recruit(
                contract,
                contract.signed() || pins.containsKey(worker),
                availability.rate(worker),
                availability.chances().byKind(worker),
                tasks);
    }
}
