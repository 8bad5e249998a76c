package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.Signed;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.solve.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Poses a site to the contract planner. */
public final class SiteProblem {
    private final SiteFacts facts;
    private final Wishes wishes;
    private final List<Contract> kept;
    private final List<Supply> supply;
    private final List<Skill> skills = new ArrayList<>();
    private final int considered;

    SiteProblem(
            SiteFacts facts,
            Wishes wishes,
            List<Worker> open,
            List<Contract> kept,
            ToDoubleFunction<String> rate,
            Workloads workloads) {
        this.facts = facts;
        this.kept = kept;
        this.wishes = wishes;

        this.supply = facts.workers().stream()
                .map(worker -> new Supply(
                        worker.id(), rate.applyAsDouble(worker.id()), workloads.of(worker.id()), worker.rates()))
                .toList();
        List<Worker> pool = mostReliable(open, rate);
        this.considered = pool.size();
        Floor floor = Floor.at(facts.site());
        for (Task task : facts.tasks()) {
            Function<Worker, Optional<Capability>> terms = task.capabilityLookup();
            pool.forEach(worker -> terms.apply(worker)
                    .map(able -> floor.costed(worker, able))
                    .ifPresent(able -> skills.add(new Skill(worker.id(), task.id(), able.quality(), able.cost()))));
        }
    }

    /** The least-cost problem that takes these rates as true and independent, for comparison with the estimator. */
    public static ContractProblem ofRates(SiteFacts facts, ToDoubleFunction<String> rate) {
        List<Worker> eligible = facts.workers().stream()
                .filter(worker -> Eligibility.allows(worker, facts.site(), facts.from()))
                .toList();
        return new SiteProblem(
                        facts,
                        Wishes.of(Objective.MIN_COST, Method.AUTO),
                        eligible,
                        facts.signed(),
                        rate,
                        facts.workloads())
                .pose(Task::maxShortfallRisk, List.of());
    }

    /** How many workers are open to a new contract. */
    int considered() {
        return considered;
    }

    ContractProblem pose(ToDoubleFunction<Task> shortfallLimit, List<Scenario> scenarios) {
        List<Demand> demand = demand(facts, shortfallLimit);
        List<Signed> signed = kept.stream()
                .filter(contract -> contract.task() != null)
                .map(contract -> new Signed(
                        contract.worker(),
                        requireNonNull(contract.task()),
                        contract.level(),
                        contract.payment(),
                        contract.quality(),
                        contract.qualityLossPerLoad(),
                        contract.workload()))
                .toList();
        return new ContractProblem(
                wishes.objective(),
                facts.site().standardIncentive(),
                supply,
                demand,
                skills,
                wishes.pins(),
                wishes.exclusions(),
                signed,
                scenarios,
                Floor.at(facts.site()).forContracts());
    }

    /** In the order of the tasks' ids. */
    static List<Demand> demand(SiteFacts facts, ToDoubleFunction<Task> shortfallLimit) {
        return facts.tasks().stream()
                .sorted(Comparator.comparing(Task::id))
                .map(task -> CrewRisk.demand(task, shortfallLimit.applyAsDouble(task)))
                .toList();
    }

    /** All of these, or if that is more than a problem holds, the pinned and the most reliable. */
    private List<Worker> mostReliable(List<Worker> open, ToDoubleFunction<String> rate) {
        Set<String> pinned = wishes.pins().stream().map(Pin::worker).collect(Collectors.toSet());
        long openTasks = facts.tasks().stream()
                .filter(task -> task.capabilities().isEmpty())
                .count();
        long listed = facts.tasks().stream()
                .mapToLong(task -> task.capabilities().size())
                .sum();
        return open.stream()
                .sorted(Comparator.comparingDouble(
                        worker -> pinned.contains(worker.id()) ? -2 : -rate.applyAsDouble(worker.id())))
                .limit(Math.max(0, ContractProblem.MOST_CAPABILITIES - listed) / Math.max(1, openTasks))
                .toList();
    }
}
