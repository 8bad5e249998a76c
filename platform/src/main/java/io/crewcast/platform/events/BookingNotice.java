package io.crewcast.platform.events;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker's booking for one round, after a change. It is the reply to that change, and the worker's notice of it.
 *
 * @param id the booking's id, as in the roster and the worker's schedule
 * @param step what has just happened to the booking
 * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
 * @param tasks the ids of the tasks. With several, the worker is given one at the cut-off. There are none once the
 *     booking has ended.
 * @param payment what the round now pays the worker, in the site's currency. It is 0 once the booking has ended.
 */
@NotPromised
public record BookingNotice(
        String id,
        String site,
        String worker,
        BookingStep step,
        Instant startsAt,
        Instant endsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        String shift,
        List<String> tasks,
        Money payment,
        String currency) {

    public static BookingNotice of(Site site, DatedRound round, BookingChange change, @Nullable Contract terms) {
        return new BookingNotice(
                RoundId.of(site, round).bookingOf(change.worker()),
                site.id(),
                change.worker(),
                change.step(),
                round.startsAt().toInstant(),
                round.endsAt().toInstant(),
                round.startsAt(),
                round.endsAt(),
                round.shift(),
                terms == null
                        ? List.of()
                        : terms.qualityByTask().keySet().stream().sorted().toList(),
                terms == null ? Money.ZERO : Floor.paidIn(site, round, terms).payment(),
                site.currency());
    }
}
