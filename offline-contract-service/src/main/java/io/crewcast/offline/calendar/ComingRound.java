package io.crewcast.offline.calendar;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.core.Money;
import io.crewcast.offline.contracts.Consent;
import io.crewcast.offline.contracts.SignedContract;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A scheduled round that a worker's contract is for.
 *
 * @param tasks with several, the worker is given one at the cut-off
 * @param pending the contract awaits the worker's consent
 */
public record ComingRound(
        String site,
        String contract,
        Instant startsAt,
        OffsetDateTime localStartsAt,
        OffsetDateTime localEndsAt,
        List<String> tasks,
        Money payment,
        String currency,
        boolean dayOff,
        boolean pending) {
    /** Those of a contract's term that start in the span, in order. A site with no schedule has none. */
    static Stream<ComingRound> under(SignedContract contract, Site site, Worker worker, Instant after, Instant upTo) {
        Instant first = contract.from() == null
                ? after
                : Collections.max(List.of(
                        after,
                        contract.from().atStartOfDay(site.zone()).toInstant().minusSeconds(1)));
        List<String> tasks = contract.task() == null
                ? contract.tasks().keySet().stream().sorted().toList()
                : List.of(contract.task());
        Money payment = contract.payment().max(Floor.at(site).forAnyone());
        return SiteCalendar.scheduled(site)
                .after(first, upTo)
                .takeWhile(round -> contract.until() == null || !round.day().isAfter(contract.until()))
                .filter(round -> Eligibility.allows(worker, site, round.day()))
                .map(round -> new ComingRound(
                        site.id(),
                        contract.id(),
                        round.startsAt().toInstant(),
                        round.startsAt(),
                        round.endsAt(),
                        tasks,
                        payment,
                        contract.currency(),
                        Eligibility.isOff(worker, round.day()),
                        contract.consent() == Consent.PENDING));
    }
}
