package io.crewcast.engine.roster;

import io.crewcast.engine.risk.Crew;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One round of a site, with who is booked for it and the risk that they leave.
 *
 * @param localStartsAt the same start by the site's clock
 * @param shift its name, or where the site has no shifts, its start time, like 09:00
 * @param guessed the site has no schedule, and this round only continues the pattern of its last weeks
 * @param off the workers who hold it but have that day off, or are not available then, and so are not among the bookings
 * @param asked the single bookings that await their workers' consent. The risks do not count on them.
 * @param tasks those that have work in it
 */
public record RosterRound(
        Instant startsAt,
        Instant endsAt,
        OffsetDateTime localStartsAt,
        String shift,
        boolean guessed,
        List<Booking> bookings,
        List<String> off,
        List<Booking> asked,
        List<TaskInRound> tasks) {
    /** One worker expected at one round. With no task, the worker is in a pool, and gets one at the cut-off. */
    public record Booking(
            String id, String worker, @Nullable String task) {}

    /** The risk is for the booked workers alone, with shared shocks and the margin in it. */
    public record TaskInRound(String task, double qualityTarget, double shortfallRisk, double maxShortfallRisk) {

        public boolean exceedsItsLimit() {
            return shortfallRisk > maxShortfallRisk + Crew.TOLERANCE;
        }
    }
}
