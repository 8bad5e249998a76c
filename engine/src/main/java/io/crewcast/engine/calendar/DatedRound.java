package io.crewcast.engine.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;

/** One round in a site's calendar, by the site's own clock. It belongs to the day on which it starts. */
public record DatedRound(OffsetDateTime startsAt, OffsetDateTime endsAt) {
    public LocalDate day() {
        return startsAt.toLocalDate();
    }

    public DayOfWeek weekday() {
        return startsAt.getDayOfWeek();
    }

    /** A start time is its own shift, named like 09:00. */
    public String shift() {
        return startsAt.toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString();
    }
}
