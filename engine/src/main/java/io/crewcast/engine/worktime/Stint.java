package io.crewcast.engine.worktime;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;

/**
 * One round of one worker, at any site.
 *
 * @param start in seconds of the epoch, as is {@code end}
 * @param day of the epoch, on which it starts by the clock of the site that judges it
 */
public record Stint(long start, long end, long day) {
    /** The epoch began on a Thursday. */
    private static final int DAYS_FROM_MONDAY_TO_EPOCH = 3;

    public static Stint of(Instant start, Instant end, Site judge) {
        return new Stint(
                start.getEpochSecond(), end.getEpochSecond(), judge.dayAt(start).toEpochDay());
    }

    public static Stint of(DatedRound round, Site judge) {
        return of(round.startsAt().toInstant(), round.endsAt().toInstant(), judge);
    }

    public boolean overlaps(Stint other) {
        return start < other.end && other.start < end;
    }

    long seconds() {
        return end - start;
    }

    /** The day on which its week began. */
    long monday() {
        return day - Math.floorMod(day + DAYS_FROM_MONDAY_TO_EPOCH, 7);
    }
}
