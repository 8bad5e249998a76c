package io.crewcast.offline.schedule;

import io.crewcast.engine.core.Money;
import io.crewcast.platform.events.ScheduleNotice;
import io.crewcast.platform.events.TaskDirections;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A coming round that a worker is booked for.
 *
 * @param contract the id of the contract that books the worker; null for a single booking
 * @param tasks the ids of the tasks. With several, the worker is given one at the cut-off.
 * @param payment the pay for this round, in the site's currency
 * @param dayOff whether the worker has that day off
 * @param pending whether the contract, this shift of it, or the single booking awaits the worker's consent
 * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
 * @param booking the booking's id, by which to give it up or hand it over
 * @param offered whether the worker has offered the booking to the others, and nobody has taken it yet
 * @param directions what and where its tasks are, for the first 20 that say so
 * @param checkInOpensAt when check-in opens, in UTC, unless an operator opens the round by hand
 * @param needsPosition whether a check-in without a position is held for review
 */
public record ComingRound(
        String site,
        @Nullable String contract,
        Instant startsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        List<String> tasks,
        Money payment,
        String currency,
        boolean dayOff,
        boolean pending,
        String shift,
        String booking,
        boolean offered,
        List<TaskDirections> directions,
        Instant checkInOpensAt,
        boolean needsPosition) {

    ScheduleNotice.ScheduledRound inBrief() {
        return new ScheduleNotice.ScheduledRound(
                startsAt, localStartsAt, localEndsAt, shift, payment, currency, pending);
    }
}
