package io.crewcast.engine.week;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A weekly shift, a whole weekday, or a shift on every day. With neither, it is the whole week. */
public record PartOfWeek(@Nullable Weekday day, @Nullable String shift) {
    private static final int MOST_PARTS = 700;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[:\\s]\\s+|\\s+");

    /** What one entry of a worker's availability names, such as {@code Mon-Fri lunch}, {@code saturday} or {@code dinner}. */
    public static List<PartOfWeek> in(String text) {
        List<String> words = List.of(BETWEEN_WORDS.split(text.strip(), -1));
        for (int count = words.size(); count > 0; count--) {
            String rest = String.join(" ", words.subList(count, words.size()));
            List<Weekday> days = Weekday.in(String.join(" ", words.subList(0, count)));
            if (!days.isEmpty()) {
                return days.stream()
                        .map(day -> new PartOfWeek(day, rest.isEmpty() ? null : rest))
                        .toList();
            }
        }
        return List.of(new PartOfWeek(null, text.strip()));
    }

    /** One weekly shift alone. A name such as 'Sunday brunch' loses its weekday, which would be read as a second day. */
    public static PartOfWeek of(WeeklyShift weekly) {
        return new PartOfWeek(
                weekly.day(), requireNonNullElse(in(weekly.shift()).get(0).shift, weekly.shift()));
    }

    /** The entries as they are stored: one part in each, with its weekday like MON. */
    public static List<String> tidied(String field, List<String> entries) {
        if (entries.size() > MOST_PARTS) {
            throw new InvalidInput(field, "has " + entries.size() + " entries, but may have at most " + MOST_PARTS);
        }
        return entries.stream()
                .flatMap(entry -> in(Require.id(field, entry)).stream())
                .map(PartOfWeek::toString)
                .distinct()
                .toList();
    }

    public boolean includes(WeeklyShift weekly) {
        // The name of a shift such as 'Sunday brunch' reads as a weekday and a name.
        return (day == null || day == weekly.day())
                && (shift == null
                        || isNamed(weekly.shift())
                        || (day != null
                                && weekly.shift().contains(" ")
                                && in(weekly.shift()).stream()
                                        .anyMatch(part -> part.shift != null && isNamed(part.shift))));
    }

    @Override
    public String toString() {
        return Stream.of(day, shift)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    private boolean isNamed(String name) {
        return shift != null && Shift.nameKey(shift).equals(Shift.nameKey(name));
    }
}
