package io.crewcast.platform.events;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A renewal has moved on.
 *
 * @param plan the id of the renewal's plan
 * @param step what has happened to the renewal
 * @param from the renewal's first day, as a date at the site; null where that is not known
 * @param shortage what it ran short of, in words; null if nothing
 */
public record RenewalNotice(
        String site,
        String plan,
        RenewalStep step,
        @Nullable LocalDate from,
        @Nullable String shortage) {
    public enum RenewalStep {
        DRAFTED,
        FAILED,
        SIGNED
    }
}
