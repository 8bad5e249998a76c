package io.crewcast.engine.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.allocation.AllocationPlan.Load;
import io.crewcast.engine.allocation.AllocationProblem.Chore;
import io.crewcast.engine.allocation.AllocationProblem.Performer;
import io.crewcast.engine.performance.Bundle;
import io.crewcast.engine.performance.PerformanceModel;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationSolverTest {
    private static final PerformanceModel EVEN = new PerformanceModel(0, 0, 1, 0, 0, 0);

    @Test
    void matchesExhaustiveSearchAndNoRuleOfThumbBeatsIt() {
        Random random = new Random(1);
        for (int trial = 0; trial < 15; trial++) {
            AllocationProblem problem = new AllocationProblem(
                    IntStream.range(0, 6)
                            .mapToObj(i -> new Chore(
                                    "t" + i,
                                    random.nextInt(1, 6),
                                    random.nextDouble(),
                                    random.nextInt(1, 5),
                                    random.nextInt(4) == 0 ? 2.0 : 1.0))
                            .toList(),
                    IntStream.range(0, 3)
                            .mapToObj(i -> new Performer(
                                    "w" + i,
                                    8.0,
                                    random.nextDouble(),
                                    new PerformanceModel(
                                            1,
                                            0.1,
                                            random.nextGaussian(),
                                            random.nextGaussian(),
                                            random.nextGaussian(),
                                            1)))
                            .toList());
            double best = IntStream.range(0, 729)
                    .mapToDouble(code -> outcome(problem, code))
                    .max()
                    .orElseThrow();
            assertThat(solve(problem, AllocationMethod.AUTO).objective()).isCloseTo(best, within(1e-6));
            for (AllocationMethod method : AllocationMethod.values()) {
                AllocationPlan plan = solve(problem, method);
                assertThat(plan.workers())
                        .allMatch(load -> load.effortDue() <= 8)
                        .flatExtracting(Load::tasks)
                        .hasSize(6)
                        .doesNotHaveDuplicates();
                assertThat(plan.objective()).isLessThanOrEqualTo(best + 1e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 1, no worker has the capacity", "3, 3, capacities add up to 6", "2, 3, cannot be packed"})
    void saysWhyThereIsNoAllocation(double effort, int tasks, String reason) {
        AllocationPlan plan = solve(
                new AllocationProblem(
                        IntStream.range(0, tasks)
                                .mapToObj(i -> new Chore("t" + i, 1, 0, effort, null))
                                .toList(),
                        List.of(new Performer("a", 3.0, 0, EVEN), new Performer("b", 3.0, 0, EVEN))),
                AllocationMethod.AUTO);
        assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(plan.notes().get(0)).contains(reason);
    }

    private static AllocationPlan solve(AllocationProblem problem, AllocationMethod method) {
        return AllocationSolver.solve(problem, method, Limits.ofWork(100_000_000, 1));
    }

    /** The code's digits in base 3 name each task's worker. */
    private static double outcome(AllocationProblem problem, int code) {
        double sum = 0;
        for (int worker = 0; worker < 3; worker++) {
            int digit = worker;
            List<Chore> own = IntStream.range(0, 6)
                    .filter(task -> code / (int) Math.pow(3, task) % 3 == digit)
                    .mapToObj(problem.tasks()::get)
                    .toList();
            Performer performer = problem.workers().get(worker);
            sum += own.stream().mapToDouble(Chore::effortDue).sum() > 8
                    ? Double.NEGATIVE_INFINITY
                    : performer
                            .model()
                            .predict(
                                    own.stream().map(Chore::bundle).reduce(Bundle.EMPTY, Bundle::plus),
                                    performer.reputation());
        }
        return sum;
    }
}
