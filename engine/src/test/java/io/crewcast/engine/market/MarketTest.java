package io.crewcast.engine.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.price.Level;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MarketTest {
    @Test
    void scarceWorkersCloseTheSmallGapBeforeTheyAreSpreadOverTheLargeOne() {
        Market market = new Market(
                Scenes.shortage(Scenes.candidates(3), Scenes.gap("large", 3, "50"), Scenes.gap("small", 2, "50")),
                Scenes.smooth());
        Map<String, List<Pitch>> pools = market.divide(Pitch::quality);
        assertThat(pools.get("small")).hasSize(2);
        assertThat(pools.get("large")).hasSize(1);
    }

    @Test
    void aRefusalRaisesTheLeastRewardAndLowersTheChance() {
        var refusal = new Candidate.Refusal(List.of(new Job("t", Level.HARD, 1, Money.of("3"))), true);
        Candidate refuser = new Candidate(Worker.named("w0"), 0, null, List.of(refusal));
        Pitch pitch = new Market(Scenes.shortage(List.of(refuser), Scenes.gap("t", 1, "50")), Scenes.smooth())
                .all()
                .get(0);
        assertThat(pitch.least()).isEqualTo(Money.of("3.01"));
        assertThat(pitch.chance(Money.of("4"))).isCloseTo(Math.tanh(1), within(1e-12));
    }

    @Test
    void nothingIsPitchedBeyondTheSitesDistance() {
        Task task = new Task("s", "t", 1, Money.of("9"), 0.1, 0.1, 1, new Position(0, 0), 1, 0, 1, 1, List.of());
        List<Candidate> candidates = List.of(
                new Candidate(Worker.named("near"), 0, new Position(0, 0.01), List.of()),
                new Candidate(Worker.named("far"), 0, new Position(0, 0.1), List.of()));
        assertThat(new Market(Scenes.shortage(candidates, new Gap(task, 1, task.budget())), Scenes.smooth()).all())
                .extracting(Pitch::worker)
                .containsExactly("near");
    }
}
