package io.crewcast.engine.planning;

import static io.crewcast.engine.planning.Simulated.FROM;
import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.WEDNESDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Rhythm;
import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.bidding.Prospects;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.roster.WorstWeekday;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.Weekday;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Risks that only a calendar gets right, held against true chances. */
class WeekTest {
    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void whoeverIsOffInEveryRoundCountsForNothing(CrewKind crew) {
        SitePlan plan = Simulated.of(
                        crew, "0 9 * * SAT", 8, 140, 1, 1, (worker, day) -> day.getDayOfWeek() == SATURDAY ? 0.9 : 0)
                .off(SATURDAY, worker -> worker < 2)
                .plan();

        assertThat(plan.tasks()).allMatch(TaskOutlook::guaranteed);
        assertThat(plan.contracts()).map(PlannedContract::worker).isNotEmpty().doesNotContain("w0", "w1");
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aWeekdayThatEveryoneHasOffIsOneShortfallInSevenWhateverTheRecord(CrewKind crew) {
        Simulated site = Simulated.of(crew, "0 9 * * *", 30, 56, 2, 1, (worker, day) -> 0.9)
                .off(WEDNESDAY, worker -> true);

        assertThat(List.of(site.plan(), site.renew(1), site.renew(2))).allSatisfy(plan -> {
            assertThat(plan.tasks().get(0).guaranteed()).isFalse();
            assertThat(plan.tasks().get(0).promisedShortfallRisk()).isGreaterThanOrEqualTo(1 / 7.0);
            assertThat(plan.notes())
                    .anyMatch(note -> note.contains("4 of the 28 rounds") && note.contains("Wednesday"));
        });
        assertThat(site.renew(1).contracts())
                .as("more people would not mend Wednesdays")
                .hasSizeBetween(3, 8);
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void whenOnlyTheCheapestShareADayOffOthersCoverIt(CrewKind crew) {
        Simulated site = Simulated.of(crew, "0 9 * * *", 30, 56, 2, 1, (worker, day) -> 0.9)
                .off(WEDNESDAY, worker -> worker < 20);

        SitePlan plan = site.plan();

        assertThat(plan.tasks()).allMatch(TaskOutlook::guaranteed);
        assertThat(plan.contracts())
                .filteredOn(contract -> Simulated.number(contract.worker()) >= 20)
                .hasSizeGreaterThanOrEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"POOLED, 14", "POOLED, 60", "PER_TASK, 60"})
    void listedWorkersWhoNeverCameAreNotCountedOn(CrewKind crew, int days) {
        double risk = LongStream.range(0, 4)
                .mapToDouble(seed -> {
                    Simulated site = Simulated.of(
                            crew, null, 200, days, 6, seed, (worker, day) -> worker % 5 == 0 ? 0 : 1 / 3.0);
                    SitePlan plan = site.plan();
                    assertThat(plan.tasks()).allMatch(TaskOutlook::guaranteed);
                    assertThat(plan.notes()).anyMatch(note -> note.contains("never come"));
                    return site.risk(plan, FROM);
                })
                .average()
                .orElseThrow();

        assertThat(risk).isLessThanOrEqualTo(0.1);
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void whereNoCrewKeepsTheLimitTheBestIsTheOneWithTheLowestRisk(CrewKind crew) {
        SitePlan plan = Simulated.of(crew, null, 12, 60, 3, 1, (worker, day) -> 0.5)
                .with(Task.named("s", "work", 3, Money.of("1000")).withMaxShortfallRisk(0.001))
                .renew(1);

        assertThat(plan.tasks()).noneMatch(TaskOutlook::guaranteed);
        assertThat(plan.contracts()).hasSize(12);
    }

    @Test
    void roundsThatHaveNotHappenedTeachNothing() {
        Simulated site = Simulated.of(CrewKind.POOLED, null, 10, 40, 3, 1, (worker, day) -> 0.8);
        List<Presence> early = Stream.concat(
                        site.history().stream(),
                        FROM.plusDays(2).datesUntil(FROM.plusDays(9)).map(day -> Simulated.presence(day, "w3")))
                .toList();

        SitePlan plan = SitePlanner.plan(
                new SiteFacts(site.site(), site.tasks(), site.workers(), early, List.of(), FROM)
                        .marked(Screening.toCome(early, FROM.atStartOfDay().toInstant(ZoneOffset.UTC))),
                Wishes.of(Objective.MIN_COST, Method.AUTO),
                Simulated.LIMITS,
                progress -> {});

        assertThat(plan.tasks()).isEqualTo(site.plan().tasks());
        assertThat(plan.notes()).anyMatch(note -> note.contains("have not happened") && note.contains(": 7,"));
    }

    @ParameterizedTest
    @CsvSource({"POOLED, MIN_COST", "PER_TASK, MIN_COST", "POOLED, MIN_TOTAL_COST"})
    void aWeakWeekdayIsNamedBesideTheAverage(CrewKind crew, Objective objective) {
        Simulated site = weakFridays(crew, 1);

        SitePlan plan =
                SitePlanner.plan(site.facts(), Wishes.of(objective, Method.AUTO), Simulated.LIMITS, progress -> {});

        WorstWeekday worst = plan.worstWeekday();
        assertThat(worst.day()).isEqualTo("FRI");
        assertThat(worst.averageShortfallRisk()).isEqualTo(plan.tasks().get(0).promisedShortfallRisk());
        assertThat(worst.shortfallRisk()).isGreaterThan(4 * worst.averageShortfallRisk());
        assertThat(plan.notes()).contains(worst.warning());
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void theWeakWeekdaysRiskIsNearItsTrueOneOverManySites(CrewKind crew) {
        double error = LongStream.range(0, 12)
                .mapToObj(seed -> weakFridays(crew, seed))
                .mapToDouble(site -> {
                    SitePlan plan = site.plan();
                    return plan.worstWeekday().shortfallRisk() - site.risk(plan, FROM.with(FRIDAY));
                })
                .average()
                .orElseThrow();

        assertThat(error).as("the average over the week would be off by 0.5").isCloseTo(0, within(0.1));
    }

    private static Simulated weakFridays(CrewKind crew, long seed) {
        return Simulated.of(crew, null, 30, 84, 5, seed, (worker, day) -> day.getDayOfWeek() == FRIDAY ? 0.4 : 0.9);
    }

    @Test
    void aPassThatRunsOutOfTimeDoesNotUndoTheOneBefore() {
        Simulated site = Simulated.of(
                        CrewKind.PER_TASK,
                        null,
                        60,
                        140,
                        1,
                        1,
                        (worker, day) -> (day.getDayOfWeek().getValue() + worker) % 7 < 2 ? 0.1 : 0.85)
                .with(IntStream.range(0, 12)
                        .mapToObj(i -> Task.named("s", "t" + i, 1, Money.of("1000")))
                        .toArray(Task[]::new));
        SiteFacts facts = site.facts();
        // Once the first pass has a crew for every task, the clock leaps whenever it is read.
        AtomicInteger crews = new AtomicInteger();
        AtomicLong nanos = new AtomicLong();
        Limits limits = new Limits(
                Duration.ofSeconds(1),
                10_000_000,
                1,
                () -> nanos.addAndGet(crews.get() == 12 ? 1_000_000_000 : 0),
                () -> false);

        ContractPlan plan = new TaskCrews(
                        facts, Wishes.of(Objective.MIN_COST, Method.AUTO), new Availability(facts, List.of()))
                .plan(limits, progress -> crews.accumulateAndGet(progress.guaranteed(), Math::max));

        assertThat(plan.tasks()).anyMatch(TaskOutlook::guaranteed).anyMatch(task -> !task.guaranteed());
    }

    @Test
    void eachWorkersOwnDaysAreLearnedWhicheverTheyAre() {
        Simulated.Truth ownDays = (worker, day) -> (day.getDayOfWeek().getValue() - 1 + worker) % 7 < 2 ? 0.1 : 0.85;
        Attendance estimate = Simulated.of(CrewKind.POOLED, null, 40, 140, 5, 1, ownDays)
                .facts()
                .attendance();

        double error = FROM.datesUntil(FROM.plusWeeks(1))
                .flatMapToDouble(day -> IntStream.range(0, 40)
                        .mapToDouble(worker -> Math.abs(ownDays.chance(worker, day)
                                - estimate.weeklyRhythm()
                                        .named(estimate.of("w" + worker).bySlot())
                                        .get(Weekday.of(day.getDayOfWeek()).name()))))
                .average()
                .orElseThrow();

        assertThat(estimate.grounds().rhythm()).isEqualTo(Rhythm.DAY_OF_WEEK);
        assertThat(error).as("one rate for all days would be off by 0.31").isLessThan(0.1);
    }

    @Test
    void aSiteWithBadDaysButNoRhythmIsSeldomGivenOne() {
        assertThat(LongStream.range(0, 20)
                        .mapToObj(seed -> Simulated.of(
                                        CrewKind.POOLED,
                                        null,
                                        30,
                                        56,
                                        5,
                                        seed,
                                        (worker, day) ->
                                                new SplittableRandom(seed * 1000 + day.toEpochDay()).nextDouble() < 0.15
                                                        ? 0.4
                                                        : 0.8)
                                .facts()
                                .attendance()
                                .grounds()
                                .rhythm()))
                .filteredOn(rhythm -> rhythm != Rhythm.NONE)
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void aPlanLeavesRoomForChanceButNoGuaranteeIsLostToIt() {
        Simulated ample = Simulated.of(CrewKind.POOLED, null, 40, 56, 5, 1, (worker, day) -> 0.6);
        Simulated few = Simulated.of(CrewKind.POOLED, null, 11, 56, 5, 1, (worker, day) -> 0.6);
        double lowest = few.renew(1).tasks().get(0).promisedShortfallRisk();

        assertThat(ample.plan().tasks().get(0).promisedShortfallRisk()).isLessThan(0.09);
        assertThat(Aimed.withRoom(0.1, 10)).isLessThan(Aimed.withRoom(0.1, 60));
        assertThat(few.with(few.tasks().get(0).withMaxShortfallRisk(1.01 * lowest))
                        .plan()
                        .tasks())
                .allMatch(TaskOutlook::guaranteed);
    }

    @Test
    void aBidScheduleKnowsTheWeekdayAndWhoIsOff() {
        Simulated site = Simulated.of(
                        CrewKind.POOLED, null, 30, 84, 5, 1, (worker, day) -> day.getDayOfWeek() == FRIDAY ? 0.4 : 0.9)
                .off(WEDNESDAY, worker -> worker == 0);
        Function<DayOfWeek, Map<String, Double>> attendance =
                day -> Prospects.of(site.facts(), List.of(), AcceptanceModel.prior(1))
                        .outlook()
                        .apply(FROM.with(day).atTime(9, 0).toInstant(ZoneOffset.UTC))
                        .attendance();

        assertThat(attendance.apply(FRIDAY).get("w0")).isCloseTo(0.4, within(0.15));
        assertThat(attendance.apply(WEDNESDAY)).doesNotContainKey("w0").hasSize(29);
    }
}
