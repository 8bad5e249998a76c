package io.crewcast.engine.week;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import java.text.Normalizer;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times of day as people write them: 18:00, 6pm, 6.30 p.m., 1800, noon or 24:00. */
public final class ClockTime {
    private static final Pattern WRITTEN = Pattern.compile(
            "(?<hour>\\d{1,2})(?:[:.h]?(?<minute>[0-5]\\d)(?::00)?|h)? ?(?:(?<half>[ap])\\.? ?(?:m\\.?)?)?");

    private ClockTime() {}

    /** Like 18:00. */
    public static String require(String field, @Nullable String text) {
        return read(Require.present(field, text))
                .orElseThrow(() ->
                        new InvalidInput(field, "is '" + text + "', but must be a time of day such as 18:00 or 6pm"))
                .toString();
    }

    public static Optional<LocalTime> read(String text) {
        Matcher parts = WRITTEN.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(12 ?)?(noon|midday)$", "12")
                .replaceFirst("^(12 ?)?midnight$", "0"));
        if (!parts.matches()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(parts.group("hour"));
        int minute = Integer.parseInt(requireNonNullElse(parts.group("minute"), "0"));
        String half = parts.group("half");
        if (half == null ? 60 * hour + minute > 24 * 60 : hour > 12) {
            return Optional.empty();
        }
        return Optional.of(LocalTime.of(half == null ? hour % 24 : hour % 12 + (half.equals("p") ? 12 : 0), minute));
    }
}
