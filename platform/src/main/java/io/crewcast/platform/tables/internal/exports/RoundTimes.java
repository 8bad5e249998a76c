package io.crewcast.platform.tables.internal.exports;

import io.crewcast.platform.tables.internal.cells.Unsettled;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;

/**
 * Says which round a moment belongs to.
 *
 * @param starts in order; empty for one round a day, which is put at midnight as any date with no time is
 */
record RoundTimes(List<LocalTime> starts) {
    private static final Duration EARLIEST = Duration.ofHours(2);

    /** The last round that had started, so that a night's work stays in one. People come early, by up to a tenth of the time between two. */
    LocalDateTime of(LocalDateTime moment) {
        if (starts.isEmpty()) {
            return moment.toLocalDate().atStartOfDay();
        }
        LocalDateTime last = moment.toLocalDate().minusDays(1).atTime(starts.get(starts.size() - 1));
        for (int place = 0; ; place++) {
            LocalDateTime next =
                    moment.toLocalDate().plusDays(place / starts.size()).atTime(starts.get(place % starts.size()));
            if (moment.isBefore(next.minus(Collections.min(
                    List.of(EARLIEST, Duration.between(last, next).dividedBy(10)))))) {
                return last;
            }
            last = next;
        }
    }

    LocalDateTime of(LocalDate day) {
        if (starts.size() > 1) {
            throw new Unsettled(
                    "it has dates with no time of day, which fit none of several --round-times. Give one time, or add the time's column as in --column time=DATE+TIME");
        }
        return day.atTime(starts.isEmpty() ? LocalTime.MIDNIGHT : starts.get(0));
    }
}
