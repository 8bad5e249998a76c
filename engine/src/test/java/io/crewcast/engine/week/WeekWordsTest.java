package io.crewcast.engine.week;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeekWordsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mon-Fri         | MON TUE WED THU FRI
            monday          | MON
            Sat – tue       | MON TUE SAT SUN
            Tues.; Thurs    | TUE THU
            Fridays and Sun | FRI SUN
            Mon-Funday      | ''
            """)
    void weekdaysAreReadAsPeopleWriteThem(String text, String days) {
        assertThat(Weekday.in(text).stream().map(Weekday::name).collect(Collectors.joining(" ")))
                .isEqualTo(days);
    }

    @ParameterizedTest
    @CsvSource({
        "6pm,18:00",
        "6.30 p.m.,18:30",
        "12am,00:00",
        "12 noon,12:00",
        "24:00,00:00",
        "0830,08:30",
        "9,09:00",
        "24:30,",
        "13pm,"
    })
    void soAreTimes(String text, LocalTime time) {
        assertThat(ClockTime.read(text).orElse(null)).isEqualTo(time);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-02,lunch,1",
        "2026-03-02,dinner,2",
        "2026-03-06,lunch,3",
        "2026-03-06,dinner,4",
        "2026-03-13,dinner,5"
    })
    void aDateOutranksAWeekdayAndThenAShiftOutranksNone(LocalDate day, String shift, int heads) {
        Task task = Task.named("s", "t", 1, Money.of("10"))
                .withDemand(List.of(
                        new Need(null, "2026-03-13", 5, null),
                        new Need("dinner", "friday", 4, null),
                        new Need(null, "FRI", 3, null),
                        new Need("dinner", null, 2, null)));
        OffsetDateTime start = day.atTime(12, 0).atOffset(ZoneOffset.UTC);

        Task then = task.in(new DatedRound(start, start.plusHours(1), shift, 1)).orElseThrow();

        assertThat(then.qualityTarget()).isEqualTo(heads);
        assertThat(then.budget()).isEqualTo(Money.of("10").times(heads));
    }

    @Test
    void onlyAChangeToTheUsualWeekMakesATaskHarder() {
        Task task = Task.named("s", "t", 2, Money.of("10"));

        assertThat(task.withDemand(List.of(new Need("dinner", "FRI", 3, null))).isHarderThan(task))
                .isTrue();
        assertThat(task.withDemand(List.of(new Need(null, "2026-12-31", 9, null)))
                        .isHarderThan(task))
                .isFalse();
        assertThat(task.withDemand(List.of(new Need(null, "SUN", 0, null))).isHarderThan(task))
                .isFalse();
        assertThat(task.isHarderThan(task.withDemand(List.of(new Need(null, "SUN", 0, null)))))
                .isTrue();
    }
}
