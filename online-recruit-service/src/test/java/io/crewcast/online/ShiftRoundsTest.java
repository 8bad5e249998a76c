package io.crewcast.online;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Wage;
import io.crewcast.engine.week.Weekday;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.testkit.TestSite;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShiftRoundsTest {

    private static final Map<String, Object> DINNER =
            Map.of("id", "dinner", "days", Weekday.in("MON-SUN"), "start", "18:00", "end", "22:00", "payFactor", 1.5);

    @Test
    void aShiftOpensByItselfWithItsOwnEndAndTarget() {
        Instant start = Instant.now().plus(Duration.ofMinutes(4)).truncatedTo(ChronoUnit.MINUTES);
        LocalTime time = LocalTime.ofInstant(start, ZoneOffset.UTC);
        TestSite site = new TestSite(0, Map.of());
        site.kafka()
                .send(
                        Events.TASK,
                        Keys.task(site.id, "ride"),
                        Task.named(site.id, "ride", 1, Money.of("10"))
                                .withDemand(List.of(new Need("soon", null, 3, null))));
        site.withSettings(Map.of(
                "shifts",
                List.of(new Shift(
                        "soon",
                        Weekday.in("daily"),
                        time.toString(),
                        time.plusHours(5).toString()))));

        String id = await().until(() -> site.operator.list(site.path("/rounds")), rounds -> !rounds.isEmpty())
                .get(0)
                .required("id")
                .asText();

        JsonNode round = site.operator.get("/rounds/" + id);
        assertThat(round.required("endsAt").asText())
                .isEqualTo(start.plus(Duration.ofHours(5)).toString());
        assertThat(round.requiredAt("/tasks/0/qualityTarget").asDouble()).isEqualTo(3);
        assertThat(round.requiredAt("/tasks/0/budget").asDouble()).isEqualTo(30);
        site.operator.post("/rounds/" + id + "/cancel");
    }

    @Test
    void whoeverComesUnbookedIsABackupUnlessItsBookingsAndWorkElsewhereFillItsHours() {
        TestSite site = rostered(4);
        TestSite other = rostered(0);
        List<String> workers = site.workers;
        workers.forEach(worker -> site.withWorker(worker, Map.of("cost", 0, "hourlyCost", 1)));
        book(site, workers.get(0), Weekday.WED);
        book(site, workers.get(1), Weekday.FRI);
        book(other, workers.get(2), Weekday.FRI);
        book(site, workers.get(3), Weekday.FRI);
        assertThat(texts(play(other, "2026-03-02", workers.subList(1, 3)).required("assignments"), "worker"))
                .hasSize(2);

        JsonNode wednesday = play(site, "2026-03-04", workers);

        assertThat(texts(wednesday.required("offers"), "proposal/worker")).containsOnly(workers.get(3));
        assertThat(texts(wednesday.required("assignments"), "worker"))
                .containsExactlyInAnyOrder(workers.get(0), workers.get(3));
        assertThat(site.ledger(wednesday.required("id").asText()))
                .allMatch(line -> line.required("amount").asDouble() >= 6)
                .anyMatch(line -> line.required("worker").asText().equals(workers.get(0))
                        && line.required("amount").asDouble() == 12.10);
    }

    /** Two dinners a week at most. It is closed around today, so that no round opens by itself. */
    private static TestSite rostered(int workers) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        return new TestSite(
                        workers,
                        Map.of(
                                "crew",
                                "ROSTERED",
                                "maxHoursPerWeek",
                                8,
                                "shifts",
                                List.of(DINNER),
                                "closedOn",
                                today.minusDays(1).datesUntil(today.plusDays(2)).toList()))
                .withTask("ride", 2, 200);
    }

    private static void book(TestSite site, String worker, Weekday day) {
        Money price = Money.of("12.10");
        Contract contract = new Contract(
                site.id,
                null,
                worker,
                Level.HARD,
                price,
                1,
                0,
                Workload.constant(0),
                Map.of("ride", 1.0),
                null,
                null,
                List.of(new HeldShift("dinner", day, price, 1.5, null, false)),
                new Wage(0, 2, 0.10, Money.ZERO, Money.ZERO));
        site.kafka().send(Events.CONTRACT, Keys.contract(contract), contract);
    }

    private static JsonNode play(TestSite site, String day, List<String> present) {
        String round = site.open(Map.of("startsAt", day + "T18:00:00Z"));
        present.forEach(worker -> site.checkIn(round, worker));
        site.operator.post("/rounds/" + round + "/close-check-in");
        return site.playOut(round, offer -> true);
    }
}
