package io.crewcast.platform.tables.internal.cells;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Dates that stand inside a label, or lack their year. */
public final class Days {
    private static final String NAMED_MONTH =
            "\\d{1,2}(?:st|nd|rd|th|er)?[-./ ]*(?:de |of )?\\p{L}{3,}\\.?|\\p{L}{3,}[-./ ]*\\d{1,2}(?:st|nd|rd|th)?";
    private static final String IN_NUMBERS = "\\d{1,2}[-/.]\\d{1,2}\\.?|\\d{1,2}月\\d{1,2}[日号]?";
    private static final Pattern NO_YEAR = Pattern.compile(IN_NUMBERS + "|" + NAMED_MONTH, Pattern.CASE_INSENSITIVE);

    /** The fullest first, so that "Day 1 (3/16/2026)" keeps its year. */
    private static final List<Pattern> INSIDE = Stream.of(
                    "\\d{1,4}[-/.年]\\d{1,2}[-/.月]\\d{1,4}日?",
                    "(?:" + NAMED_MONTH + ")[-,/ ]+(?:de )?\\d{4}",
                    "\\d{1,2}-\\p{L}{3,}-\\d\\d",
                    NAMED_MONTH,
                    IN_NUMBERS)
            .map(date ->
                    Pattern.compile("(?i)(?<![\\d\\p{IsLatin}\\p{IsCyrillic}:/.])(?=(" + date + ")(?![\\d:/]|T\\d))"))
            .toList();

    /** It has a 29 February. */
    private static final int ANY_YEAR = 2000;

    private Days() {}

    public static boolean lacksItsYear(String text) {
        return NO_YEAR.matcher(Dates.withoutWeekday(ExportTimes.split(text).day()))
                        .matches()
                && ExportTimes.isDate(inYear(text, ANY_YEAR));
    }

    public static String inYear(String text, int year) {
        ExportTimes.Parts parts = ExportTimes.split(text);
        String day = Dates.withoutWeekday(parts.day());
        String date = day.contains("月") ? year + "年" + day.replace('号', '日') : day + " " + year;
        return parts.clock() == null ? date : (date + " " + parts.clock() + " " + parts.zone()).strip();
    }

    /** The date in a label such as "Day 1 (3/16)", with or without its year. A label with two has none. */
    public static Optional<String> inside(String label) {
        return INSIDE.stream()
                .map(pattern -> pattern.matcher(Words.shorten(label))
                        .results()
                        .map(found -> found.group(1))
                        .filter(date -> ExportTimes.isDate(date) || lacksItsYear(date))
                        .toList())
                .filter(dates -> !dates.isEmpty())
                .findFirst()
                // In "Day 1 March 16", the first number counts the days.
                .filter(dates ->
                        dates.size() == 1 || Character.isLetter(dates.get(1).charAt(0)))
                .map(dates -> dates.get(dates.size() - 1));
    }
}
