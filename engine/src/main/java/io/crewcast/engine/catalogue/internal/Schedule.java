package io.crewcast.engine.catalogue.internal;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A site's cron expression, read in its time zone. */
public final class Schedule {
    private static final CronParser PARSER = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));

    private final ExecutionTime times;
    private final ZoneId zone;

    private final Duration length;

    private Schedule(ExecutionTime times, Site site) {
        this.times = times;
        this.zone = site.zone();
        this.length = Duration.ofMinutes(site.roundMinutes());
    }

    /** Empty for a site whose rounds an operator opens. Throws {@link InvalidInput} if the expression is not cron. */
    public static Optional<Schedule> of(Site site) {
        String cron = site.schedule();
        try {
            return cron == null
                    ? Optional.empty()
                    : Optional.of(new Schedule(
                            ExecutionTime.forCron(PARSER.parse(cron).validate()), site));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(
                    "schedule",
                    "is '" + cron + "', but must be five cron fields, such as '0 18-21 * * *' (" + e.getMessage()
                            + ")");
        }
    }

    /** The starts after {@code from}, up to and including {@code to}. */
    public List<Instant> between(Instant from, Instant to) {
        return Stream.iterate(next(from), start -> !start.isAfter(to), this::next)
                .toList();
    }

    /** Whether a round of this schedule that starts in the span, from its first instant on, overlaps one of the other. */
    boolean overlaps(Schedule other, Instant from, Instant before) {
        Instant ours = next(from.minusSeconds(1));
        while (ours.isBefore(before)) {
            Instant theirs = other.next(ours.minus(other.length));
            if (theirs.isBefore(ours.plus(length))) {
                return true;
            }
            ours = theirs.isBefore(before.plus(length)) ? next(theirs.minus(length)) : before;
        }
        return false;
    }

    /** The end of time, if there is no later start. */
    private Instant next(Instant after) {
        return times.nextExecution(after.truncatedTo(ChronoUnit.SECONDS).atZone(zone))
                .map(ZonedDateTime::toInstant)
                .orElse(Instant.MAX);
    }
}
