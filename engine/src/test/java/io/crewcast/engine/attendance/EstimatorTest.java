package io.crewcast.engine.attendance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EstimatorTest {
    private static final OffsetDateTime FIRST = OffsetDateTime.parse("2026-01-01T09:00:00Z");
    private static final Site SITE = Site.named("s");

    @Test
    void aWorkerWithNoDateOfJoiningCountsOnlySinceItWasKnown() {
        List<Worker> regulars = workers(4);
        List<Presence> history = new ArrayList<>();
        IntStream.range(0, 40).forEach(day -> regulars.forEach(worker -> history.add(presence(day, worker))));
        Worker seen = Worker.named("seen");
        history.add(presence(38, seen));
        List<Worker> all = Stream.concat(regulars.stream(), Stream.of(seen, Worker.named("new"), Worker.named("idle")))
                .toList();

        Attendance estimate = Estimator.estimate(
                SITE,
                all,
                history,
                2,
                Map.of(
                        "idle",
                        FIRST.plusDays(37).toInstant(),
                        "seen",
                        FIRST.plusDays(50).toInstant()));

        assertThat(Stream.of("seen", "new", "idle")
                        .map(worker -> estimate.of(worker).rounds()))
                .containsExactly(2, 0, 3);
        assertThat(estimate.grounds().siteRate()).isGreaterThan(0.95);
        assertThat(estimate.of("new").rate()).isCloseTo(estimate.grounds().siteRate(), within(1e-9));
    }

    @Test
    void wherePeopleLeaveUnannouncedTheForecastForATermAllowsForIt() {
        int known = 120;
        int term = 28;
        Random random = new Random(1);
        List<Worker> workers = workers(400);
        Map<String, Integer> lastDay = new HashMap<>();
        List<Presence> history = new ArrayList<>();
        for (Worker worker : workers) {
            lastDay.put(worker.id(), (int) (-100 * Math.log(random.nextDouble())));
            IntStream.rangeClosed(0, Math.min(known - 1, lastDay.get(worker.id())))
                    .filter(day -> random.nextDouble() < 0.9)
                    .forEach(day -> history.add(presence(day, worker)));
        }

        Attendance estimate = Estimator.estimate(SITE, workers, history, 10);

        // Those who stay come nine times in ten, and one in a hundred leaves each day.
        double truth = 0.9
                * IntStream.rangeClosed(1, term)
                        .mapToDouble(day -> Math.exp(-day / 100.0))
                        .average()
                        .orElseThrow();
        assertThat(meanRate(estimate, worker -> lastDay.get(worker) >= known - 1))
                .isCloseTo(truth, within(0.06));
        assertThat(meanRate(estimate, worker -> lastDay.get(worker) < known - 7))
                .as("those gone for a week")
                .isLessThan(0.05);
    }

    private static double meanRate(Attendance estimate, Predicate<String> which) {
        return estimate.workers().keySet().stream()
                .filter(which)
                .mapToDouble(worker -> estimate.of(worker).rate())
                .average()
                .orElseThrow();
    }

    private static List<Worker> workers(int count) {
        return IntStream.range(0, count).mapToObj(i -> Worker.named("w" + i)).toList();
    }

    private static Presence presence(int day, Worker worker) {
        return new Presence(FIRST.plusDays(day), SITE.id(), worker.id(), null, true);
    }
}
