package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.mending.Bookings;
import io.crewcast.engine.mending.Vacancy;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.offline.store.Stirs;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.BookingNotice;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps each change to a single booking, and tells its worker and the audit trail. Call it with the site claimed. */
@Singleton
public class SingleChanges implements PersonalData {

    private final CatalogueWriter writer;
    private final Outbox outbox;
    private final Audit audit;
    private final Clock clock;

    SingleChanges(CatalogueWriter writer, Outbox outbox, Audit audit, Clock clock) {
        this.writer = writer;
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
    }

    /**
     * A change that is stored already is told to nobody again.
     *
     * @param by absent where a rule made it
     * @param reason the operator's, for what it overrides
     */
    public BookingNotice keep(
            Tx tx, Vacancy round, Bookings.Decided decided, @Nullable String by, @Nullable String reason) {
        return keep(tx, round.site(), round.round(), decided, by, reason);
    }

    private BookingNotice keep(
            Tx tx,
            Site site,
            DatedRound round,
            Bookings.Decided decided,
            @Nullable String by,
            @Nullable String reason) {
        BookingChange change = decided.change();
        BookingNotice notice = BookingNotice.of(site, round, change, decided.terms());
        if (store(tx, change)) {
            tell(tx, site, notice, by);
            decided.overridden()
                    .forEach(objection -> audit.record(
                            tx,
                            by,
                            deed(
                                    AuditAction.RULE_OVERRIDDEN,
                                    site,
                                    notice,
                                    objection.words() + " The reason: " + reason)));
        }
        return notice;
    }

    /** After an edit of the site, each change goes where its round has gone. A single booking's worker is told of that. */
    public void follow(Tx tx, Site old, Site site) {
        for (BookingChange change : BookingChanges.between(tx, old.id(), old.dayAt(clock.instant()), LocalDate.MAX)) {
            change.round(old)
                    .filter(this::isComing)
                    .ifPresent(was -> change.roundAfter(old, site)
                            .ifPresentOrElse(is -> move(tx, site, change, was, is), () -> lose(tx, old, change, was)));
        }
    }

    private void move(Tx tx, Site site, BookingChange change, DatedRound was, DatedRound is) {
        boolean sameHours = is.startsAt().isEqual(was.startsAt()) && is.endsAt().isEqual(was.endsAt());
        BookingChange moved = change.movedTo(site, is);
        if (sameHours && moved.equals(change)) {
            return;
        }
        if (!Keys.bookingChange(moved).equals(Keys.bookingChange(change))) {
            forget(tx, List.of(change));
        }
        if (sameHours || change.terms() == null) {
            store(tx, moved);
        } else {
            byRule(tx, site, is, moved, site.asksConsent() ? BookingStep.ASKED : BookingStep.BOOKED);
        }
    }

    private void byRule(Tx tx, Site site, DatedRound round, BookingChange single, BookingStep step) {
        keep(
                tx,
                site,
                round,
                new Bookings.Decided(single.then(step, clock.instant()), single.terms(), List.of()),
                null,
                null);
    }

    /** Someone who has left the round stays out of it, should it come back. */
    private void lose(Tx tx, Site site, BookingChange change, DatedRound was) {
        if (change.terms() != null) {
            forget(tx, List.of(change));
            tell(
                    tx,
                    site,
                    BookingNotice.of(site, was, change.then(BookingStep.TAKEN_OFF, clock.instant()), null),
                    null);
        }
    }

    private boolean store(Tx tx, BookingChange change) {
        Stirs.at(tx, List.of(change.site()));
        return !writer.put(tx, Events.BOOKING_CHANGE, List.of(change), Keys::bookingChange)
                .isEmpty();
    }

    private void tell(Tx tx, Site site, BookingNotice notice, @Nullable String by) {
        if (!site.shadow()) {
            outbox.add(tx, List.of(Envelope.of(Events.BOOKING, notice.worker(), notice, clock.instant())));
        }
        audit.record(tx, by, deed(actionOf(notice.step()), site, notice, inWords(notice.step())));
    }

    /** For a site that goes live. The booking is made anew, now that its worker can hear of it. */
    void disclose(Tx tx, Site site, BookingChange single) {
        byRule(
                tx,
                site,
                single.round(site).orElseThrow(),
                single,
                site.asksConsent() ? BookingStep.ASKED : BookingStep.BOOKED);
    }

    private boolean isComing(DatedRound round) {
        return round.startsAt().toInstant().isAfter(clock.instant());
    }

    /** For a site that no longer asks for consent. */
    public void waive(Tx tx, Site site) {
        coming(tx, site).stream()
                .filter(change -> change.step() == BookingStep.ASKED)
                .forEach(change -> byRule(tx, site, change.round(site).orElseThrow(), change, BookingStep.BOOKED));
    }

    /** The single bookings for rounds that have not started. */
    public List<BookingChange> coming(Tx tx, Site site) {
        return BookingChanges.between(tx, site.id(), site.dayAt(clock.instant()), LocalDate.MAX).stream()
                .filter(change -> change.terms() != null
                        && change.round(site).filter(this::isComing).isPresent())
                .toList();
    }

    /** For a worker that is deleted. It hears of each coming round that it loses. */
    public void takeOffAll(Tx tx, String worker) {
        List<BookingChange> changes = BookingChanges.of(tx, worker);
        for (BookingChange change : changes) {
            Site site = CatalogueWriter.site(tx, change.site());
            change.round(site).filter(this::isComing).ifPresent(round -> lose(tx, site, change, round));
        }
        forget(tx, changes);
    }

    /** For a site or a worker that is deleted. One that is made again under the same id starts afresh. */
    public void forget(Tx tx, List<BookingChange> changes) {
        writer.remove(
                tx,
                Events.BOOKING_CHANGE,
                changes.stream().map(Keys::bookingChange).toList());
        Stirs.at(tx, changes.stream().map(BookingChange::site).distinct().toList());
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of("bookingChanges", BookingChanges.of(tx, worker));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        Claims.everything(tx);
        forget(tx, BookingChanges.of(tx, erasure.worker()));
    }

    private static Audit.Deed deed(AuditAction action, Site site, BookingNotice booking, String note) {
        return new Audit.Deed(
                action, booking.site(), booking.startsAt().toString(), booking.worker(), note, site.shadow());
    }

    private static AuditAction actionOf(BookingStep step) {
        if (step.makesIt()) {
            return AuditAction.BOOKING_MADE;
        }
        return step.endsIt() ? AuditAction.BOOKING_ENDED : AuditAction.BOOKING_CHANGED;
    }

    private static String inWords(BookingStep step) {
        return switch (step) {
            case BOOKED -> "Booked.";
            case ASKED -> "Booked, if the worker accepts.";
            case ACCEPTED -> "Accepted.";
            case CLAIMED -> "Claimed.";
            case OFFERED -> "Offered to the others.";
            case KEPT -> "No longer offered to the others.";
            case DECLINED -> "Declined.";
            case GIVEN_UP -> "Given up.";
            case TAKEN_OFF -> "Taken off.";
            case HANDED_OVER -> "Handed over to another worker.";
        };
    }
}
