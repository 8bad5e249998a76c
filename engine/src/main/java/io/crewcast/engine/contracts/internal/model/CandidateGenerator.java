package io.crewcast.engine.contracts.internal.model;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.Signed;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Tariff;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the candidates that a problem allows, given its signed contracts, pins and exclusions, and sets their pay. */
final class CandidateGenerator {
    private final ContractProblem problem;
    private final Map<String, WorkerProfile> profiles = new HashMap<>();
    private final Map<String, Integer> taskIndex = new HashMap<>();
    private final List<List<Candidate>> byTask = new ArrayList<>();
    private final Map<String, Signed> signed;
    private final Map<String, Pin> pins;
    private final Exclusions exclusions;

    CandidateGenerator(ContractProblem problem, List<Supply> workers, List<Demand> tasks, List<Scenario> scenarios) {
        this.problem = problem;
        for (Supply worker : workers) {
            profiles.put(worker.id(), WorkerProfile.of(profiles.size(), worker, problem, scenarios));
        }
        for (Demand task : tasks) {
            taskIndex.put(task.id(), byTask.size());
            byTask.add(new ArrayList<>());
        }
        signed = problem.signed().stream().collect(Collectors.toMap(Signed::worker, contract -> contract));
        pins = problem.pins().stream().collect(Collectors.toMap(Pin::worker, pin -> pin));
        exclusions = new Exclusions(problem.exclusions());
    }

    /** Returns the candidates of each task, and refuses a pin that none of them satisfies. Call it once. */
    List<List<Candidate>> generate() {
        problem.signed().forEach(this::addSigned);
        problem.capabilities().forEach(this::addLevels);
        for (int i = 0; i < problem.pins().size(); i++) {
            requireHonoured(i, problem.pins().get(i));
        }
        return byTask;
    }

    private void addSigned(Signed contract) {
        WorkerProfile worker = requireNonNull(profiles.get(contract.worker()));
        double loss = contract.level() == Level.SOFT ? contract.qualityLossPerLoad() : 0;
        Member member = new Member(
                worker.supply.attendance(), contract.payment(), contract.quality(), loss, contract.workload());
        add(worker, contract.task(), contract.level(), member, WorkloadSummary.of(contract.workload()));
    }

    private void addLevels(Skill skill) {
        WorkerProfile worker = requireNonNull(profiles.get(skill.worker()));
        Pin pin = pins.get(skill.worker());
        boolean eligible =
                pin == null ? worker.supply.attendance() > 0 : skill.task().equals(pin.task());
        if (!eligible || signed.containsKey(skill.worker()) || exclusions.bar(skill.worker(), skill.task())) {
            return;
        }
        Tariff tariff = worker.tariff;
        for (Level level : Level.values()) {
            if (tariff.offers(level, skill.quality()) && worthConsidering(level, pin, tariff, skill)) {
                Money payment = tariff.price(level, skill.quality(), skill.cost());
                Member member = new Member(
                        worker.supply.attendance(),
                        payment,
                        skill.quality(),
                        tariff.lossPerLoad(level),
                        worker.supply.workload());
                add(worker, skill.task(), level, member, worker.workload);
            }
        }
    }

    /** A level that is no cheaper and no better than the other is left out, unless it is pinned. */
    private static boolean worthConsidering(Level level, @Nullable Pin pin, Tariff tariff, Skill skill) {
        if (pin != null && pin.level() != null) {
            return level == pin.level();
        }
        boolean softIsCheaper = tariff.price(Level.HARD, skill.quality(), skill.cost())
                .exceeds(tariff.price(Level.SOFT, skill.quality(), skill.cost()));
        return level == Level.SOFT ? softIsCheaper : !softIsCheaper || tariff.lossPerLoad(Level.SOFT) > 0;
    }

    private void add(WorkerProfile worker, String taskId, Level level, Member member, WorkloadSummary workload) {
        int task = requireNonNull(taskIndex.get(taskId));
        double loss = member.qualityLossPerLoad();
        Summand delivery = new Summand(
                member.qualityAt(workload.mean),
                loss * loss * workload.variance,
                member.qualityAt(workload.most),
                member.qualityAt(workload.least),
                worker.presenceChances);
        double valueWhenPresent = problem.objective() == Objective.MAX_QUALITY
                ? delivery.mean()
                : -member.payment().amount();
        boolean isSigned = signed.containsKey(worker.supply.id());
        byTask.get(task)
                .add(new Candidate(
                        worker.index,
                        task,
                        key(worker.index, level),
                        level,
                        isSigned || pins.containsKey(worker.supply.id()),
                        isSigned,
                        member.attendance() * valueWhenPresent,
                        member,
                        delivery,
                        Summand.fixed((double) member.payment().cents(), worker.absenceChances)));
    }

    /** Zobrist hashing: each pair of a worker and a level has its own random bits, the same in every run. */
    private static long key(int worker, Level level) {
        return new SplittableRandom(2L * worker + (level == Level.HARD ? 0 : 1)).nextLong();
    }

    private void requireHonoured(int index, Pin pin) {
        int worker = requireNonNull(profiles.get(pin.worker())).index;
        if (byTask.get(requireNonNull(taskIndex.get(pin.task()))).stream()
                .anyMatch(candidate ->
                        candidate.worker() == worker && (pin.level() == null || pin.level() == candidate.level()))) {
            return;
        }
        throw PinFaults.unmatched(index, pin, signed.containsKey(pin.worker()), exclusions);
    }

    private record WorkloadSummary(double mean, double variance, double least, double most) {
        static WorkloadSummary of(Workload workload) {
            return new WorkloadSummary(
                    workload.expected(),
                    workload.varies() ? workload.distribution().getVariance() : 0,
                    workload.quantile(0),
                    workload.quantile(1));
        }
    }

    /** What all of one worker's candidates share, computed once. */
    private record WorkerProfile(
            int index,
            Supply supply,
            Tariff tariff,
            WorkloadSummary workload,
            double[] presenceChances,
            double[] absenceChances) {
        static WorkerProfile of(int index, Supply supply, ContractProblem problem, List<Scenario> scenarios) {
            double[] presenceChances = Stream.concat(scenarios.stream(), Scenario.INDEPENDENT.stream())
                    .mapToDouble(scenario -> scenario.attendance(supply.attendance()))
                    .toArray();
            return new WorkerProfile(
                    index,
                    supply,
                    new Tariff(supply.rates(), supply.workload(), problem.standardIncentive(), problem.rounding()),
                    WorkloadSummary.of(supply.workload()),
                    presenceChances,
                    Arrays.stream(presenceChances).map(chance -> 1 - chance).toArray());
        }
    }
}
