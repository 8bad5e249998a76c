package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/**
 * Tells a worker that its coming rounds at a site have changed. A round that was moved is in both lists.
 *
 * @param cause what changed the schedule
 * @param added the rounds that the worker now has, and did not have at those hours, soonest first
 * @param dropped the rounds that the worker no longer has, as they were
 * @param more whether the lists hold only the first changes. If so, fetch the schedule.
 */
@NotPromised
public record ScheduleNotice(
        String site,
        String worker,
        ScheduleCause cause,
        List<ScheduledRound> added,
        List<ScheduledRound> dropped,
        boolean more) {

    public enum ScheduleCause {
        /** Its schedule, shifts, time zone, length of a round or closed days. */
        SITE_EDITED,
        /** A task or its demand. */
        TASK_EDITED,
        /** By an operator: its days off, availability, dates or sites. */
        WORKER_EDITED,
        ROUND_CANCELLED,
        /** Outside the schedule, or where one was cancelled. */
        ROUND_ADDED
    }

    /**
     * A round as it stands in a worker's schedule.
     *
     * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
     * @param payment the pay for this round, in the site's currency
     * @param pending whether it holds only once the worker accepts
     */
    public record ScheduledRound(
            Instant startsAt,
            OffsetDateTime localStartsAt,
            OffsetDateTime localEndsAt,
            String shift,
            Money payment,
            String currency,
            boolean pending) {}
}
