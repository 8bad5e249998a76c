package io.crewcast.engine.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CpSatModelTest {
    @Test
    void findsAndProvesWhatExhaustiveSearchDoesInAnyUnit() {
        for (int seed = 0; seed < 60; seed++) {
            Model model = model(new SplittableRandom(seed));
            Best exhaustive = new Best(model);
            new ClassicAssigner(model, exhaustive).exhaustive(effort(Long.MAX_VALUE));
            Best best = new Best(model);

            best.tighten(new CpSatModel(model, option -> true).solve(best, seed, effort(100_000_000)));

            assertThat(best.proven()).as("seed %d", seed).isTrue();
            assertThat(best.exists()).as("seed %d", seed).isEqualTo(exhaustive.exists());
            if (best.exists()) {
                assertThat(best.value()).isCloseTo(exhaustive.value(), within(1e-9 * Math.abs(best.value())));
            }
        }
    }

    @Test
    void cutsOffAnAnswerThatFitsOnlyByRounding() {
        Model model = new Model(
                new double[] {1e12}, new boolean[2], new int[] {0, 1}, new int[2], new double[] {2, 3}, new double[] {
                    5e11, 5e11 + 1
                });
        Best best = new Best(model);

        double bound = new CpSatModel(model, option -> true).solve(best, 1, effort(100_000_000));

        assertThat(best.choice()).containsExactly(Model.NONE, 1);
        assertThat(bound).isEqualTo(3);
    }

    @Test
    void runningOutOfWorkProvesNothing() {
        Model model = model(new SplittableRandom(1));

        assertThat(new CpSatModel(model, option -> true).solve(new Best(model), 1, effort(1)))
                .isEqualTo(Double.POSITIVE_INFINITY);
    }

    /** Two bins and six items, whose weights and values have no common grain. */
    private static Model model(SplittableRandom random) {
        double weightUnit = Math.pow(10, random.nextInt(-6, 12));
        double valueUnit = Math.pow(10, random.nextInt(-2, 12));
        boolean[] required = new boolean[6];
        IntStream.range(0, 6).forEach(item -> required[item] = random.nextBoolean());
        double[] weight = random.doubles(12, 0, weightUnit).toArray();
        Arrays.sort(weight, 0, 6);
        Arrays.sort(weight, 6, 12);
        return new Model(
                new double[] {weightUnit, weightUnit},
                required,
                IntStream.range(0, 12).map(option -> option % 6).toArray(),
                IntStream.range(0, 12).map(option -> option / 6).toArray(),
                random.doubles(12, -valueUnit, 2 * valueUnit).toArray(),
                weight);
    }

    private static Effort effort(long work) {
        return new Effort(Limits.ofWork(work, 1));
    }
}
