package io.crewcast.platform.json;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people type them, in flags and in query parameters. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?)(ms|s|m|h)?");

    private Durations() {}

    /** Reads 250ms, 10s, 1.5m or 1h. A bare number is seconds. */
    public static Duration parse(String field, String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
            throw new InvalidInput(field, "is '" + text + "', but must be a positive time such as 500ms, 10s or 2m");
        }
        double unitNanos = switch (requireNonNullElse(parts.group(2), "s")) {
            case "ms" -> 1e6;
            case "m" -> 60e9;
            case "h" -> 3600e9;
            default -> 1e9;
        };
        return Duration.ofNanos(Math.round(Double.parseDouble(parts.group(1)) * unitNanos));
    }
}
