package io.crewcast.offline.contracts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.calendar.NewHours;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.ContractNotice.ContractChange;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Contracts that hold only once their workers accept. Change them inside {@link CatalogueWriter#change}. */
@Singleton
public class Consents {
    /** A renewal waits no longer for an answer, and signs someone else. */
    private static final Duration TIME_TO_ANSWER = Duration.ofDays(2);

    private final Contracts contracts;
    private final AddedShifts addedShifts;
    private final ContractNews news;
    private final Audit audit;
    private final Clock clock;

    Consents(Contracts contracts, AddedShifts addedShifts, ContractNews news, Audit audit, Clock clock) {
        this.addedShifts = addedShifts;
        this.contracts = contracts;
        this.news = news;
        this.audit = audit;
        this.clock = clock;
    }

    /** The workers who have said no here since then. */
    public static List<String> declinedSince(Tx tx, String site, Instant since) {
        return tx.texts(
                "select distinct worker from contracts where site = ?1 and consent = 'DECLINED' and answered_at > ?2",
                site,
                since);
    }

    /** Call it once a plan's promises are made, since the plan counted on everyone whom it asked. */
    public static void discountPending(Tx tx, String site) {
        List<String> tasks = Stream.concat(pending(tx, site).stream(), AddedShifts.awaited(tx, site).stream())
                .flatMap(row -> row.contract().qualityByTask().keySet().stream())
                .distinct()
                .toList();
        if (!tasks.isEmpty()) {
            Promises.suspend(tx, site, tasks);
        }
    }

    /** After an edit of the site. No contract binds its worker to hours that it has not agreed to. */
    public void askAgain(Tx tx, Site old, Site site) {
        List<ContractRow> holding = !site.asksConsent()
                ? List.of()
                : Contracts.inForce(tx, site.id()).stream()
                        .filter(row -> !row.isPending())
                        .toList();
        if (holding.isEmpty()) {
            return;
        }
        NewHours hours = NewHours.after(old, site, clock.instant());
        List<ContractRow> moved =
                holding.stream().filter(row -> hours.bind(row.contract())).toList();
        moved.forEach(row -> hours.inPart(row.contract())
                .ifPresentOrElse(terms -> addedShifts.ask(tx, row, terms), () -> suspend(tx, row)));
        if (!moved.isEmpty()) {
            news.tell(tx, moved.stream().filter(ContractRow::isPending).toList(), ContractChange.OFFERED);
            discountPending(tx, site.id());
        }
    }

    /** One answer now covers the shifts that were pending too. */
    void suspend(Tx tx, ContractRow row) {
        row.terms = Json.write(row.contract().accepted());
        row.extendedAt = null;
        row.consent = Consent.PENDING;
        row.answeredAt = null;
        row.movedAt = clock.instant();
        tx.update(row);
        news.suspend(tx, row);
    }

    /** For a site that no longer asks for consent. */
    public void waive(Tx tx, String site) {
        List<ContractRow> rows = pending(tx, site);
        rows.forEach(row -> row.consent = null);
        bind(tx, rows, ContractChange.SIGNED);
        AddedShifts.awaited(tx, site).forEach(row -> addedShifts.accept(tx, row));
    }

    public void takeBackUnanswered(Tx tx, String site) {
        Instant limit = clock.instant().minus(TIME_TO_ANSWER);
        pending(tx, site).stream()
                .filter(row -> requireNonNullElse(row.movedAt, row.signedAt).isBefore(limit))
                .forEach(row -> contracts.terminate(tx, row, null, "The worker did not answer before the renewal."));
        AddedShifts.awaited(tx, site).stream()
                .filter(row -> requireNonNull(row.extendedAt).isBefore(limit))
                .forEach(row -> addedShifts.decline(tx, row));
    }

    /** The same answer again changes nothing. */
    SignedContract answer(Tx tx, String id, String worker, Consent answer) {
        ContractRow row = Contracts.claimed(tx, id)
                .filter(found -> found.worker.equals(worker) && !found.shadow)
                .orElseThrow(() -> Refusal.notFound("contract", id));
        if (row.extendedAt != null && !row.hasEnded()) {
            if (answer == Consent.ACCEPTED) {
                addedShifts.accept(tx, row);
            } else {
                addedShifts.decline(tx, row);
            }
            return audited(tx, row, answer, "The shifts that were added or moved.");
        }
        if (row.consent == answer
                || (answer == Consent.DECLINED
                        && !row.isPending()
                        && !row.declinedShifts().isEmpty())) {
            return row.view();
        }
        if (row.hasEnded()) {
            throw Refusal.conflict(
                    row.consent == Consent.DECLINED
                            ? "The contract was declined, which is final."
                            : "The contract has ended.");
        }
        if (!row.isPending()) {
            throw Refusal.conflict("The contract already holds, and only an operator can end it.");
        }
        boolean accepted = answer == Consent.ACCEPTED;
        if (!accepted) {
            contracts.end(tx, row);
        }
        row.consent = answer;
        row.answeredAt = clock.instant();
        if (accepted) {
            bind(tx, List.of(row), ContractChange.ACCEPTED);
        } else {
            tx.update(row);
            news.tell(tx, List.of(row), ContractChange.DECLINED);
        }
        return audited(tx, row, answer, null);
    }

    private SignedContract audited(Tx tx, ContractRow row, Consent answer, @Nullable String part) {
        audit.record(
                tx,
                row.worker,
                new Audit.Deed(
                        answer == Consent.ACCEPTED ? AuditAction.CONTRACT_ACCEPTED : AuditAction.CONTRACT_DECLINED,
                        row.site,
                        row.id,
                        row.worker,
                        part));
        return row.view();
    }

    private void bind(Tx tx, List<ContractRow> rows, ContractChange change) {
        for (ContractRow row : rows) {
            Instant last = Engagements.lastRound(tx, row.site).orElse(null);
            // One that was only away between two rounds keeps its past bookings.
            if (row.movedAt == null || (last != null && last.isAfter(row.movedAt))) {
                row.historyUntil = last;
            }
            row.movedAt = null;
            tx.update(row);
        }
        news.publish(tx, rows);
        news.tell(tx, rows, change);
        rows.stream().map(row -> row.site).distinct().forEach(site -> Promises.reassess(tx, site));
    }

    private static List<ContractRow> pending(Tx tx, String site) {
        return Contracts.inForce(tx, site, "consent = ?2", Consent.PENDING);
    }
}
