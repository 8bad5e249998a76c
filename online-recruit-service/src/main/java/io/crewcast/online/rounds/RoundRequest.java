package io.crewcast.online.rounds;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.round.RoundTerms;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator's wish for a round. Whatever is absent comes from the site.
 *
 * @param startsAt when the work starts; by default, at the cut-off. It may lie in the past, for a replay.
 * @param endsAt when the work ends; by default, with the shift that it starts in, or after the site's round length
 * @param checkInSeconds how long check-in is open, in seconds; by default, until the start, and at least the site's
 *     check-in time
 * @param offerSeconds how long an offer stands, in seconds; by default, as the site says
 * @param completionSeconds the grace for reporting completion, in seconds; by default, the site's round length
 * @param dryRun whether only to show the round as it would be, and open nothing
 */
public record RoundRequest(
        @Nullable Instant startsAt,
        @Nullable Instant endsAt,
        @Nullable Integer checkInSeconds,
        @Nullable Integer offerSeconds,
        @Nullable Integer completionSeconds,
        @Nullable Boolean dryRun) {
    private static final int WEEK_SECONDS = 7 * 24 * 3600;
    private static final Instant END_OF_TIME = Instant.parse("9000-01-01T00:00:00Z");

    public RoundRequest {
        startsAt = time("startsAt", startsAt);
        endsAt = time("endsAt", endsAt);
        requireSeconds("checkInSeconds", checkInSeconds);
        requireSeconds("offerSeconds", offerSeconds);
        requireSeconds("completionSeconds", completionSeconds);
    }

    static RoundRequest scheduled(Instant startsAt, Duration checkIn) {
        return new RoundRequest(startsAt, null, (int) Math.max(1, checkIn.toSeconds()), null, null, null);
    }

    public RoundTerms terms(
            String id, Site site, List<Task> tasks, List<Contract> contracts, Instant now, boolean late) {
        int checkIn = requireNonNullElse(checkInSeconds, site.checkInMinutes() * 60);
        Instant cutOff = now.plusSeconds(checkIn);
        Instant start = requireNonNullElse(startsAt, cutOff);
        if (checkInSeconds == null && start.isAfter(cutOff)) {
            cutOff = start;
        }
        int roundSeconds = site.roundMinutes() * 60;
        var timing = new RoundTerms.Timing(
                now,
                cutOff,
                requireNonNullElse(offerSeconds, site.offerSeconds()),
                requireNonNullElse(completionSeconds, roundSeconds),
                checkIn,
                late);
        LocalDate day = site.dayAt(start);
        return RoundTerms.of(
                id,
                site,
                start,
                requireNonNullElse(
                        endsAt, Schedule.roundAt(site, start).endsAt().toInstant()),
                timing,
                tasks,
                contracts.stream()
                        .filter(contract -> contract.runsBetween(day, day))
                        .toList());
    }

    private static @Nullable Instant time(String field, @Nullable Instant time) {
        if (time != null && (time.isBefore(Instant.EPOCH) || time.isAfter(END_OF_TIME))) {
            throw new InvalidInput(field, "is " + time + ", but must lie between the years 1970 and 9000");
        }
        return time == null ? null : time.truncatedTo(ChronoUnit.MILLIS);
    }

    private static void requireSeconds(String field, @Nullable Integer seconds) {
        if (seconds != null) {
            Require.between(field, seconds, 1, WEEK_SECONDS);
        }
    }
}
