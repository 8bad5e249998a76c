package io.crewcast.engine.engagement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Scenes;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.risk.PoissonBinomial;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngagementWaveTest {
    @Test
    void eachGapGetsItsConfidenceFromItsOwnCandidatesWithinItsBudget() {
        Wave wave = EngagementWave.plan(
                Scenes.shortage(Scenes.candidates(30), Scenes.gap("rich", 3, "100"), Scenes.gap("tight", 3, "18")),
                Scenes.smooth(),
                Scenes.LIMITS);
        assertThat(Scenes.proposals(wave)).extracting(Proposal::worker).doesNotHaveDuplicates();
        assertThat(Scenes.reserved(wave, "tight")).isLessThanOrEqualTo(Money.of("18"));
        assertThat(wave.forecasts()).hasSize(2).allSatisfy(forecast -> {
            double[] chances = Scenes.proposals(wave).stream()
                    .filter(offer -> offer.jobs().get(0).task().equals(forecast.task()))
                    .mapToDouble(Proposal::acceptance)
                    .toArray();
            assertThat(forecast.coverProbability())
                    .isBetween(0.9, 0.91)
                    .isCloseTo(PoissonBinomial.atLeast(chances, 3), within(1e-9));
        });
    }

    @ParameterizedTest
    @CsvSource({"2.00, 6, 1", "4.00, 6, 0", "40.00, 1, 1"})
    void staffAreSentWhereTheyAreCheaperOrTheOnlyWay(String staffCost, int candidates, int sent) {
        Shortage shortage = new Shortage(
                Scenes.site(1, staffCost),
                Scenes.START,
                1,
                List.of(Scenes.gap("t", 2, "50")),
                Scenes.candidates(candidates),
                1);
        Wave wave = EngagementWave.plan(shortage, Scenes.thresholds(), Scenes.LIMITS);
        assertThat(wave.staff()).hasSize(sent);
        assertThat(Scenes.reserved(wave, "t")).isEqualTo(Money.of(sent == 1 ? "0" : "3"));
    }

    @Test
    void aBudgetTooSmallForTheConfidenceStillBuysAChanceAndSaysHowLarge() {
        Wave wave = EngagementWave.plan(
                Scenes.shortage(Scenes.candidates(5), Scenes.gap("t", 2, "6")), Scenes.smooth(), Scenes.LIMITS);
        assertThat(wave.forecasts().get(0).coverProbability()).isBetween(0.15, 0.25);
    }
}
