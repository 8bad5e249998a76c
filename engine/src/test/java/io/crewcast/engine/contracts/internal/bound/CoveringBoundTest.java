package io.crewcast.engine.contracts.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.Samples;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.risk.ChanceConstraints;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CoveringBoundTest {
    private final Effort effort = new Effort(Limits.ofWork(Long.MAX_VALUE, 1));

    @Test
    void staysBelowTheCheapestCrewThatBruteForceFinds() {
        DoubleStream.Builder shares = DoubleStream.builder();
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ContractProblem problem =
                    Samples.crowd(random, 1, 7, random.nextDouble(0.8, 2.2), random.nextDouble(0.2, 0.6));
            Instance instance = Instance.of(seed % 3 == 0 ? Samples.pinned(problem) : problem);
            double[] prices = random.doubles(7, 0, 1).toArray();
            OptionalDouble cheapest = cheapest(instance, prices);
            if (cheapest.isPresent()) {
                double bound = bound(instance, prices, cheapest.getAsDouble() * random.nextDouble(1.05, 1.5));
                assertThat(bound).as("seed %d", seed).isLessThan(cheapest.getAsDouble() + 1e-9);
                shares.add(bound / cheapest.getAsDouble());
            }
        }
        var summary = shares.build().summaryStatistics();
        assertThat(summary.getCount()).isGreaterThan(30);
        assertThat(summary.getAverage()).isGreaterThan(0.85);
    }

    /** The hardest case for a proof: the only crew meets its limit with nothing to spare. */
    @Test
    void admitsALargeCrewThatJustKeepsItsLimit() {
        for (int seed = 0; seed < 10; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ContractProblem free = Samples.crowd(random, 1, 12 + seed, 3, 1);
            ContractProblem pinned = free.withPins(free.workers().stream()
                    .map(worker -> new Pin(worker.id(), "t0", random.nextBoolean() ? Level.SOFT : Level.HARD))
                    .toList());
            Instance instance = Instance.of(pinned);
            TaskCandidates all = instance.tasks().get(0);
            TaskCrew crew = TaskCrew.of(all.candidates(), true);
            double risk = crew.toCrew().shortfallRisk(3, instance.scenarios());
            Demand demand = new Demand("t0", 3, 1, risk, all.demand().budget(), 1, 1, 1);
            Candidate[] optional = Arrays.stream(all.candidates())
                    .map(c -> new Candidate(
                            c.worker(),
                            0,
                            c.key(),
                            c.level(),
                            false,
                            false,
                            c.value(),
                            c.member(),
                            c.delivery(),
                            c.saving()))
                    .toArray(Candidate[]::new);
            TaskCandidates task = new TaskCandidates(0, demand, optional, all.workers(), new Candidate[0]);

            double bound = bound(
                    new Instance(Objective.MIN_COST, instance.workers(), List.of(task), instance.scenarios()),
                    new double[optional.length],
                    -1.2 * crew.value());

            assertThat(bound / -crew.value()).as("seed %d", seed).isBetween(0.85, 1 + 1e-9);
        }
    }

    /** After every resolution. The known cost is above the optimum, so that it cannot hide a bound that is too high. */
    private double bound(Instance instance, double[] prices, double knownCost) {
        TaskCandidates task = instance.tasks().get(0);
        CoveringBound bound =
                new CoveringBound(task, instance.scenarios(), task.map(candidate -> candidate.reducedValue(prices)));
        boolean refined = true;
        while (refined) {
            refined = bound.refine(knownCost, effort);
        }
        return bound.proven();
    }

    private OptionalDouble cheapest(Instance instance, double[] prices) {
        TaskCandidates task = instance.tasks().get(0);
        List<List<Candidate>> crews = List.of(List.of());
        for (int[] levels : instance.positionsByWorker(task.candidates())) {
            List<List<Candidate>> longer =
                    new ArrayList<>(task.candidates()[levels[0]].mandatory() ? List.of() : crews);
            for (int c : levels) {
                crews.forEach(crew -> longer.add(Stream.concat(crew.stream(), Stream.of(task.candidates()[c]))
                        .toList()));
            }
            crews = longer;
        }
        ChanceConstraints constraints = new ChanceConstraints(task.demand(), instance.scenarios());
        return crews.stream()
                .map(members -> TaskCrew.of(members.toArray(Candidate[]::new), true))
                .sorted(Comparator.comparingDouble(crew -> -crew.reducedValue(prices)))
                .filter(crew -> constraints.meetsShortfallLimit(crew.members(), crew.size(), effort))
                .mapToDouble(crew -> -crew.reducedValue(prices))
                .findFirst();
    }
}
