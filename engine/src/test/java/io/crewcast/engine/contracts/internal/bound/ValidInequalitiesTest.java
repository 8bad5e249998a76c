package io.crewcast.engine.contracts.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Samples;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Rewards;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValidInequalitiesTest {
    @Test
    void admitEveryCrewThatJustKeepsItsShortfallLimitOverGoodAndPoorRounds() {
        List<Scenario> rounds =
                List.of(new Scenario(1, -1), new Scenario(2, -0.3), new Scenario(3, 0), new Scenario(1, 1));
        for (int size = 3; size < 30; size++) {
            Function<Double, TaskCandidates> task = risk -> Instance.of(ContractProblem.of(
                                    Objective.MIN_COST,
                                    0,
                                    Samples.heads(30, 0.6, 3, "99").workers(),
                                    List.of(new Demand("t", 3, 1, risk, Money.of("99"), 1, 0.1, 1)),
                                    Samples.heads(30, 0.6, 3, "99").capabilities())
                            .withScenarios(rounds))
                    .tasks()
                    .get(0);
            Candidate[] candidates = task.apply(0.1).candidates();
            int[] chosen = IntStream.range(0, size).toArray();
            double risk = TaskCrew.toCrew(candidates, size).shortfallRisk(3, rounds);

            assertThat(new ValidInequalities(task.apply(risk), rounds, true, false).cases(size))
                    .as("%d workers", size)
                    .anyMatch(inequalities -> new CaseRelaxation(
                                    candidates, new double[candidates.length], chosen.length, inequalities)
                            .admits(chosen));
        }
    }

    /** A bound is only a proof if no feasible crew falls between the cases. */
    @Test
    void admitEveryCrewOfUnreliableWorkersThatJustKeepsItsBudget() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Supply> workers = IntStream.range(0, 14)
                    .mapToObj(i ->
                            new Supply("w" + i, random.nextDouble(0.3, 0.8), Workload.constant(3), 0.1, 0.15, 1, 0.3))
                    .toList();
            List<Skill> skills = workers.stream()
                    .map(worker -> new Skill(worker.id(), "t", 4, random.nextDouble(1, 2)))
                    .toList();
            double risk = random.nextDouble(0.02, 0.4);
            Function<Money, TaskCandidates> task = budget -> Instance.of(ContractProblem.of(
                            Objective.MAX_QUALITY,
                            0,
                            workers,
                            List.of(new Demand("t", 1, 1, 0.1, budget, 1, risk, 1)),
                            skills))
                    .tasks()
                    .get(0);
            Candidate[] candidates = task.apply(Money.ZERO).candidates();
            double hard = random.nextDouble();
            int[] chosen = IntStream.range(0, random.nextInt(3, 15))
                    .map(worker -> 2 * worker + (random.nextDouble() < hard ? 1 : 0))
                    .toArray();
            Crew crew = new Crew(Arrays.stream(chosen)
                    .mapToObj(candidate -> candidates[candidate].member())
                    .toList());
            Money budget = Rewards.least(Money.ZERO, crew.fullPay(), limit -> crew.overrunRisk(limit) <= risk);

            assertThat(new ValidInequalities(task.apply(budget), Scenario.INDEPENDENT, false, true)
                            .cases(chosen.length))
                    .as("seed %d", seed)
                    .anyMatch(inequalities -> new CaseRelaxation(
                                    candidates, new double[candidates.length], chosen.length, inequalities)
                            .admits(chosen));
        }
    }
}
