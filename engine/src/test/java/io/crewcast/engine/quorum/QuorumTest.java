package io.crewcast.engine.quorum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.PoissonBinomial;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuorumTest {
    private final Effort effort = new Effort(Limits.ofWork(Long.MAX_VALUE / 4, 1));

    @Test
    void theTallyAgreesWithTheExactDistribution() {
        double[] chances = new Random(1).doubles(300).toArray();
        Tally tally = new Tally(
                Arrays.stream(chances).mapToObj(p -> new Setting(0, p, 0)).toList());
        assertThat(tally.fewerThan(140)).isCloseTo(1 - PoissonBinomial.atLeast(chances, 140), within(1e-12));
        for (int i = 0; i < 20; i++) {
            double[] others = chances.clone();
            others[i] = 0;
            assertThat(tally.pivotal(chances[i], 140))
                    .isCloseTo(PoissonBinomial.distribution(others)[139], within(1e-12));
        }
    }

    @Test
    void aLadderFindsTheBestCentFromWhereverItStood() {
        DoubleUnaryOperator curve = reward -> 1 / (1 + Math.exp(5 - reward));
        Ladder ladder = Ladder.ofCents(Money.of("1"), Money.of("20"), curve);
        new Random(2).doubles(200, 0, 60).forEach(price -> {
            double best = IntStream.rangeClosed(100, 2000)
                    .mapToDouble(cents -> (price - cents / 100.0) * curve.applyAsDouble(cents / 100.0))
                    .max()
                    .orElseThrow();
            Setting found = ladder.at(price);
            assertThat(price * found.chance() - found.cost()).isCloseTo(Math.max(0, best), within(1e-12));
        });
    }

    @Test
    void comesCloseToExhaustiveSearchAndItsBoundStaysBelowIt() {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            List<PowerLever> levers = Stream.generate(
                            () -> new PowerLever(1, random.nextDouble(1, 5), random.nextDouble(0.5, 4), 9))
                    .limit(3)
                    .toList();
            int count = random.nextInt(1, 4);
            double confidence = random.nextDouble(0.3, 0.99);
            List<Setting> found =
                    Quorum.cheapest(levers, count, confidence, effort).orElseThrow();
            double exhaustive = exhaustive(levers, count, confidence);
            assertThat(PoissonBinomial.atLeast(Setting.chances(found), count)).isGreaterThanOrEqualTo(confidence);
            assertThat(Setting.cost(found)).isLessThan(exhaustive * 1.01);
            assertThat(Quorum.bound(levers, count, confidence)).isLessThanOrEqualTo(exhaustive);
        }
    }

    @Test
    void asksOnlyAsManyAsItNeedsOfWorkersWhoAreSureAboveAThreshold() {
        List<Ladder> levers = IntStream.of(3, 2, 2, 2, 5)
                .mapToObj(price -> Ladder.through(List.of(Setting.IDLE, new Setting(price, 1, price))))
                .toList();
        assertThat(Setting.cost(Quorum.cheapest(levers, 2, 1, effort).orElseThrow()))
                .isEqualTo(4);
        assertThat(Quorum.cheapest(levers, 6, 0.1, effort)).isEmpty();
    }

    /** Two chances on a grid, and the third solved for: the tail is linear in it. */
    private static double exhaustive(List<PowerLever> levers, int count, double confidence) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= 100; i++) {
            for (int j = 0; j <= 100; j++) {
                double without = PoissonBinomial.atLeast(new double[] {i / 100.0, j / 100.0, 0}, count);
                double with = PoissonBinomial.atLeast(new double[] {i / 100.0, j / 100.0, 1}, count);
                if (with >= confidence) {
                    double third = without >= confidence ? 0 : (confidence - without) / (with - without);
                    least = Math.min(
                            least,
                            levers.get(0).reaching(i / 100.0).cost()
                                    + levers.get(1).reaching(j / 100.0).cost()
                                    + levers.get(2).reaching(third).cost());
                }
            }
        }
        return least;
    }
}
