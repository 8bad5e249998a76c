package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.week.Shift;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import java.util.stream.Stream;

/** Times on a wall clock that never changes. */
interface WallTimes {

    Optional<LocalDateTime> after(LocalDateTime time);

    /** Such times follow the real hours when the clocks change. */
    default boolean everyHour() {
        return false;
    }

    static WallTimes startsOf(Shift shift) {
        LocalTime start = shift.startTime();
        return time -> Stream.iterate(time.toLocalDate(), day -> day.plusDays(1))
                .filter(day -> shift.runsOn(day) && day.atTime(start).isAfter(time))
                .findFirst()
                .map(day -> day.atTime(start));
    }
}
