package io.crewcast.engine.week;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;

/**
 * One round in a site's calendar, by the site's own clock. It belongs to the day on which it starts.
 *
 * @param shift its name. Where the site has no shifts, a start time is its own, named like 09:00.
 */
public record DatedRound(OffsetDateTime startsAt, OffsetDateTime endsAt, String shift, double payFactor) {

    /** One that belongs to no named shift. */
    public DatedRound(OffsetDateTime startsAt, OffsetDateTime endsAt) {
        this(
                startsAt,
                endsAt,
                startsAt.toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString(),
                1);
    }

    public LocalDate day() {
        return startsAt.toLocalDate();
    }

    public DayOfWeek weekday() {
        return startsAt.getDayOfWeek();
    }

    public WeeklyShift weekly() {
        return new WeeklyShift(Weekday.of(weekday()), shift);
    }

    /** In real time, so a night is longer or shorter when the clocks change. */
    public Duration length() {
        return Duration.between(startsAt, endsAt);
    }

    /** The same round, if an operator has given it another end. */
    public DatedRound until(Instant end) {
        return new DatedRound(startsAt, end.atOffset(endsAt.getOffset()), shift, payFactor);
    }

    public boolean overlaps(DatedRound other) {
        return startsAt.isBefore(other.endsAt) && other.startsAt.isBefore(endsAt);
    }
}
