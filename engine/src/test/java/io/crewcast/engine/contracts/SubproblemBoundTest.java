package io.crewcast.engine.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
            CrewSubproblem recruiter =
                    new CrewSubproblem(instance, instance.needs().get(0), random, effort);
            double[] prices = random.doubles(instance.workers().size(), 0, 1.5).toArray();
            TaskCrew first = recruiter.recruitConfirmed(
                    new double[prices.length], new boolean[prices.length], CrewSubproblem.AT_ANY_PRICE, 0, effort);
            boolean cover = first.guaranteed() && random.nextInt(4) > 0;
            double best = bestProfit(recruiter, prices, cover, new Candidate[prices.length], 0, 0, effort);

            SubproblemBound ceiling = new SubproblemBound(recruiter, prices, first, cover, effort);
            assertThat(ceiling.proven()).as("seed %d", seed).isGreaterThan(best - 1e-9);
            ceiling.lower(0.5, effort);
            assertThat(ceiling.proven()).as("seed %d", seed).isGreaterThan(best - 1e-9);
            ceiling.lower(1, effort);
            assertThat(ceiling.proven()).as("seed %d", seed).isCloseTo(best, within(1e-9));
        }
    }

    private static double bestProfit(
            CrewSubproblem recruiter,
            double[] prices,
            boolean cover,
            Candidate[] crew,
            int size,
            int worker,
            Effort effort) {
        if (worker == prices.length) {
            boolean sound = recruiter.judge().affordable(crew, size, effort)
                    && (!cover || recruiter.judge().covered(crew, size, effort));
            return sound ? TaskCrew.of(Arrays.copyOf(crew, size), cover).profit(prices) : Double.NEGATIVE_INFINITY;
        }
        List<Candidate> own = Arrays.stream(recruiter.need().terms())
                .filter(term -> term.worker() == worker)
                .toList();
        double best = own.stream().anyMatch(Candidate::held)
                ? Double.NEGATIVE_INFINITY
                : bestProfit(recruiter, prices, cover, crew, size, worker + 1, effort);
        for (Candidate term : own) {
            crew[size] = term;
            best = Math.max(best, bestProfit(recruiter, prices, cover, crew, size + 1, worker + 1, effort));
        }
        return best;
    }
}
