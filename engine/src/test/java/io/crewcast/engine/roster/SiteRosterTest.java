package io.crewcast.engine.roster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Rhythm;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.rhythm.WeekSlots;
import io.crewcast.engine.rhythm.WeeklyRhythm;
import io.crewcast.engine.risk.Scenario;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteRosterTest {
    private static final LocalDate MONDAY = LocalDate.of(2026, 6, 1);
    private static final Site SITE = Sites.in(ZoneOffset.UTC, "0 9 * * MON-TUE");
    private static final List<Scenario> SHOCKS = List.of(new Scenario(1, -1), new Scenario(3, 0.2));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachRoundsRiskIsThatOfCountingEveryWayItsBookedWorkersCouldCome(boolean pooled) {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            int heads = random.nextInt(1, 5);
            Map<String, List<Double>> rates = new TreeMap<>();
            IntStream.range(0, 8)
                    .forEach(i -> rates.put("w" + i, random.doubles(7).boxed().toList()));
            List<Worker> workers = rates.keySet().stream()
                    .map(id -> Worker.named(id).withDaysOff(List.of(MONDAY.plusDays(random.nextInt(3)))))
                    .toList();
            SiteRoster roster = roster(rates, workers, pooled, List.of(Task.named("s", "a", heads, Money.of("100"))));

            assertThat(roster.calendar().between(MONDAY, MONDAY.plusDays(6)))
                    .hasSize(2)
                    .allSatisfy(round -> {
                        List<String> booked = workers.stream()
                                .filter(worker -> !worker.daysOff().contains(round.day()))
                                .map(Worker::id)
                                .toList();
                        double[] chances = booked.stream()
                                .mapToDouble(
                                        id -> rates.get(id).get(round.weekday().getValue() - 1))
                                .toArray();
                        assertThat(roster.of(round).bookings())
                                .map(RosterRound.Booking::worker)
                                .isEqualTo(booked);
                        assertThat(roster.of(round).tasks().get(0).shortfallRisk())
                                .isCloseTo(
                                        Scenario.mix(SHOCKS, shock -> fewerThan(heads, chances, shock)), within(1e-9));
                    });
        }
    }

    @Test
    void aPoolsUnlikeTasksShareItsShortfallsInStepWithTheirLimits() {
        Map<String, List<Double>> rates =
                IntStream.range(0, 8).boxed().collect(Collectors.toMap(i -> "w" + i, i -> Collections.nCopies(7, 0.7)));
        SiteRoster roster = roster(
                rates,
                rates.keySet().stream().map(Worker::named).toList(),
                true,
                List.of(
                        Task.named("s", "a", 2, Money.of("100")).withMaxShortfallRisk(0.05),
                        Task.named("s", "b", 2, Money.of("100")).withMaxShortfallRisk(0.2)));
        double[] chances = new double[8];
        Arrays.fill(chances, 0.7);

        Map<String, Double> risks = roster.usualRisks(
                roster.calendar().between(MONDAY, MONDAY).findFirst().orElseThrow());

        assertThat(risks.get("a") + risks.get("b"))
                .isCloseTo(
                        Scenario.mix(SHOCKS, shock -> fewerThan(2, chances, shock) + fewerThan(4, chances, shock)),
                        within(1e-9));
        assertThat(risks.get("b") / risks.get("a")).isCloseTo(4, within(0.2));
    }

    private static double fewerThan(int heads, double[] chances, Scenario shock) {
        return IntStream.range(0, 1 << chances.length)
                .filter(came -> Integer.bitCount(came) < heads)
                .mapToDouble(came -> IntStream.range(0, chances.length)
                        .mapToDouble(i ->
                                (came >> i & 1) == 1 ? shock.attendance(chances[i]) : 1 - shock.attendance(chances[i]))
                        .reduce(1, (one, other) -> one * other))
                .sum();
    }

    private static SiteRoster roster(
            Map<String, List<Double>> byWeekday, List<Worker> workers, boolean pooled, List<Task> tasks) {
        Map<String, Attendance.Habit> habits = new HashMap<>();
        byWeekday.forEach((worker, rates) -> habits.put(worker, new Attendance.Habit(0.5, rates, 0, 0)));
        WeeklyRhythm weekdays = new WeeklyRhythm(new WeekSlots(true, List.of()), Map.of(), Map.of());
        Map<String, Double> able = pooled ? tasks.stream().collect(Collectors.toMap(Task::id, task -> 1.0)) : Map.of();
        List<Engagement> crew = workers.stream()
                .map(worker -> Engagement.of(new Contract(
                        "s",
                        pooled ? null : "a",
                        worker.id(),
                        Level.HARD,
                        Money.of("1"),
                        1,
                        0,
                        Workload.constant(0),
                        able,
                        null,
                        null)))
                .toList();
        Attendance attendance = new Attendance(
                habits,
                List.of(),
                SHOCKS,
                SHOCKS,
                new Attendance.Grounds(0, 0, 0.5, null, 1, Rhythm.DAY_OF_WEEK, 0, 0, false, weekdays));
        return new SiteRoster(
                SiteCalendar.scheduled(SITE),
                new Commitments(crew, List.of(SITE)),
                new RoundRisks(SITE, attendance, tasks, workers, Set.of(), Guarantees.ofAll(tasks), new KnownRisks()));
    }
}
