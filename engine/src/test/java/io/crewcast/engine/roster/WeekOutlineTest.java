package io.crewcast.engine.roster;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Shift;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.Weeks;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeekOutlineTest {
    private static final Site SITE = Site.named("shop");
    private static final LocalDate TODAY = Weeks.MONDAY;

    @Test
    void shiftsAreGuessedFromTheStartsAndEachLastsUntilTheNextOrAsLongAsTheOneBefore() {
        List<Presence> history = new ArrayList<>(weeks(DayOfWeek.MONDAY, 6, () -> 3));
        history.addAll(weeks(DayOfWeek.MONDAY, 11, () -> 5));
        history.addAll(weeks(DayOfWeek.FRIDAY, 11, () -> 9));

        WeekOutline week = outline(SITE, List.of(), history);

        assertThat(week.guessed()).isTrue();
        assertThat(week.shifts())
                .containsExactly(
                        Weeks.shift("06:00", "MON", "06:00", "11:00"),
                        Weeks.shift("11:00", "MON;FRI", "11:00", "16:00"));
        assertThat(week.demand())
                .extracting(WeekOutline.WeeklyDemand::guessedTarget)
                .containsExactly(3, 5, 9);
    }

    @Test
    void aHistoryOfDatesGivesADayShiftAndStillCountsOnceThatIsSet() {
        List<Presence> history = weeks(DayOfWeek.FRIDAY, 0, () -> 4);
        List<Shift> guess = outline(SITE, List.of(), history).shifts();
        Task task = Task.named("shop", "work", 1, Money.of("9"))
                .withDemand(List.of(
                        new Need(null, "FRI", 2, null),
                        new Need("daytime", TODAY.plusDays(4).toString(), 7, null)));

        WeekOutline week = outline(SITE.withShifts(guess), List.of(task), history);

        assertThat(guess).containsExactly(Weeks.shift("daytime", "FRI", "09:00", "17:00"));
        assertThat(week.guessed()).isFalse();
        assertThat(week.demand())
                .containsExactly(new WeekOutline.WeeklyDemand("daytime", Weekday.FRI, Map.of("work", 2.0), 4.0, 4));
    }

    @Test
    void aSiteWithNoHistoryGetsNoGuess() {
        assertThat(outline(SITE, List.of(), List.of())).isEqualTo(new WeekOutline(true, List.of(), List.of()));
    }

    @Test
    void freshRoundsNearlyAlwaysReachTheGuessedTarget() {
        Random random = new Random(1);
        IntSupplier turnout =
                () -> (int) random.doubles(20).filter(luck -> luck < 0.7).count();
        int reached = 0;
        double targets = 0;
        for (int site = 0; site < 300; site++) {
            int target = outline(SITE, List.of(), weeks(DayOfWeek.FRIDAY, 9, turnout))
                    .demand()
                    .get(0)
                    .guessedTarget();
            targets += target;
            reached += turnout.getAsInt() >= target ? 1 : 0;
        }
        assertThat(reached / 300.0).isGreaterThan(0.95);
        assertThat(targets / 300).as("of 14 who usually come").isGreaterThan(9);
    }

    private static WeekOutline outline(Site site, List<Task> tasks, List<Presence> history) {
        return WeekOutline.of(site, tasks, new Screening(site, history, Map.of()), TODAY);
    }

    private static List<Presence> weeks(DayOfWeek day, int hour, IntSupplier turnout) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(
                        back -> TODAY.minusWeeks(back).with(day).atTime(hour, 0).atOffset(ZoneOffset.UTC))
                .flatMap(start -> IntStream.range(0, turnout.getAsInt())
                        .mapToObj(worker -> new Presence(start, "shop", "w" + worker, null, true)))
                .toList();
    }
}
