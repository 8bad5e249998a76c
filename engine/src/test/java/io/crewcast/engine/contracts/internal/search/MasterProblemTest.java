package io.crewcast.engine.contracts.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Samples;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MasterProblemTest {
    private final Instance instance = Instance.of(twoTasksForTwoOfFiveWorkers());

    private final Effort effort = new Effort(Limits.ofWork(100_000_000, 1));
    private final double[] prices = new double[5];
    private final List<CrewSubproblem> subproblems = instance.tasks().stream()
            .map(task -> new CrewSubproblem(instance, task, new SplittableRandom(1), effort))
            .toList();

    @Test
    void picksTheCheapestConfirmedCrewsThatShareNoWorker() {
        claimGuarantee(0, 0, 1);
        claimGuarantee(0, 1, 2);
        claimGuarantee(0, 4);
        claimGuarantee(1, 0, 3);
        claimGuarantee(1, 2, 3, 4);
        Incumbent incumbent =
                new Incumbent(instance, CrewSubproblem.mandatoryPlan(instance, subproblems), progress -> {});

        new MasterProblem(instance, subproblems, new double[] {100, 100}, incumbent).solve(prices, 1, effort);

        assertThat(incumbent.plan().crews())
                .map(crew ->
                        Arrays.stream(crew.members()).map(Candidate::worker).toList())
                .containsExactly(List.of(1, 2), List.of(0, 3));
    }

    private static ContractProblem twoTasksForTwoOfFiveWorkers() {
        List<Supply> workers = Samples.heads(5, 1, 2, "50").workers();
        List<String> tasks = List.of("a", "b");
        return ContractProblem.of(
                Objective.MIN_COST,
                0,
                workers,
                tasks.stream()
                        .map(task -> new Demand(task, 2, 1, 0.1, Money.of("50"), 1, 0.1, 1))
                        .toList(),
                tasks.stream()
                        .flatMap(task -> workers.stream().map(worker -> new Skill(worker.id(), task, 1, 2)))
                        .toList());
    }

    private void claimGuarantee(int task, int... workers) {
        Candidate[] members = Arrays.stream(workers)
                .mapToObj(worker -> instance.tasks().get(task).candidates()[worker])
                .toArray(Candidate[]::new);
        subproblems.get(task).remember(TaskCrew.of(members, true), prices);
    }
}
