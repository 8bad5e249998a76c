package io.crewcast.engine.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Weekday;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SiteCalendarTest {
    private static final LocalDate SUNDAY = LocalDate.of(2026, 3, 1);
    private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

    @Test
    void aScheduleGivesItsRoundsOnOpenDaysByTheSitesClock() {
        SiteCalendar calendar = SiteCalendar.scheduled(Sites.in(PARIS, "0 9 * * SAT", LocalDate.of(2026, 3, 21)));

        assertThat(calendar.between(LocalDate.of(2026, 3, 14), LocalDate.of(2026, 4, 4)))
                .noneMatch(calendar::isGuess)
                .map(round -> round.startsAt().toString())
                .containsExactly("2026-03-14T09:00+01:00", "2026-03-28T09:00+01:00", "2026-04-04T09:00+02:00");
    }

    @Test
    void withNoScheduleTheLastWeeksGoOnAsAGuessAndAnOddRoundDoesNot() {
        List<OffsetDateTime> held = Stream.concat(
                        SUNDAY.datesUntil(SUNDAY.plusWeeks(4))
                                .filter(day -> day.getDayOfWeek().getValue() % 7 < 5)
                                .map(day -> at(day, 18)),
                        Stream.of(at(SUNDAY.plusDays(13), 18), at(SUNDAY.plusDays(22), 7)))
                .sorted()
                .toList();
        SiteCalendar calendar = SiteCalendar.of(Site.named("s"), held);

        assertThat(calendar.between(SUNDAY.plusWeeks(10), SUNDAY.plusWeeks(11).minusDays(1)))
                .allMatch(calendar::isGuess)
                .map(round -> Weekday.of(round.weekday()) + " " + round.shift()
                        + round.startsAt().getOffset())
                .containsExactly(
                        "SUN 18:00-07:00", "MON 18:00-07:00", "TUE 18:00-07:00", "WED 18:00-07:00", "THU 18:00-07:00");
        assertThat(calendar.between(SUNDAY.minusYears(1), SUNDAY.plusDays(27)))
                .as("the past is as it was")
                .noneMatch(calendar::isGuess)
                .map(DatedRound::startsAt)
                .isEqualTo(held);
    }

    @Test
    void aRecessDoesNotEmptyTheGuessAndAHistoryOfDaysStandsForTheWholeWeek() {
        List<OffsetDateTime> sittings = IntStream.of(2, 9, 16, 100)
                .mapToObj(day -> at(SUNDAY.plusDays(day), 10))
                .toList();
        List<OffsetDateTime> twoDays = List.of(at(SUNDAY, 10), at(SUNDAY.plusDays(1), 10));
        LocalDate later = SUNDAY.plusWeeks(30);

        assertThat(SiteCalendar.of(Site.named("s"), sittings).promisedFrom(later))
                .hasSize(4)
                .allMatch(round -> round.weekday() == DayOfWeek.TUESDAY);
        assertThat(SiteCalendar.of(Site.named("s"), twoDays).promisedFrom(later))
                .hasSize(28);
    }

    @Test
    void aPromiseWhoseDaysHaveNoRoundAnswersForTheNextOnes() {
        assertThat(SiteCalendar.scheduled(Sites.in(PARIS, "0 9 1 6 *")).promisedFrom(SUNDAY))
                .map(DatedRound::day)
                .containsExactly(LocalDate.of(2026, 6, 1));
    }

    private static OffsetDateTime at(LocalDate day, int hour) {
        return day.atTime(hour, 0).atOffset(ZoneOffset.ofHours(-7));
    }
}
