package io.crewcast.engine.roster;

import io.crewcast.engine.risk.Crew;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One round of a site, with who is booked for it and the risk that they leave.
 *
 * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
 * @param guessed whether the site has no schedule, so that this round only continues the pattern of its last weeks
 * @param bookings the workers who are expected
 * @param off the ids of the workers who hold the round but have that day off, or are not available then, and so are not
 *     among the bookings
 * @param asked the single bookings that await their workers' consent. The risks do not count on them.
 * @param tasks the tasks that have work in this round, with their risks
 * @param atRisk whether any of those risks is over its limit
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
        List<TaskInRound> tasks,
        boolean atRisk) {
    /**
     * One worker expected at one round.
     *
     * @param id the booking's id
     * @param task the task's id; null in a pool or a rostered crew, where the worker gets one at the cut-off
     */
    public record Booking(
            String id, String worker, @Nullable String task) {}

    /**
     * One task's target and risk in one round.
     *
     * @param qualityTarget the quality wanted in this round
     * @param shortfallRisk the chance that the booked workers alone fall short, from 0 to 1. It allows for shared
     *     shocks and the margin.
     */
    public record TaskInRound(String task, double qualityTarget, double shortfallRisk, double maxShortfallRisk) {

        public boolean exceedsItsLimit() {
            return shortfallRisk > maxShortfallRisk + Crew.TOLERANCE;
        }
    }
}
