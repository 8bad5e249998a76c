package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.Signed;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Poses a site to the contract planner. */
final class SiteProblem {
    private SiteProblem() {}

    /** Those who are open to a new contract: all who are active, or if that is more than a problem holds, the most reliable. */
    static List<Worker> pool(SiteFacts facts, Wishes wishes, Attendance attendance) {
        Set<String> pinned = wishes.pins().stream().map(Pin::worker).collect(Collectors.toSet());
        long openTasks = facts.tasks().stream()
                .filter(task -> task.capabilities().isEmpty())
                .count();
        long listed = facts.tasks().stream()
                .mapToLong(task -> task.capabilities().size())
                .sum();
        return facts.workers().stream()
                .filter(worker -> worker.activeOn(facts.from()))
                .sorted(Comparator.comparingDouble(worker -> pinned.contains(worker.id())
                        ? -2
                        : -attendance.of(worker.id()).rate()))
                .limit(Math.max(0, ContractProblem.MOST_CAPABILITIES - listed) / Math.max(1, openTasks))
                .toList();
    }

    static ContractProblem pose(
            SiteFacts facts,
            Wishes wishes,
            Attendance attendance,
            Workloads workloads,
            List<Worker> pool,
            Map<String, Double> limits) {
        List<Supply> supply = facts.workers().stream()
                .map(worker -> new Supply(
                        worker.id(),
                        worker.activeOn(facts.from())
                                ? attendance.of(worker.id()).rate()
                                : 0,
                        workloads.of(worker.id()),
                        worker.rates()))
                .toList();
        List<Demand> demand = facts.tasks().stream()
                .map(task -> new Demand(
                        task.id(),
                        task.qualityTarget(),
                        1,
                        requireNonNull(limits.get(task.id())),
                        task.budget(),
                        1,
                        task.maxOverrunRisk(),
                        task.priority()))
                .toList();
        List<Skill> skills = new ArrayList<>();
        for (Task task : facts.tasks()) {
            Function<Worker, Optional<Capability>> terms = task.capabilityLookup();
            pool.forEach(worker -> terms.apply(worker)
                    .ifPresent(able -> skills.add(new Skill(worker.id(), task.id(), able.quality(), able.cost()))));
        }
        List<Signed> signed = facts.signed().stream()
                .map(contract -> new Signed(
                        contract.worker(),
                        contract.task(),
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
                attendance.overall());
    }
}
