package io.crewcast.engine.core.internal;

import io.crewcast.engine.core.InvalidInput;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Checks for the dates that a request gives. */
public final class Days {
    private Days() {}

    /** Either end may be open. The years are those that every database and spreadsheet can hold. */
    public static void requireSpan(@Nullable LocalDate from, @Nullable LocalDate to) {
        requireSpan(from, "to", to);
    }

    /** The same, where the last day has another name. */
    public static void requireSpan(@Nullable LocalDate from, String name, @Nullable LocalDate to) {
        requireUsual("from", from);
        requireUsual(name, to);
        if (from != null && to != null && to.isBefore(from)) {
            throw new InvalidInput(name, "is " + to + ", before from, which is " + from);
        }
    }

    public static void requireUsual(String field, @Nullable LocalDate day) {
        if (day != null && (day.getYear() < 1 || day.getYear() > 9999)) {
            throw new InvalidInput(field, "is " + day + ", but must lie between the years 1 and 9999");
        }
    }
}
