package io.crewcast.kit.schedule;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.InvalidInput;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A site's cron expression, read in its time zone. */
public final class Schedule {
    private static final CronParser PARSER = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));

    private final ExecutionTime times;
    private final ZoneId zone;

    private Schedule(ExecutionTime times, ZoneId zone) {
        this.times = times;
        this.zone = zone;
    }

    /** Empty for a site whose rounds an operator opens. Throws {@link InvalidInput} if the expression is not cron. */
    public static Optional<Schedule> of(Site site) {
        String cron = site.schedule();
        try {
            return cron == null
                    ? Optional.empty()
                    : Optional.of(new Schedule(
                            ExecutionTime.forCron(PARSER.parse(cron).validate()), site.zone()));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(
                    "schedule",
                    "is '" + cron + "', but must be five cron fields, such as '0 18-21 * * *' (" + e.getMessage()
                            + ")");
        }
    }

    /** The starts after {@code from}, up to and including {@code to}. */
    public List<Instant> between(Instant from, Instant to) {
        return Stream.iterate(
                        times.nextExecution(from.truncatedTo(ChronoUnit.SECONDS).atZone(zone)),
                        Optional::isPresent,
                        last -> times.nextExecution(last.orElseThrow()))
                .map(start -> start.orElseThrow().toInstant())
                .takeWhile(start -> !start.isAfter(to))
                .toList();
    }
}
