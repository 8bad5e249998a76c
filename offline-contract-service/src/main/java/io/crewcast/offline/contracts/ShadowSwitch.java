package io.crewcast.offline.contracts;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.Claims;
import io.crewcast.offline.store.LiveRounds;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.ContractNotice.ContractChange;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a site's contracts and single bookings into the shadow, or out of it. Call it in an operator's request, with the site claimed. */
@Singleton
public class ShadowSwitch {
    private final Contracts contracts;
    private final Consents consents;
    private final SingleChanges singles;
    private final ContractNews news;
    private final Audit audit;
    private final Caller caller;
    private final Clock clock;

    ShadowSwitch(
            Contracts contracts,
            Consents consents,
            SingleChanges singles,
            ContractNews news,
            Audit audit,
            Caller caller,
            Clock clock) {
        this.contracts = contracts;
        this.consents = consents;
        this.singles = singles;
        this.news = news;
        this.audit = audit;
        this.caller = caller;
        this.clock = clock;
    }

    public void hide(Tx tx, Site site) {
        audit.record(tx, caller.id(), new Audit.Deed(AuditAction.SITE_SHADOWED, site.id(), site.id()));
        for (ContractRow row : Contracts.inForce(tx, site.id())) {
            row.shadow = true;
            tx.update(row);
        }
    }

    /** Each worker hears of what it holds, or is asked for it. No round so far was one of its bookings. */
    public void goLive(Tx tx, Site site) {
        audit.record(tx, caller.id(), new Audit.Deed(AuditAction.SITE_WENT_LIVE, site.id(), site.id()));
        dropWhatNoLongerFits(tx, site);
        contracts.withdrawLapsed(tx, site.id());
        Instant lastShadowRound = Stream.concat(
                        Engagements.lastRound(tx, site.id()).stream(), LiveRounds.inShadow(tx, site.id()).stream())
                .max(Comparator.naturalOrder())
                .orElse(null);
        List<ContractRow> rows = Contracts.inForce(tx, site.id());
        for (ContractRow row : rows) {
            row.shadow = false;
            row.historyUntil = lastShadowRound;
            tx.update(row);
            if (site.asksConsent()) {
                consents.suspend(tx, row);
            }
        }
        news.tell(tx, rows, site.asksConsent() ? ContractChange.OFFERED : ContractChange.SIGNED);
        Consents.discountPending(tx, site.id());
        singles.coming(tx, site).forEach(single -> singles.disclose(tx, site, single));
    }

    /** The site has held nobody's time, so live sites may have taken it since. They keep it, and the worker never hears of this. */
    private void dropWhatNoLongerFits(Tx tx, Site site) {
        LocalDate today = site.dayAt(clock.instant());
        List<ContractRow> rows = Contracts.inForce(tx, site.id());
        List<BookingChange> booked = singles.coming(tx, site);
        List<String> crew = Stream.concat(
                        rows.stream().map(row -> row.worker), booked.stream().map(BookingChange::worker))
                .distinct()
                .toList();
        Claims.workers(tx, crew);
        Map<String, Worker> workers =
                Catalogue.workers(tx, crew).stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        Set<String> clashing = Contracts.clashes(tx, site, today, crew).keySet();
        Diaries diaries = Diaries.forTerm(
                site,
                SiteCalendar.scheduled(site),
                Engagements.around(tx, site, crew, today),
                Catalogue.tasksAt(tx, site.id()),
                today);
        Predicate<Engagement> overbooks = held -> Optional.ofNullable(workers.get(held.worker()))
                .filter(worker -> diaries.isCrowdedOut(worker, held))
                .isPresent();
        rows.stream()
                .filter(row ->
                        clashing.contains(row.worker) || overbooks.test(Engagement.from(today, site, row.contract())))
                .forEach(row -> contracts.terminate(
                        tx, row, null, "When the site went live, another site held the worker's time."));
        singles.forget(
                tx,
                booked.stream()
                        .filter(single -> overbooks.test(Engagement.of(single)))
                        .toList());
    }
}
