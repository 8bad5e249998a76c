package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.internal.model.Exclusions;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Tariff;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.week.Wage;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prices the contracts that a worker could hold at a site. Where shifts differ, a price is that of the dearest. */
final class Pricing {
    private final Site site;
    private final Floor floor;
    private final Workloads workloads;
    private final Exclusions exclusions;

    /** Most workers can do the same tasks equally well, and share one map of them. */
    private final Map<Map<String, Double>, Map<String, Double>> knownQualities = new ConcurrentHashMap<>();

    private final Map<String, Function<Worker, Optional<Capability>>> capabilities = new TreeMap<>();

    Pricing(SiteFacts facts, Wishes wishes, Workloads workloads) {
        this.site = facts.site();
        this.floor = Floor.at(site);
        this.workloads = workloads;
        this.exclusions = new Exclusions(wishes.exclusions());
        facts.tasks().forEach(task -> capabilities.put(task.id(), task.capabilityLookup()));
    }

    /**
     * For all the tasks that it can do, one at each level that is worth having, the fuller first. A worker who is pinned to a task
     * has only that one, at full quality unless the pin says otherwise.
     */
    Stream<PlannedContract> pooled(Worker worker, @Nullable Pin pin) {
        String only = pin == null ? null : pin.task();
        Map<String, Double> own = new LinkedHashMap<>();
        Set<Capability> terms = new HashSet<>();
        capabilities.forEach((task, lookup) -> lookup.apply(worker)
                .filter(capability -> (only == null || only.equals(task)) && !exclusions.bar(worker.id(), task))
                .ifPresent(capability -> {
                    own.put(task, capability.quality());
                    terms.add(capability);
                }));
        Map<String, Double> qualities = knownQualities.computeIfAbsent(own, Collections::unmodifiableMap);
        List<Capability> able = terms.stream()
                .map(capability -> floor.costed(worker, capability))
                .toList();
        Tariff tariff = tariff(worker, workloads.of(worker.id()));
        Optional<PlannedContract> hard = priced(worker, able, qualities, tariff, Level.HARD);
        Optional<PlannedContract> soft = priced(worker, able, qualities, tariff, Level.SOFT);
        if (pin != null) {
            return (pin.level() == Level.SOFT ? soft : hard).stream();
        }
        Optional<PlannedContract> cheaper =
                soft.filter(contract -> hard.orElseThrow().payment().exceeds(contract.payment()));
        return cheaper.isPresent() && tariff.lossPerLoad(Level.SOFT) == 0
                ? cheaper.stream()
                : Stream.concat(hard.stream(), cheaper.stream());
    }

    /** A new contract with its rates, if its price can differ from round to round. */
    PlannedContract withWage(PlannedContract contract, Worker worker) {
        if (contract.signed()
                || (worker.hourlyCost() == 0 && site.shifts().isEmpty() && site.crew() != CrewKind.ROSTERED)) {
            return contract;
        }
        Tariff tariff = tariff(worker, contract.workload());
        List<Capability> able = contract.qualityByTask().keySet().stream()
                .flatMap(task -> requireNonNull(capabilities.get(task)).apply(worker).stream())
                .toList();
        double cost = able.stream().mapToDouble(Capability::cost).max().orElse(0);
        double margin = able.stream()
                .mapToDouble(terms -> terms.cost() - cost + tariff.margin(contract.level(), terms.quality()))
                .max()
                .orElse(0);
        Wage wage = floor.wage(cost, worker.hourlyCost(), margin);
        return contract.priced(floor.priceOf(wage), contract.shifts(), wage);
    }

    private Tariff tariff(Worker worker, Workload workload) {
        return new Tariff(worker.rates(), workload, site.standardIncentive(), floor.forContracts());
    }

    /** One price for all its tasks: that of the dearest. */
    private Optional<PlannedContract> priced(
            Worker worker, List<Capability> able, Map<String, Double> qualities, Tariff tariff, Level level) {
        return able.stream()
                .map(Capability::quality)
                .min(Comparator.naturalOrder())
                .filter(least -> level == Level.HARD || tariff.offers(level, least))
                .map(least -> new PlannedContract(
                        worker.id(),
                        null,
                        level,
                        able.stream()
                                .map(capability -> tariff.price(level, capability.quality(), capability.cost()))
                                .reduce(Money.ZERO, Money::max),
                        least,
                        tariff.lossPerLoad(level),
                        workloads.of(worker.id()),
                        false,
                        qualities));
    }
}
