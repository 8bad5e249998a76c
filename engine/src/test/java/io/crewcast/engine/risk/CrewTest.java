package io.crewcast.engine.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Workload;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrewTest {
    private static final Workload IDLE = Workload.constant(0);

    private static Member head(double attendance, long cents) {
        return new Member(attendance, new Money(cents), 1, 0, IDLE);
    }

    @Test
    void meetingTheTargetExactlyCountsAsMet() {
        Member tenth = new Member(1, Money.ZERO, 0.1, 0, IDLE);
        Crew crew = new Crew(Collections.nCopies(3, tenth));

        assertThat(crew.shortfallRisk(0.3)).isZero();
        assertThat(crew.shortfallRisk(0.300001)).isOne();
    }

    @Test
    void aHeadCountOfTwoHundredIsBinomial() {
        Crew crew = new Crew(Collections.nCopies(200, head(0.3, 250)));
        var present = BinomialDistribution.of(200, 0.3);

        assertThat(crew.shortfallRisk(50)).isCloseTo(present.cumulativeProbability(49), within(1e-5));
        assertThat(crew.overrunRisk(Money.of("175"))).isCloseTo(present.survivalProbability(70), within(1e-12));
        double[] chances = DoubleStream.generate(() -> 0.3).limit(200).toArray();
        assertThat(PoissonBinomial.atLeast(chances, 50)).isCloseTo(present.survivalProbability(49), within(1e-12));
        assertThat(PoissonBinomial.distribution(chances)[60]).isCloseTo(present.probability(60), within(1e-12));
    }

    @Test
    void thePayLimitForARiskIsTheLeastThatKeepsIt() {
        SplittableRandom random = new SplittableRandom(1);
        List<Scenario> rounds = List.of(new Scenario(3, 0), new Scenario(1, 1));
        for (int size = 1; size < 60; size += 7) {
            Crew crew = new Crew(Stream.generate(() -> head(random.nextDouble(0.5, 1), random.nextInt(100, 900)))
                    .limit(size)
                    .toList());

            Money limit = crew.payLimitFor(0.1, rounds);

            assertThat(crew.overrunRisk(limit, rounds)).isLessThanOrEqualTo(0.1);
            assertThat(crew.overrunRisk(limit.minus(new Money(1)), rounds)).isGreaterThan(0.1);
        }
    }

    @Test
    void scenariosMixTheRisksOfTheirRounds() {
        Crew crew = new Crew(List.of(head(0.5, 100), head(1, 100)));
        List<Scenario> rounds = List.of(new Scenario(3, 0), new Scenario(1, -Math.log(3)));

        assertThat(crew.shortfallRisk(2, rounds)).isCloseTo(0.75 * 0.5 + 0.25 * 0.75, within(1e-12));
        assertThat(crew.overrunRisk(Money.of("1"), rounds)).isCloseTo(0.75 * 0.5 + 0.25 * 0.25, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 60})
    void agreesWithSimulation(int size) {
        SplittableRandom random = new SplittableRandom(size);
        List<Member> members = Stream.generate(() -> new Member(
                        random.nextDouble(0.4, 0.95),
                        new Money(random.nextInt(200, 500)),
                        random.nextDouble(1, 2),
                        random.nextInt(3) * 0.2,
                        new Workload(1, 0.8, 0.5, 2)))
                .limit(size)
                .toList();
        Crew crew = new Crew(members);
        double target = crew.expectedQuality();
        Money limit = Money.roundedDown(crew.expectedPay());

        int rounds = 100_000;
        double shortfalls = 0;
        double overruns = 0;
        for (int round = 0; round < rounds; round++) {
            double quality = 0;
            long pay = 0;
            for (Member member : members) {
                if (random.nextDouble() < member.attendance()) {
                    quality += member.qualityAt(load(random));
                    pay += member.payment().cents();
                }
            }
            shortfalls += quality < target ? 1 : 0;
            overruns += pay > limit.cents() ? 1 : 0;
        }

        double risk = crew.shortfallRisk(target);
        assertThat(risk).isCloseTo(shortfalls / rounds, within(0.006));
        assertThat(crew.overrunRisk(limit)).isCloseTo(overruns / rounds, within(0.006));
        assertThat(crew.keepsShortfallWithin(risk + 1e-4, target, Scenario.INDEPENDENT))
                .isTrue();
        assertThat(crew.keepsShortfallWithin(risk - 1e-4, target, Scenario.INDEPENDENT))
                .isFalse();
        for (Distribution bars : List.of(crew.quality(), crew.pay())) {
            assertThat(bars.mass()).hasSizeLessThanOrEqualTo(40);
            double mean = IntStream.range(0, bars.mass().size())
                    .mapToDouble(bar -> bars.mass().get(bar) * (bars.from() + (bar + 0.5) * bars.step()))
                    .sum();
            assertThat(mean).isCloseTo(bars.mean(), within(bars.step()));
        }
    }

    @Test
    void noCrewFallsShortOfAnyTargetButZero() {
        Crew nobody = new Crew(List.of());

        assertThat(nobody.shortfallRisk(1)).isOne();
        assertThat(nobody.shortfallRisk(0)).isZero();
        assertThat(nobody.overrunRisk(Money.ZERO)).isZero();
        assertThat(nobody.pay().mass()).containsExactly(1.0);
    }

    private static double load(SplittableRandom random) {
        double load = random.nextGaussian(1, 0.8);
        return load >= 0.5 && load <= 2 ? load : load(random);
    }
}
