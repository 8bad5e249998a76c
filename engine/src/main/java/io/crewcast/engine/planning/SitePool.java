package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.internal.model.Exclusions;
import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.pool.internal.Recruit;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Tariff;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.solve.Ids;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Poses a site to the planner of pools: prices each contract that a worker could hold. */
final class SitePool {

    private final SiteFacts facts;
    private final Wishes wishes;
    private final Availability availability;
    private final List<Demand> demand;
    private final List<String> tasks;
    private final Map<String, Function<Worker, Optional<Capability>>> capabilities;
    private final Exclusions exclusions;
    private final Map<String, Pin> pins;
    private final Workloads workloads;

    SitePool(SiteFacts facts, Wishes wishes, Availability availability) {
        this.facts = facts;
        this.wishes = wishes;
        this.availability = availability;
        demand = SiteProblem.demand(facts, wishes::limitFor);
        tasks = demand.stream().map(Demand::id).toList();
        capabilities = facts.tasks().stream().collect(Collectors.toMap(Task::id, Task::capabilityLookup));
        exclusions = new Exclusions(wishes.exclusions());
        Ids.unique("pins", wishes.pins(), Pin::worker);
        pins = wishes.pins().stream().collect(Collectors.toMap(Pin::worker, Function.identity()));
        workloads = availability.workloads();
    }

    PoolProblem pose() {
        Set<String> signed = facts.signed().stream().map(Contract::worker).collect(Collectors.toSet());
        List<PlannedContract> contracts = Stream.concat(
                        availability.signed().stream().map(CrewRisk::asPlanned),
                        availability.open().stream()
                                .filter(worker -> !signed.contains(worker.id()))
                                .flatMap(this::contractsFor))
                .toList();
        requirePinsHonoured(contracts);
        return pose(contracts);
    }

    PoolProblem pose(List<PlannedContract> contracts) {
        return new PoolProblem(
                wishes.objective(),
                demand,
                contracts.stream().map(this::recruit).toList(),
                availability.chances().weights());
    }

    /** One at each level that is worth having. A pinned worker's is for its one task, and at full quality unless the pin says otherwise. */
    private Stream<PlannedContract> contractsFor(Worker worker) {
        Pin pin = pins.get(worker.id());
        Map<String, Capability> able = new TreeMap<>();
        for (String task : tasks) {
            if ((pin == null || pin.task().equals(task)) && !exclusions.bar(worker.id(), task)) {
                requireNonNull(capabilities.get(task))
                        .apply(worker)
                        .ifPresent(capability -> able.put(task, capability));
            }
        }
        Tariff tariff = new Tariff(
                worker.rates(),
                workloads.of(worker.id()),
                facts.site().standardIncentive(),
                Floor.at(facts.site()).forContracts());
        Optional<PlannedContract> hard = priced(worker, able, tariff, Level.HARD);
        Optional<PlannedContract> soft = priced(worker, able, tariff, Level.SOFT);
        if (pin != null) {
            return (pin.level() == Level.SOFT ? soft : hard).stream();
        }
        Optional<PlannedContract> cheaper =
                soft.filter(contract -> hard.orElseThrow().payment().exceeds(contract.payment()));
        return cheaper.isPresent() && tariff.lossPerLoad(Level.SOFT) == 0
                ? cheaper.stream()
                : Stream.concat(hard.stream(), cheaper.stream());
    }

    /** One price for all its tasks: that of the dearest. */
    private Optional<PlannedContract> priced(Worker worker, Map<String, Capability> able, Tariff tariff, Level level) {
        Map<String, Double> qualities = new TreeMap<>();
        able.forEach((task, capability) -> qualities.put(task, capability.quality()));
        return qualities.values().stream()
                .min(Comparator.naturalOrder())
                .filter(least -> level == Level.HARD || tariff.offers(level, least))
                .map(least -> new PlannedContract(
                        worker.id(),
                        null,
                        level,
                        able.values().stream()
                                .map(capability -> tariff.price(level, capability.quality(), capability.cost()))
                                .reduce(Money.ZERO, Money::max),
                        least,
                        tariff.lossPerLoad(level),
                        workloads.of(worker.id()),
                        false,
                        qualities));
    }

    private void requirePinsHonoured(List<PlannedContract> contracts) {
        for (int i = 0; i < wishes.pins().size(); i++) {
            Pin pin = wishes.pins().get(i);
            PlannedContract held = contracts.stream()
                    .filter(contract -> contract.worker().equals(pin.worker()))
                    .findFirst()
                    .orElse(null);
            if (held == null || !(pin.task().equals(held.task()) || held.tasks().containsKey(pin.task()))) {
                throw PinFaults.unmatched(i, pin, held != null, exclusions);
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
