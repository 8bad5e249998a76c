package io.crewcast.platform.tables.internal.cells;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times of exports, which may hold a span, a zone's abbreviation, or the year at the end. */
public final class ExportTimes {
    private static final int LONGEST = 120;
    private static final Pattern CLOCK = Pattern.compile(
            "(?<![^\\sT,])(\\d{1,2}):(\\d\\d)(:\\d\\d(?:[.,]\\d+)?)?(?: ?([aApP])(?:\\. ?)?[mM]\\b\\.?| ?(?:Uhr|uur|h|hs)\\b)?");
    private static final Pattern AFTER_THE_DATE =
            Pattern.compile("(?:(?<=\\d)T|[-–,@\\s]|\\b(?:at|um|om|a las)\\b|[àв]|às)+$");
    private static final Pattern HALF_DAY_FIRST = Pattern.compile("\\s*([上下])午\\s*([\\d:]+)");
    private static final Pattern WITH_AN_H = Pattern.compile("(?<!\\S)(\\d{1,2})h(\\d\\d)(?!\\d)");

    /** Without a space, 09:00-05:00 has an offset. None is as large as the end of a day's span. */
    private static final Pattern SPAN_END =
            Pattern.compile("(?i)(?:\\s+(?:-|to|bis)\\s|\\s*[–—~]|-\\s|-(?=(?:1[2-9]|2\\d):|\\d:|[\\d:]+ ?[ap]m)).*");

    private static final Pattern DASHED_END = Pattern.compile("\\s*-\\s*\\d+:.*");
    private static final Pattern YEAR_LAST = Pattern.compile("(.*?)\\s*(?<![-+\\d])(\\d{4})");
    private static final Pattern REMARK = Pattern.compile("\\s*[(\\[].*");
    private static final Pattern ABBREVIATION = Pattern.compile("[A-Z]{2,5}");

    /** How a workbook's cell with a time and no date arrives. */
    private static final Pattern DAY_ZERO = Pattern.compile("^(?:1899-12-3[01]|1904-01-01)T");

    /** A text taken apart. The day and the zone are few, and are read once each. */
    public record Parts(String day, @Nullable LocalTime clock, String zone) {}

    private ExportTimes() {}

    public static Parts split(String written) {
        String text = even(written);
        Matcher clock = CLOCK.matcher(text);
        if (text.length() > LONGEST || text.indexOf(':') < 0 || !clock.find() || text.endsWith("T00:00")) {
            return new Parts(text, null, "");
        }
        String day = AFTER_THE_DATE.matcher(text.substring(0, clock.start())).replaceFirst("");
        String rest = text.substring(clock.end());
        if (!rest.isEmpty()) {
            rest = REMARK.matcher(SPAN_END.matcher(rest).replaceFirst(""))
                    .replaceFirst("")
                    .strip();
            Matcher year = YEAR_LAST.matcher(rest);
            if (day.isEmpty()) {
                return new Parts(
                        rest.replaceFirst("^[,\\s]+", ""), timeOf(clock).orElse(null), "");
            } else if (year.matches()) {
                day += " " + year.group(2);
                rest = year.group(1);
            }
        }
        LocalTime time = timeOf(clock).orElse(null);
        return time == null ? new Parts(text, null, "") : new Parts(day, time, rest);
    }

    /** What a day's text means under each order. It may be the first of a span of days. */
    public static Map<DateOrder, WrittenTime> days(String text) {
        Map<DateOrder, WrittenTime> readings = Dates.read(text);
        if (readings.isEmpty()) {
            readings = Dates.read(SPAN_END.matcher(text).replaceFirst(""));
        }
        readings.values().removeIf(time -> time.local().getYear() < 1900);
        return readings;
    }

    /** Null for none, and for an abbreviation of the zone that is given, since the clock is then that zone's own. */
    public static @Nullable ZoneId zone(String text, @Nullable ZoneId given) {
        try {
            return Dates.zone(text);
        } catch (DateTimeException notAnOffset) {
            if (!ABBREVIATION.matcher(text).matches()) {
                throw new InvalidInput("time", "ends in '" + Words.shorten(text) + "', which is no time zone");
            }
            if (given == null
                    || Stream.of(false, true)
                            .noneMatch(summer -> TimeZone.getTimeZone(given)
                                    .getDisplayName(summer, TimeZone.SHORT, Locale.US)
                                    .equals(text))) {
                throw new Unsettled(
                        "its times are in " + text + (given == null ? "" : ", which is not used in " + given)
                                + ". An abbreviation can mean several zones, so set --time-zone to the one that is meant, such as America/Los_Angeles for PST and PDT");
            }
            return null;
        }
    }

    /** Whether it is written as a date. A bare number may be one too, but is more often an id. */
    public static boolean isDate(String text) {
        return text.length() >= 6
                && text.length() <= LONGEST
                && text.chars().filter(Character::isDigit).count() >= 3
                && Numbers.read(text).marks().isEmpty()
                && !days(split(text).day()).isEmpty();
    }

    /** A time of day with no date, or the start of a span of them. */
    public static Optional<LocalTime> clock(String text) {
        Matcher clock = CLOCK.matcher(timeOnly(text));
        return clock.lookingAt() ? timeOf(clock) : Optional.empty();
    }

    /** A time of day other than midnight, which is how many clocks write that there was no punch. */
    public static boolean isPunch(String text) {
        return clock(text).filter(time -> !time.equals(LocalTime.MIDNIGHT)).isPresent();
    }

    /** The cells of one time, in any order. A cell without a date holds no offset, so what follows a dash ends a span. */
    public static String join(List<String> cells) {
        if (cells.size() == 1) {
            return cells.get(0);
        }
        List<String> day = new ArrayList<>();
        List<String> time = new ArrayList<>();
        for (String cell : cells) {
            if ((cell.indexOf(':') < 0 && cell.indexOf('h') < 0) || clock(cell).isEmpty()) {
                (!time.isEmpty() && ABBREVIATION.matcher(cell).matches() ? time : day).add(cell);
            } else if (time.isEmpty()) {
                time.add(
                        cell.indexOf('-') < 0
                                ? cell
                                : DASHED_END.matcher(timeOnly(cell)).replaceFirst(""));
            }
        }
        String date = String.join(" ", day).strip();
        return time.isEmpty() || date.isEmpty()
                ? date
                : split(date).day().replace("T00:00", "") + " " + String.join(" ", time);
    }

    private static String timeOnly(String text) {
        return text.indexOf('T') < 0 ? even(text) : DAY_ZERO.matcher(even(text)).replaceFirst("");
    }

    private static String even(String text) {
        String even = text.replace('\u202f', ' ').replace('\n', ' ').replace('\r', ' ');
        if (even.indexOf('午') >= 0) {
            return HALF_DAY_FIRST.matcher(even).replaceAll(half -> half.group(1).equals("上") ? " $2 AM" : " $2 PM");
        }
        return even.indexOf('h') < 0 ? even : WITH_AN_H.matcher(even).replaceAll("$1:$2");
    }

    /** Some tools write 14:03PM. */
    private static Optional<LocalTime> timeOf(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        int minute = Integer.parseInt(clock.group(2));
        String half = clock.group(4);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        return hour < 24 && minute < 60 ? Optional.of(LocalTime.of(hour, minute)) : Optional.empty();
    }
}
