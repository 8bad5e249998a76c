package io.crewcast.engine.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Scenes;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.solve.Method;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoverWaveTest {
    @Test
    void theLastWaveClosesEachGapAsOftenAsItSays() {
        Wave wave = CoverWave.plan(
                wave(5, 40, Scenes.gap("a", 2, "40"), Scenes.gap("b", 3, "60")), Scenes.smooth(), Scenes.LIMITS);
        Random random = new Random(1);
        for (Wave.Forecast forecast : wave.forecasts()) {
            List<Proposal> offers = Scenes.proposals(wave).stream()
                    .filter(offer -> offer.jobs().get(0).task().equals(forecast.task()))
                    .toList();
            double closed = IntStream.range(0, 20_000)
                            .filter(trial -> offers.stream()
                                            .filter(offer -> random.nextDouble() < offer.acceptance())
                                            .count()
                                    >= forecast.missingQuality())
                            .count()
                    / 20_000.0;
            assertThat(forecast.coverProbability()).isGreaterThanOrEqualTo(0.9).isCloseTo(closed, within(0.01));
        }
        assertThat(Scenes.proposals(wave)).extracting(Proposal::worker).doesNotHaveDuplicates();
        assertThat(Scenes.reserved(wave, "a")).isLessThanOrEqualTo(Money.of("40"));
    }

    @Test
    void knownThresholdsArePaidToTheCentStartingWithTheCheapest() {
        Wave wave = CoverWave.plan(wave(5, 8, Scenes.gap("a", 2, "40")), Scenes.thresholds(), Scenes.LIMITS);
        assertThat(Scenes.proposals(wave))
                .extracting(offer -> Job.reward(offer.jobs()))
                .containsExactlyInAnyOrder(Money.of("1"), Money.of("2"));
    }

    @Test
    void anEarlyWaveBidsLowerThanTheLast() {
        ToDoubleFunction<Integer> meanBid =
                number -> Scenes.proposals(CoverWave.plan(
                                wave(number, 4, Scenes.gap("a", 2, "40")), Scenes.smooth(), Scenes.LIMITS))
                        .stream()
                        .mapToDouble(offer -> Job.reward(offer.jobs()).amount())
                        .average()
                        .orElseThrow();
        assertThat(meanBid.applyAsDouble(1)).isLessThan(0.85 * meanBid.applyAsDouble(5));
    }

    @Test
    void whenPeopleRunOutTheHigherPriorityIsServedWhole() {
        Task urgent = new Task("s", "z", 2, Money.of("40"), 0.1, 0.1, 3, null, 1, 0, 1, 1, List.of());
        Wave wave = CoverWave.plan(
                wave(5, 3, Scenes.gap("a", 2, "40"), new Gap(urgent, 2, urgent.budget())),
                Scenes.smooth(),
                Scenes.LIMITS);
        assertThat(Scenes.proposals(wave))
                .hasSizeGreaterThanOrEqualTo(2)
                .allMatch(offer -> offer.jobs().get(0).task().equals("z"));
    }

    @Test
    void softIsOfferedWhereItStillClosesTheGap() {
        Candidate loaded = new Candidate(
                new Worker("w0", 1, 1, 0.4, 1, 0, 0.3, null, List.of(), null, null), 0.5, null, List.of());
        Function<Double, Level> level = missing -> Scenes.proposals(CoverWave.plan(
                        Scenes.shortage(List.of(loaded), Scenes.gap("a", missing, "40")),
                        Scenes.smooth(),
                        Scenes.LIMITS))
                .get(0)
                .jobs()
                .get(0)
                .level();
        assertThat(List.of(level.apply(0.7), level.apply(0.9))).containsExactly(Level.SOFT, Level.HARD);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void maxQualityFillsTheBudgetAtTemporaryPricesByEveryMethod(Method method) {
        Site site = new Site(
                "s",
                null,
                null,
                60,
                10,
                60,
                5,
                PolicyKind.MAX_QUALITY,
                method,
                0.9,
                "USD",
                0.1,
                Money.ZERO,
                null,
                0,
                Money.ZERO,
                1);
        Wave wave = MaxQualityWave.plan(
                new Shortage(site, Scenes.START, 1, List.of(Scenes.gap("a", 1, "3.50")), Scenes.candidates(5), 0),
                Scenes.smooth(),
                Scenes.LIMITS);
        assertThat(Scenes.proposals(wave))
                .hasSize(3)
                .allMatch(offer -> Job.reward(offer.jobs()).equals(Money.of("1.10")));
    }

    private static Shortage wave(int number, int candidates, Gap... gaps) {
        return new Shortage(Scenes.site(0, "0"), Scenes.START, number, List.of(gaps), Scenes.candidates(candidates), 0);
    }

    @Test
    void aModelThatWasRefusedGivesWayToTheTariffInTheLastWave() {
        Worker dear = new Worker("w0", 1, 300, 0, 0, 0, 0.3, null, List.of(), null, null);
        Candidate refused = new Candidate(
                dear,
                0,
                null,
                List.of(new Candidate.Refusal(List.of(new Job("a", Level.HARD, 1, Money.of("4"))), true)));
        Wave wave = CoverWave.plan(
                new Shortage(
                        Scenes.site(0, "0"), Scenes.START, 5, List.of(Scenes.gap("a", 1, "1000")), List.of(refused), 0),
                Scenes.smooth(),
                Scenes.LIMITS);
        assertThat(Scenes.reserved(wave, "a")).isEqualTo(Money.of("300.10"));
    }
}
