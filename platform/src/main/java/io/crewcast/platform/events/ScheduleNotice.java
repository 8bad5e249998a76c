package io.crewcast.platform.events;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/**
 * Tells a worker that its coming rounds at a site have changed. A round that was moved is in both lists.
 *
 * @param added the rounds that it now has, and did not have at those hours, soonest first
 * @param dropped those that it no longer has, as they were
 * @param more the lists hold only the first changes, so fetch the schedule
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

    /** As in the worker's schedule. One that is pending holds once the worker accepts. */
    public record ScheduledRound(
            Instant startsAt,
            OffsetDateTime localStartsAt,
            OffsetDateTime localEndsAt,
            String shift,
            Money payment,
            String currency,
            boolean pending) {}
}
