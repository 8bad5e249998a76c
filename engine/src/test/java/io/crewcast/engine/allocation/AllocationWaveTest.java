package io.crewcast.engine.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Scenes;
import io.crewcast.engine.performance.Bundle;
import io.crewcast.engine.performance.Delivery;
import io.crewcast.engine.performance.Regression;
import io.crewcast.engine.performance.TrackRecord;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Wave;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllocationWaveTest {
    @Test
    void theProvenWorkerGetsAllThatItHasRoomForAsOneOffer() {
        List<Candidate> candidates = Stream.of("flaky", "new", "proven")
                .map(id -> new Candidate(
                        new Worker(id, 1, 3, 0, 0, 0, 0.3, 2.0, List.of(), null, null), 0, null, List.of()))
                .toList();
        Bundle one = new Bundle(1, 1, 0, 1);
        Map<String, TrackRecord> records = TrackRecord.learn(
                Map.of(
                        "flaky",
                        Collections.nCopies(5, new Delivery(one, 0.2)),
                        "proven",
                        Collections.nCopies(5, new Delivery(one, 1))),
                Regression.RIDGE);
        Wave wave = AllocationWave.plan(
                Scenes.shortage(candidates, Scenes.gap("a", 1, "9"), Scenes.gap("b", 1, "9"), Scenes.gap("c", 1, "9")),
                Scenes.smooth(),
                records,
                Scenes.LIMITS);
        assertThat(Scenes.proposals(wave))
                .extracting(offer -> offer.worker() + " " + offer.jobs().size())
                .containsExactly("new 1", "proven 2");
    }

    @Test
    void aGapOfThreeGoesToThreeWorkersWithinItsBudget() {
        Wave wave = AllocationWave.plan(
                Scenes.shortage(Scenes.candidates(6), Scenes.gap("a", 3, "9")),
                Scenes.smooth(),
                Map.of(),
                Scenes.LIMITS);
        assertThat(Scenes.proposals(wave)).hasSize(3);
        assertThat(Scenes.reserved(wave, "a")).isLessThanOrEqualTo(Money.of("9"));
    }

    @Test
    void aTrackRecordLearnsThatHardTasksGoBadly() {
        Random random = new Random(1);
        List<Delivery> past = random.doubles(60)
                .mapToObj(hard -> new Delivery(new Bundle(1, 1, hard, 1), 1 - 0.8 * hard))
                .toList();
        TrackRecord record =
                TrackRecord.learn(Map.of("w", past), Regression.RIDGE).get("w");
        assertThat(record.expectedShare(new Bundle(1, 1, 0.1, 1))).isCloseTo(0.92, within(0.06));
        assertThat(record.expectedShare(new Bundle(1, 1, 0.9, 1))).isCloseTo(0.28, within(0.06));
    }
}
