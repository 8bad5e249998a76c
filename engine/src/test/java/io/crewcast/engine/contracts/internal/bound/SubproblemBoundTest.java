package io.crewcast.engine.contracts.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Samples;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SubproblemBoundTest {
    @Test
    void staysAboveTheBestCrewAndComesDownToIt() {
        for (int seed = 0; seed < 150; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ContractProblem problem = Samples.random(random, 1, 6 + random.nextInt(2));
            Instance instance = Instance.of(seed % 3 == 0 ? Samples.pinned(problem) : problem);
            Effort effort = new Effort(Limits.ofWork(Long.MAX_VALUE, seed));
            CrewSubproblem subproblem =
                    new CrewSubproblem(instance, instance.tasks().get(0), random, effort);
            double[] prices = random.doubles(instance.workers().size(), 0, 1.5).toArray();
            TaskCrew first = subproblem.solveConfirmed(
                    new double[prices.length], new boolean[prices.length], CrewSubproblem.GUARANTEE_FIRST, 0, effort);
            boolean guarantee = first.guaranteed() && random.nextInt(4) > 0;
            double best = bestReducedValue(subproblem, prices, guarantee, new Candidate[prices.length], 0, 0, effort);

            SubproblemBound bound = new SubproblemBound(subproblem, prices, first, guarantee, effort);
            assertThat(bound.proven()).as("seed %d", seed).isGreaterThan(best - 1e-9);
            bound.relaxCases(effort);
            bound.tighten(0.5, effort);
            assertThat(bound.proven()).as("seed %d", seed).isGreaterThan(best - 1e-9);
            bound.tighten(1, effort);
            assertThat(bound.proven()).as("seed %d", seed).isCloseTo(best, within(1e-9));
        }
    }

    private static double bestReducedValue(
            CrewSubproblem subproblem,
            double[] prices,
            boolean guarantee,
            Candidate[] crew,
            int size,
            int worker,
            Effort effort) {
        if (worker == prices.length) {
            boolean feasible = subproblem.constraints().meetsOverrunLimit(crew, size, effort)
                    && (!guarantee || subproblem.constraints().meetsShortfallLimit(crew, size, effort));
            return feasible
                    ? TaskCrew.of(Arrays.copyOf(crew, size), guarantee).reducedValue(prices)
                    : Double.NEGATIVE_INFINITY;
        }
        List<Candidate> own = Arrays.stream(subproblem.task().candidates())
                .filter(candidate -> candidate.worker() == worker)
                .toList();
        double best = own.stream().anyMatch(Candidate::mandatory)
                ? Double.NEGATIVE_INFINITY
                : bestReducedValue(subproblem, prices, guarantee, crew, size, worker + 1, effort);
        for (Candidate candidate : own) {
            crew[size] = candidate;
            best = Math.max(best, bestReducedValue(subproblem, prices, guarantee, crew, size + 1, worker + 1, effort));
        }
        return best;
    }
}
