package io.crewcast.platform.tables.internal.cells;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.platform.tables.ReadOptions.DateOrder;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Dates and times as people and spreadsheets write them. */
public final class Dates {
    private static final int LONGEST = 80;
    private static final LocalDateTime SERIAL_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
    private static final Pattern UNIX = Pattern.compile("(\\d{10})(\\d{3}|\\.\\d+)?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d)(\\d\\d)(\\d\\d)?(Z|[-+]\\d+)?)?");
    private static final Pattern WRITTEN = Pattern.compile(
            "(?<a>\\d{1,4}|\\p{L}{3,})(?:st|nd|rd|th|er)?[-/., 年]+(?:of |de )?"
                    + "(?<b>\\d{1,2}|\\p{L}{3,})(?:st|nd|rd|th)?[-/., 月]+(?:de )?(?<c>\\d{1,4})(?:[.日]| ?г\\.?)?"
                    + "(?:(?:T|,? (?:at )?)(?<hour>\\d{1,2})(?:[:.h](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,]\\d+)?)?)?"
                    + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?<zone>[^\\[]*)(?:\\[.+])?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern ZONE = Pattern.compile("(?i)Z|(UTC|GMT)?([-+][\\d:]+)?|\\w+/.+");
    private static final Pattern FIRST_WORD = Pattern.compile("\\(?(\\p{L}+(?:-feira)?)[-.,) ]*+(.+)", Pattern.DOTALL);
    private static final Pattern LAST_WORD = Pattern.compile("(.*?[\\d日.])[-,(（\\s]+(\\p{L}+(?:-feira)?)[.)）]*");

    /** Loading the languages takes a moment, which a file without a month's name is spared. */
    private static final class Months {
        static final Map<String, Integer> BY_NAME = monthNames();
    }

    private Dates() {}

    /** What the text means under each order of day, month and year that makes a date of it. */
    public static Map<DateOrder, WrittenTime> read(String text) {
        Map<DateOrder, WrittenTime> readings = new EnumMap<>(DateOrder.class);
        if (text.length() <= LONGEST) {
            String even = Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll(" +", " ");
            String bare = withoutWeekday(even);
            for (DateOrder order : DateOrder.values()) {
                // As it stands first, since "mar" is March as well as a Spanish Tuesday.
                read(even, order)
                        .or(() -> bare.equals(even) ? Optional.empty() : read(bare, order))
                        .ifPresent(time -> readings.put(order, time));
            }
        }
        return readings;
    }

    /** The one of a text's readings that the option or the rest of its file leaves. Empty if they leave several. */
    public static Optional<WrittenTime> settle(
            String column,
            String text,
            Map<DateOrder, WrittenTime> readings,
            @Nullable DateOrder asked,
            Supplier<Set<DateOrder>> ofTheFile) {
        if (asked != null) {
            readings.keySet().retainAll(Set.of(asked));
        } else if (readings.size() > 1) {
            // Nobody expects 03/04/25 to lie in 2003 unless they say so.
            readings.remove(DateOrder.YMD);
        }
        if (readings.isEmpty()) {
            throw Words.refusal(
                    column,
                    text,
                    "must be a date" + (asked == null ? "" : " in the order " + asked)
                            + ", such as 2025-03-31 or 2025-03-31 18:00 +02:00");
        }
        if (Set.copyOf(readings.values()).size() > 1) {
            readings.keySet().retainAll(ofTheFile.get());
        }
        return Set.copyOf(readings.values()).size() == 1
                ? readings.values().stream().findFirst()
                : Optional.empty();
    }

    /** Several dates in one cell. No other cell is asked what they mean, so each must have only one meaning. */
    public static List<LocalDate> days(String column, String text) {
        List<String> written = read(text).isEmpty() ? Words.list(text) : List.of(text);
        return written.stream()
                .map(day -> {
                    Set<LocalDate> readings = read(day).values().stream()
                            .map(time -> time.local().toLocalDate())
                            .collect(Collectors.toSet());
                    if (readings.size() != 1) {
                        throw Words.refusal(
                                column, day, "must be dates such as 2026-12-25, separated by commas or semicolons");
                    }
                    return readings.iterator().next();
                })
                .toList();
    }

    public static Optional<Integer> month(String name) {
        return Optional.ofNullable(Months.BY_NAME.get(Vocabulary.key(name)));
    }

    /** Without a weekday at its start or its end. In "Mar 16", the word is the month. */
    public static String withoutWeekday(String text) {
        Matcher first = FIRST_WORD.matcher(text);
        if (first.matches()
                && Term.WEEKDAY.is(first.group(1))
                && !(first.group(2).matches("\\d+\\p{L}{0,2}")
                        && month(first.group(1)).isPresent())) {
            return first.group(2).strip();
        }
        Matcher last = LAST_WORD.matcher(text);
        return last.matches()
                        && Term.WEEKDAY.is(last.group(2))
                        && !(last.group(1).matches("\\d+\\.?")
                                && month(last.group(2)).isPresent())
                ? last.group(1)
                : text;
    }

    /** A spreadsheet's count of days, to the nearest second. */
    public static LocalDateTime fromSerial(double days) {
        return SERIAL_ZERO.plusSeconds(Math.round(days * Duration.ofDays(1).toSeconds()));
    }

    private static Optional<WrittenTime> read(String text, DateOrder order) {
        if (SERIAL.matcher(text).matches()) {
            return Optional.of(new WrittenTime(fromSerial(Double.parseDouble(text.replace(',', '.'))), null));
        }
        Matcher unix = UNIX.matcher(text);
        if (unix.matches()) {
            return Optional.of(new WrittenTime(
                    LocalDateTime.ofEpochSecond(Long.parseLong(unix.group(1)), 0, ZoneOffset.UTC), ZoneOffset.UTC));
        }
        Matcher parts = WRITTEN.matcher(spelledOut(text));
        try {
            return parts.matches()
                    ? Optional.of(new WrittenTime(date(parts, order).atTime(time(parts)), zone(parts.group("zone"))))
                    : Optional.empty();
        } catch (DateTimeException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static String spelledOut(String text) {
        Matcher compact = COMPACT.matcher(text);
        if (!compact.matches()) {
            return text;
        }
        return compact.replaceFirst(
                compact.group(4) == null
                        ? "$1-$2-$3"
                        : compact.group(6) == null ? "$1-$2-$3T$4:$5$7" : "$1-$2-$3T$4:$5:$6$7");
    }

    /** A year in full at the front, or a month in words, means the same under every order. */
    private static LocalDate date(Matcher parts, DateOrder order) {
        String a = parts.group("a");
        String b = parts.group("b");
        String c = parts.group("c");
        if (Character.isLetter(a.charAt(0))) {
            return date(c, a, b);
        }
        if (a.length() == 4) {
            return date(a, b, c);
        }
        if (order == DateOrder.YMD) {
            return date(a, b, c);
        }
        return order == DateOrder.DMY || Character.isLetter(b.charAt(0)) ? date(c, b, a) : date(c, a, b);
    }

    private static LocalDate date(String year, String month, String day) {
        if (year.length() % 2 != 0 || day.length() > 2) {
            throw new DateTimeException("A year has two or four digits, and a day one or two");
        }
        int number = Integer.parseInt(year);
        int century = year.length() == 4 ? 0 : number < 70 ? 2000 : 1900;
        Integer named = Character.isLetter(month.charAt(0)) ? month(month).orElse(null) : null;
        return LocalDate.of(century + number, named != null ? named : Integer.parseInt(month), Integer.parseInt(day));
    }

    private static LocalTime time(Matcher parts) {
        int hour = field(parts, "hour");
        String half = parts.group("half");
        if (half != null) {
            if (hour > 12) {
                throw new DateTimeException("A half day has twelve hours");
            }
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(hour, field(parts, "minute"), field(parts, "second"));
    }

    private static int field(Matcher parts, String name) {
        return Integer.parseInt(requireNonNullElse(parts.group(name), "0"));
    }

    /** Abbreviations are refused: CST is the time of both Chicago and Shanghai. */
    static @Nullable ZoneId zone(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return null;
        }
        if (!ZONE.matcher(text).matches()) {
            throw new DateTimeException("Not an offset or a region");
        }
        return ZoneId.of(text.contains("/") ? text : text.toUpperCase(Locale.ROOT));
    }

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> names = new HashMap<>(Map.of("sept", Month.SEPTEMBER.getValue()));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt", "ru")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(
                        TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE)) {
                    names.putIfAbsent(
                            Vocabulary.key(month.getDisplayName(style, Locale.forLanguageTag(language))),
                            month.getValue());
                }
            }
        }
        return Map.copyOf(names);
    }
}
