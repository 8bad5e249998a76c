package io.crewcast.engine.worktime;

import java.math.BigDecimal;
import java.time.LocalDate;

/** A rule that one more round would break: by this amount, against this limit, on this day or in the week from it. */
public record Breach(Rule rule, double amount, double limit, LocalDate day) {

    public enum Rule {
        ONE_PLACE_AT_A_TIME,
        MAX_HOURS_PER_WEEK,
        MIN_REST_HOURS,
        MAX_DAYS_IN_A_ROW
    }

    /** The end of a sentence about the worker. */
    public String inWords() {
        return switch (rule) {
            case ONE_PLACE_AT_A_TIME -> "would have two rounds at once on " + day;
            case MAX_HOURS_PER_WEEK ->
                "would work %s hours in the week from %s, and max_hours_per_week is %s"
                        .formatted(show(amount), day, show(limit));
            case MIN_REST_HOURS ->
                "would rest %s hours before %s, and min_rest_hours is %s".formatted(show(amount), day, show(limit));
            case MAX_DAYS_IN_A_ROW ->
                "would work %s days in a row from %s, and max_days_in_a_row is %s"
                        .formatted(show(amount), day, show(limit));
        };
    }

    private static String show(double number) {
        return BigDecimal.valueOf(Math.round(100 * number), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
