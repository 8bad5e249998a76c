package io.crewcast.bench.solvers;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Tariff;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.internal.CpSat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The usual way to put chance constraints to a general solver: sample some rounds, and let each task miss its target or
 * its budget in only so many. CP-SAT solves that, and the exact evaluator then judges the plan.
 */
final class ScenarioModel {
    private static final int ROUNDS = 100;
    private static final long GUARANTEE_WORTH = 1_000_000;

    /** The true figures of its plan, and how many tasks break the overrun limit that no plan may break. */
    record Outcome(double objective, int guaranteed, int overrunning) {}

    private record Choice(Member member, double[] loads, BoolVar signed) {}

    private final ContractProblem problem;
    private final CpModel model = CpSat.model();
    private final LinearExprBuilder objective = LinearExpr.newBuilder();
    private final Map<String, List<Choice>> byTask = new HashMap<>();

    ScenarioModel(ContractProblem problem, long seed) {
        this.problem = problem;
        problem.tasks().forEach(task -> byTask.put(task.id(), new ArrayList<>()));
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, List<Skill>> skills = problem.capabilities().stream().collect(Collectors.groupingBy(Skill::worker));
        problem.workers().forEach(worker -> addWorker(worker, skills.getOrDefault(worker.id(), List.of()), random));
        problem.tasks().forEach(this::addTask);
        model.maximize(objective);
    }

    Optional<Outcome> solve(Duration limit) {
        CpSolver solver = CpSat.solver(new Effort(Limits.ofTime(limit, 1, System::nanoTime)), 1);
        if (!CpSat.answered(solver.solve(model))) {
            return Optional.empty();
        }
        double value = 0;
        int guaranteed = 0;
        int overrunning = 0;
        for (Demand task : problem.tasks()) {
            Crew crew = new Crew(choices(task).stream()
                    .filter(choice -> solver.booleanValue(choice.signed))
                    .map(Choice::member)
                    .toList());
            boolean overruns = crew.overrunRisk(task.payLimit()) > task.maxOverrunRisk();
            value += maximises() ? crew.expectedQuality() : crew.expectedPay();
            guaranteed += !overruns && crew.shortfallRisk(task.target()) <= task.maxShortfallRisk() ? 1 : 0;
            overrunning += overruns ? 1 : 0;
        }
        return Optional.of(new Outcome(value, guaranteed, overrunning));
    }

    /** A round's load is NaN where the worker is absent. */
    private void addWorker(Supply worker, List<Skill> skills, SplittableRandom random) {
        double[] loads = DoubleStream.generate(() -> random.nextDouble() < worker.attendance()
                        ? worker.workload().quantile(random.nextDouble())
                        : Double.NaN)
                .limit(ROUNDS)
                .toArray();
        Tariff tariff = new Tariff(worker.rates(), worker.workload(), problem.standardIncentive());
        List<Literal> contracts = new ArrayList<>();
        for (Skill skill : skills) {
            for (Level level : Level.values()) {
                if (tariff.offers(level, skill.quality())) {
                    Money price = tariff.price(level, skill.quality(), skill.cost());
                    Member member = new Member(
                            worker.attendance(), price, skill.quality(), tariff.lossPerLoad(level), worker.workload());
                    BoolVar signed = model.newBoolVar("");
                    contracts.add(signed);
                    requireNonNull(byTask.get(skill.task())).add(new Choice(member, loads, signed));
                    objective.addTerm(
                            signed,
                            Generator.thousandths(
                                    worker.attendance() * (maximises() ? member.meanQuality() : -price.amount())));
                }
            }
        }
        model.addAtMostOne(contracts);
    }

    private void addTask(Demand task) {
        BoolVar guaranteed = model.newBoolVar("");
        objective.addTerm(guaranteed, GUARANTEE_WORTH);
        LinearExprBuilder shortfalls = LinearExpr.newBuilder();
        LinearExprBuilder overruns = LinearExpr.newBuilder();
        for (int round = 0; round < ROUNDS; round++) {
            LinearExprBuilder quality = LinearExpr.newBuilder();
            LinearExprBuilder pay = LinearExpr.newBuilder();
            for (Choice choice : choices(task)) {
                if (!Double.isNaN(choice.loads[round])) {
                    quality.addTerm(choice.signed, Generator.thousandths(choice.member.qualityAt(choice.loads[round])));
                    pay.addTerm(choice.signed, choice.member.payment().cents());
                }
            }
            BoolVar fallsShort = model.newBoolVar("");
            BoolVar overpays = model.newBoolVar("");
            model.addGreaterOrEqual(quality, Generator.thousandths(task.target()))
                    .onlyEnforceIf(fallsShort.not());
            model.addLessOrEqual(pay, task.payLimit().cents()).onlyEnforceIf(overpays.not());
            shortfalls.add(fallsShort);
            overruns.add(overpays);
        }
        model.addLessOrEqual(shortfalls, (long) (ROUNDS * task.maxShortfallRisk()))
                .onlyEnforceIf(guaranteed);
        model.addLessOrEqual(overruns, (long) (ROUNDS * task.maxOverrunRisk()));
    }

    private List<Choice> choices(Demand task) {
        return requireNonNull(byTask.get(task.id()));
    }

    private boolean maximises() {
        return problem.objective() == Objective.MAX_QUALITY;
    }
}
