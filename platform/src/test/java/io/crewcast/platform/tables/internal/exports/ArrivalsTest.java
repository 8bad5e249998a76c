package io.crewcast.platform.tables.internal.exports;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class ArrivalsTest {
    private final Random random = new Random(1);

    @Test
    void arrivalsAroundAFewTimesShowThoseShiftsAlsoAtMidnight() {
        int[] starts = {0, 7 * 60, 14 * 60 + 30};

        assertThat(shiftsOf(worker -> starts[worker % 3] - 20 + random.nextInt(25)))
                .containsExactly(LocalTime.MIDNIGHT, LocalTime.of(7, 0), LocalTime.of(14, 30));
    }

    @Test
    void leavingIsNoSecondShift() {
        assertThat(shiftsOf(worker -> 9 * 60 - random.nextInt(15), worker -> 17 * 60 + random.nextInt(15)))
                .containsExactly(LocalTime.of(9, 0));
    }

    @Test
    void flexibleHoursShowNoShifts() {
        assertThat(shiftsOf(worker -> 7 * 60 + random.nextInt(5 * 60))).isEmpty();
        assertThat(shiftsOf()).isEmpty();
    }

    /** Each punch is a minute of the day. */
    private static List<LocalTime> shiftsOf(IntUnaryOperator... punches) {
        Arrivals arrivals = new Arrivals();
        for (int i = 0; i < 20 * 12; i++) {
            LocalDateTime day = LocalDate.of(2026, 3, 1 + i / 12).atStartOfDay();
            for (IntUnaryOperator punch : punches) {
                arrivals.note("w" + i % 12, day.plusMinutes(punch.applyAsInt(i % 12)));
            }
        }
        return arrivals.shiftStarts();
    }
}
