package io.crewcast.engine.pool.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.risk.PoissonBinomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TurnoutTest {
    private static final List<Double> WEIGHTS = List.of(0.25, 0.75);
    private static final int TOO_FEW = 150;

    @Test
    void eachPoolOfASearchIsCountedAsIfItWereTheFirst() {
        Random random = new Random(1);
        Turnout turnout = new Turnout(WEIGHTS, TOO_FEW);
        List<double[]> pool = new ArrayList<>();
        for (int step = 0; step < 200; step++) {
            pool.subList(random.nextInt(pool.size() + 1), pool.size()).clear();
            for (int joining = random.nextInt(4) * 64 + random.nextInt(2); joining > 0; joining--) {
                pool.add(new double[] {random.nextDouble(), random.nextDouble()});
            }
            if (!pool.isEmpty() && random.nextInt(4) == 0) {
                pool.remove(random.nextInt(pool.size()));
            }

            assertThat(turnout.of(List.copyOf(pool))).containsExactly(afresh(pool), within(1e-15));
        }
    }

    private static double[] afresh(List<double[]> pool) {
        double[] mass = new double[TOO_FEW];
        for (int kind = 0; kind < WEIGHTS.size(); kind++) {
            int own = kind;
            double[] counts = PoissonBinomial.distribution(
                    pool.stream().mapToDouble(chances -> chances[own]).toArray(), TOO_FEW);
            for (int came = 0; came < TOO_FEW; came++) {
                mass[came] += WEIGHTS.get(kind) * counts[came];
            }
        }
        return mass;
    }
}
