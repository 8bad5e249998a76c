package io.crewcast.engine.catalogue.internal;

import static java.util.Objects.requireNonNullElse;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Five cron fields, as times on a wall clock that never changes. */
final class Cron implements WallTimes {
    private static final CronParser PARSER = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
    private static final List<String> WEEKDAYS = List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT");
    private static final Pattern WEEKDAY_RANGE = Pattern.compile("([0-7])-([0-7])(?:/([1-7]))?");
    private static final Map<String, String> NICKNAMES = Map.of(
            "@HOURLY",
            "0 * * * *",
            "@DAILY",
            "0 0 * * *",
            "@MIDNIGHT",
            "0 0 * * *",
            "@WEEKLY",
            "0 0 * * 0",
            "@MONTHLY",
            "0 0 1 * *",
            "@YEARLY",
            "0 0 1 1 *",
            "@ANNUALLY",
            "0 0 1 1 *");

    private final ExecutionTime times;
    private final boolean everyHour;

    /** Throws {@link IllegalArgumentException} if the text is not cron. */
    Cron(String text) {
        String upper = text.strip().toUpperCase(Locale.ROOT);
        String[] fields = NICKNAMES.getOrDefault(upper, upper).split("\\s+", -1);
        if (fields.length == 5) {
            fields[4] = weekdays(fields[4]);
        }
        times = ExecutionTime.forCron(PARSER.parse(String.join(" ", fields)).validate());
        everyHour = Set.of("*", "*/1", "0-23").contains(fields[1]);
    }

    @Override
    public boolean everyHour() {
        return everyHour;
    }

    @Override
    public Optional<LocalDateTime> after(LocalDateTime time) {
        return times.nextExecution(time.truncatedTo(ChronoUnit.SECONDS).atZone(ZoneOffset.UTC))
                .map(ZonedDateTime::toLocalDateTime);
    }

    /** The parser knows Sunday only as the last day. So each range is spelled out, and may start on any day. */
    private static String weekdays(String field) {
        String numbered = field;
        for (String name : WEEKDAYS) {
            numbered = numbered.replace(name, Integer.toString(WEEKDAYS.indexOf(name)));
        }
        return Stream.of(numbered.split(",", -1)).map(Cron::spelledOut).collect(Collectors.joining(","));
    }

    private static String spelledOut(String item) {
        Matcher range = WEEKDAY_RANGE.matcher(item);
        if (!range.matches()) {
            return item;
        }
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        int step = Integer.parseInt(requireNonNullElse(range.group(3), "1"));
        return IntStream.iterate(first, day -> day <= (last < first ? last + 7 : last), day -> day + step)
                .map(day -> day % 7)
                .distinct()
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
    }
}
