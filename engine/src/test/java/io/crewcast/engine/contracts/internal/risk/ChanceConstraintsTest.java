package io.crewcast.engine.contracts.internal.risk;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Samples;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.OverrunRule;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ChanceConstraintsTest {
    @Test
    void itsShortCutsAgreeWithTheExactEvaluator() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Instance instance = Instance.of(Samples.random(random, 1, 1 + random.nextInt(seed % 10 == 0 ? 40 : 14)));
            Set<Integer> seen = new HashSet<>();
            Candidate[] candidates = Arrays.stream(instance.candidates())
                    .filter(candidate -> random.nextInt(4) > 0 && seen.add(candidate.worker()))
                    .toArray(Candidate[]::new);
            Crew crew = TaskCrew.toCrew(candidates, candidates.length);
            double target = Math.rint(crew.expectedQuality() * random.nextDouble(0.5, 1.2));
            Money budget = Money.roundedDown(crew.expectedPay() * random.nextDouble(0.8, 1.4));
            double shortfall = crew.shortfallRisk(target, instance.scenarios());
            double overrun = OverrunRule.risk(crew, budget, instance.scenarios());
            Effort effort = new Effort(Limits.ofWork(Long.MAX_VALUE, seed));

            for (double slack : new double[] {-0.1, -0.005, 0.001, 0.1}) {
                double mostShortfall = Math.max(0, Math.min(1, shortfall + slack));
                double mostOverrun = Math.max(0, Math.min(1, overrun + slack));
                ChanceConstraints constraints = new ChanceConstraints(
                        new Demand("t", target, 1, mostShortfall, budget, 1, mostOverrun, 1), instance.scenarios());
                assertThat(constraints.meetsShortfallLimit(candidates, candidates.length, effort))
                        .as("seed %d", seed)
                        .isEqualTo(shortfall <= mostShortfall + Crew.TOLERANCE);
                assertThat(constraints.meetsOverrunLimit(candidates, candidates.length, effort))
                        .as("seed %d", seed)
                        .isEqualTo(overrun <= mostOverrun + Crew.TOLERANCE);
            }
        }
    }
}
