package io.crewcast.engine.worktime;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Weeks;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkingTimeTest {

    private static final WorkingTime NONE = new WorkingTime(null, null, null);
    private static final Site PARIS =
            Weeks.site("s", "Europe/Paris", NONE, Weeks.shift("night", "SAT", "22:00", "06:00"));

    @Test
    void nobodyIsInTwoPlacesAtOnce() {
        assertThat(broken(NONE, stint(0, 12, 4), stint(0, 9, 4))).contains(Breach.Rule.ONE_PLACE_AT_A_TIME);
        assertThat(broken(NONE, stint(0, 13, 4), stint(0, 9, 4))).isEmpty();
    }

    @Test
    void aRoundCountsInTheWeekInWhichItStarts() {
        WorkingTime rules = new WorkingTime(10.0, null, null);

        assertThat(broken(rules, stint(6, 23, 7), stint(0, 9, 4))).contains(Breach.Rule.MAX_HOURS_PER_WEEK);
        assertThat(broken(rules, stint(6, 23, 6), stint(0, 9, 4), stint(7, 9, 10)))
                .isEmpty();
    }

    @Test
    void restLiesBetweenDaysAndNotWithinOne() {
        WorkingTime rules = new WorkingTime(null, 11.0, null);

        assertThat(broken(rules, stint(0, 18, 4), stint(0, 11, 3), stint(1, 9, 4)))
                .isEmpty();
        assertThat(broken(rules, stint(0, 18, 4), stint(1, 8, 4))).contains(Breach.Rule.MIN_REST_HOURS);
        assertThat(broken(rules, stint(1, 8, 4), stint(0, 18, 4))).contains(Breach.Rule.MIN_REST_HOURS);
    }

    @Test
    void aDayThatJoinsTwoRunsCountsThemBoth() {
        WorkingTime rules = new WorkingTime(null, null, 3);

        assertThat(broken(rules, stint(6, 9, 1), stint(5, 9, 1), stint(7, 9, 1)))
                .isEmpty();
        assertThat(broken(rules, stint(6, 9, 1), stint(5, 9, 1), stint(7, 9, 1), stint(8, 9, 1)))
                .contains(Breach.Rule.MAX_DAYS_IN_A_ROW);
    }

    @ParameterizedTest
    @CsvSource({"2026-03-21,8", "2026-03-28,7", "2026-10-24,9"})
    void aNightHasItsRealHoursWhenTheClocksChange(LocalDate day, int hours) {
        DatedRound night =
                SiteCalendar.scheduled(PARIS).between(day, day).findFirst().orElseThrow();

        assertThat(night.length()).hasHours(hours);
        assertThat(broken(new WorkingTime(8.0, null, null), Stint.of(night, PARIS))
                        .isPresent())
                .isEqualTo(hours > 8);
        assertThat(Floor.in(PARIS, night).costed(Weeks.hourly("w", 10)).cost()).isEqualTo(10.0 * hours);
    }

    private static Optional<Breach.Rule> broken(WorkingTime rules, Stint added, Stint... others) {
        return rules.breach(added, List.of(others)).map(Breach::rule);
    }

    private static Stint stint(int day, int hour, int hours) {
        Instant start =
                Weeks.MONDAY.plusDays(day).atTime(hour, 0).atZone(PARIS.zone()).toInstant();
        return Stint.of(start, start.plus(Duration.ofHours(hours)), PARIS);
    }
}
