package io.crewcast.engine.contracts.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Samples;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.contracts.internal.search.GreedyConstruction;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LagrangianBoundTest {
    @Test
    void twinTasksShareOneBoundAndEachCounts() {
        ContractProblem three = Samples.crowd(new SplittableRandom(1), 3, 20, 1, 0.4);
        ContractProblem one = Samples.crowd(new SplittableRandom(1), 1, 20, 1, 0.4);

        assertThat(boundAtZeroPrices(three)).isPositive().isCloseTo(3 * boundAtZeroPrices(one), within(1e-9));
    }

    @Test
    void aTaskWithOtherCandidatesIsNoTwin() {
        List<TaskCandidates> tasks = Instance.of(Samples.crowd(new SplittableRandom(1), 3, 20, 1, 0.4)
                        .withExclusions(List.of(new Exclusion("w4", "t2"))))
                .tasks();

        assertThat(tasks).map(tasks.get(0)::isTwinOf).containsExactly(true, true, false);
    }

    private static Double boundAtZeroPrices(ContractProblem problem) {
        Instance instance = Instance.of(problem);
        Effort effort = new Effort(Limits.ofWork(Long.MAX_VALUE, 1));
        List<CrewSubproblem> subproblems = instance.tasks().stream()
                .map(task -> new CrewSubproblem(instance, task, new SplittableRandom(1), effort))
                .toList();
        Incumbent incumbent =
                new Incumbent(instance, CrewSubproblem.mandatoryPlan(instance, subproblems), progress -> {});
        GreedyConstruction.run(instance, subproblems, incumbent, effort);
        new LagrangianBound(instance, subproblems, incumbent)
                .prove(new double[instance.workers().size()], effort);
        return incumbent.progress().bound();
    }
}
