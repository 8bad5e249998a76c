package io.crewcast.engine.planning;

import static io.crewcast.engine.week.Weeks.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.worktime.WorkingTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RosteredPlanTest {

    private static final WorkingTime NO_RULES = new WorkingTime(null, null, null);
    private static final Shift LUNCH = shift("lunch", "MON-SUN", "11:00", "14:00");
    private static final Shift NIGHT = new Shift("night", List.of(Weekday.SAT), "22:00", "02:00", 1.5);
    private static final Site SITE = site("s", "UTC", NO_RULES, LUNCH, NIGHT);
    private static final List<Worker> RIDERS =
            IntStream.range(0, 12).mapToObj(i -> hourly("w" + i, 10 + i / 10.0)).toList();

    @Test
    void aSiteWithNoHistoryGetsARosterThatFollowsDemandAndPaysByTheHour() {
        SitePlan plan = plan(
                SITE, task(SITE, 1, new Need("lunch", "FRI", 4, null), new Need(null, "SUN", 0, null)), RIDERS, WISHES);

        assertThat(plan.tasks()).allMatch(TaskOutlook::guaranteed);
        assertThat(plan.roster().shifts()).hasSize(7).noneMatch(shift -> shift.day() == Weekday.SUN);
        assertThat(crew(plan, "FRI lunch").size())
                .isGreaterThan(4)
                .isGreaterThan(crew(plan, "MON lunch").size());
        assertThat(plan.notes()).anyMatch(note -> note.contains("guess"));
        assertThat(plan.contracts().get(0).shifts())
                .isNotEmpty()
                .allSatisfy(held -> assertThat(held.payment())
                        .isEqualTo(Money.of(held.shift().equals("night") ? "60.10" : "30.10")));
    }

    @Test
    void aShiftThatCannotBeKeptSaysWhyAndItsRemedyWorks() {
        Task task = task(SITE, 1, new Need("night", null, 3, null));
        IntFunction<SitePlan> withOwls = owls -> plan(
                SITE,
                task,
                IntStream.range(0, 12)
                        .mapToObj(i -> i < owls ? hourly("w" + i, 10) : hourly("w" + i, 10, "lunch"))
                        .toList(),
                WISHES);

        assertThat(withOwls.apply(2).roster().remedies())
                .singleElement()
                .asString()
                .matches(
                        "SAT night: only 2 workers are available, and 3 are needed. Three more would bring it to \\d%.");
        assertThat(withOwls.apply(4).roster().remedies()).hasSize(1);
        assertThat(withOwls.apply(5).roster().remedies()).isEmpty();
    }

    @Test
    void pinsAndExclusionsReachOneShiftAndWhoeverIsLeftOutHearsWhy() {
        List<Worker> workers = Stream.concat(
                        RIDERS.stream(), Stream.of(hourly("dear", 30), hourly("busy", 5, "breakfast")))
                .toList();
        Wishes wishes = new Wishes(
                Objective.MIN_COST,
                Method.AUTO,
                List.of(new Pin("w11", null, null, "lunch", Weekday.TUE)),
                List.of(new Exclusion("w0", null, "lunch", Weekday.MON), new Exclusion("w1", null)),
                null);

        SitePlan plan = plan(SITE, task(SITE, 1), workers, wishes);

        assertThat(crew(plan, "TUE lunch")).contains("w11", "w0");
        assertThat(crew(plan, "MON lunch")).doesNotContain("w11", "w0", "w1");
        assertThat(plan.roster().passedOver())
                .extracting(each -> each.worker() + ": " + each.reason())
                .anyMatch(text -> text.startsWith("dear: Costs more"))
                .anyMatch(text -> text.startsWith("busy: Not available"))
                .anyMatch(text -> text.startsWith("w1: Excluded"));
    }

    @ParameterizedTest
    @EnumSource(names = {"PER_TASK", "POOLED"})
    void aCrewThatHoldsEveryRoundIsRefusedWhereThatBreaksARule(CrewKind kind) {
        Site site =
                site("s", "UTC", new WorkingTime(20.0, null, null), LUNCH).contracting(kind, 14, RenewalKind.AUTO, 7);

        assertThatThrownBy(() -> plan(site, task(site, 1), RIDERS, WISHES))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll("21 hours", "max_hours_per_week", "ROSTERED");
        assertThatThrownBy(() -> plan(site, Task.named("s", "work", 1, Money.of("1")), RIDERS, WISHES))
                .hasMessageContaining("ROSTERED");
    }

    @ParameterizedTest
    @EnumSource(names = {"PER_TASK", "POOLED"})
    void suchACrewIsSizedForItsBusiestRound(CrewKind kind) {
        Site site = SITE.contracting(kind, 14, RenewalKind.AUTO, 7);

        SitePlan plan = plan(site, task(site, 1, new Need("lunch", "FRI", 4, null)), RIDERS, WISHES);

        assertThat(plan.tasks()).allMatch(TaskOutlook::guaranteed);
        assertThat(plan.contracts())
                .hasSameSizeAs(plan(site, task(site, 4), RIDERS, WISHES).contracts())
                .allMatch(contract -> contract.wage() != null);
    }

    @ParameterizedTest
    @EnumSource(Absence.class)
    void underBookedNobodyIsLearnedAsAbsentFromARoundThatWasNotItsOwn(Absence absence) {
        Site site = site("s", "UTC", absence, NO_RULES, LUNCH);
        List<Presence> history = SiteCalendar.scheduled(site)
                .between(MONDAY.minusWeeks(8), MONDAY.minusDays(1))
                .map(round -> new Presence(
                        round.startsAt(), "s", "w" + (round.weekday().getValue() - 1), null, true))
                .toList();

        Attendance learned =
                new SiteFacts(site, List.of(task(site, 1)), RIDERS, history, List.of(), MONDAY).attendance();

        assertThat(learned.of("w0").attended()).isEqualTo(8);
        assertThat(learned.of("w0").rounds()).isEqualTo(absence == Absence.BOOKED ? 8 : 56);
        assertThat(learned.of("w0").rate() > 0.8).isEqualTo(absence == Absence.BOOKED);
    }

    @Test
    void aRenewalAddsShiftsToRunningContractsAndTakesNoneAway() {
        List<Worker> few = RIDERS.subList(0, 6);
        List<Contract> signed = plan(SITE, task(SITE, 1), few, WISHES).newContracts();
        SiteFacts busier = new SiteFacts(
                SITE,
                List.of(task(SITE, 1, new Need(null, "FRI", 3, null), new Need(null, "MON", 0, null))),
                few,
                List.of(),
                signed,
                MONDAY.plusWeeks(1));

        SitePlan renewal = SitePlanner.renew(busier, WISHES, signed, LIMITS, progress -> {});

        assertThat(renewal.tasks()).allMatch(TaskOutlook::guaranteed);
        assertThat(signed)
                .allSatisfy(before -> assertThat(renewal.contracts())
                        .filteredOn(after -> after.worker().equals(before.worker()))
                        .singleElement()
                        .satisfies(after -> assertThat(after.shifts()).containsAll(before.shifts())));
    }

    private static SitePlan plan(Site site, Task task, List<Worker> workers, Wishes wishes) {
        return SitePlanner.plan(
                new SiteFacts(site, List.of(task), workers, List.of(), List.of(), MONDAY),
                wishes,
                LIMITS,
                progress -> {});
    }

    private static List<String> crew(SitePlan plan, String weekly) {
        return plan.roster().shifts().stream()
                .filter(shift -> shift.weekly().toString().equals(weekly))
                .findFirst()
                .orElseThrow()
                .workers();
    }
}
