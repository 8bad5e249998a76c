package io.crewcast.engine.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Scenes;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import org.junit.jupiter.api.Test;

class ChoiceWaveTest {
    private final Shortage shortage =
            Scenes.shortage(Scenes.candidates(4), Scenes.gap("a", 2, "50"), Scenes.gap("b", 2, "50"));

    @Test
    void eachWorkerIsOfferedItsThresholdAndNoTaskTakesThemAll() {
        Wave wave = ChoiceWave.singles(shortage, Scenes.thresholds(), Scenes.LIMITS);
        assertThat(Scenes.proposals(wave))
                .extracting(offer -> offer.worker() + " " + Job.reward(offer.jobs()))
                .containsExactlyInAnyOrder("w0 1.00", "w1 2.00", "w2 3.00", "w3 4.00");
        assertThat(wave.forecasts()).allMatch(forecast -> forecast.coverProbability() == 1);
    }

    @Test
    void aPairAddsTheOtherTaskAtTheWorkersFloor() {
        assertThat(ChoiceWave.pairs(shortage, Scenes.thresholds(), Scenes.LIMITS)
                        .groups())
                .hasSize(4)
                .allSatisfy(group -> {
                    assertThat(group.proposals())
                            .extracting(offer -> offer.jobs().get(0).task())
                            .containsExactlyInAnyOrder("a", "b");
                    assertThat(Job.reward(group.proposals().get(1).jobs())).isEqualTo(Money.of("1"));
                });
    }
}
