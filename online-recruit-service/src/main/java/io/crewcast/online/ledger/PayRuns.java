package io.crewcast.online.ledger;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.internal.PayPeriod;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.privacy.Owed;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Closes periods of the ledger, and marks them as paid. */
@Singleton
class PayRuns {
    private static final String LOCK = "pay runs";

    private final Outbox outbox;
    private final Audit audit;
    private final Clock clock;

    PayRuns(Outbox outbox, Audit audit, Clock clock) {
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
    }

    /** Does nothing if a run with this id exists, which is so when a request is tried again. */
    void close(Tx tx, String id, PayPeriod period, boolean carryDebts, String by) {
        // Of two requests that race, the second must find nothing left, and not a part.
        tx.lock(LOCK);
        if (tx.find(PayRunRow.class, id).isPresent()) {
            return;
        }
        if (!fill(tx, id, period, carryDebts, by)) {
            throw nothingLeft(tx, period);
        }
        announce(tx, row(tx, id), AuditAction.PAY_RUN_CLOSED, by);
    }

    /** It takes the same steps, and keeps none. A period with no line left gives an empty run. */
    PayRun preview(Tx tx, PayPeriod period, boolean carryDebts, String by) {
        tx.lock(LOCK);
        tx.rollBackAtEnd();
        String id = UUID.randomUUID().toString();
        fill(tx, id, period, carryDebts, by);
        return inFull(tx, id, true);
    }

    /** Makes the run, and says whether it changes anything. Carrying the same debts again does not. */
    private boolean fill(Tx tx, String id, PayPeriod period, boolean carryDebts, String by) {
        String site = period.site();
        if (site != null && Catalogue.find(tx, Site.class, Keys.site(site)).isEmpty() && !PayRunLines.anyAt(tx, site)) {
            throw new Refusal(
                    Problem.Kind.CONFLICT, "There is no site '" + site + "', and so no line for a pay run.", "site");
        }
        PayRunLines.Due due = PayRunLines.dueIn(tx, period);
        List<PayRun.WorkerTotal> debts = !carryDebts
                ? List.of()
                : PayRunLines.totalsOf(tx, due).stream()
                        .filter(total -> Money.ZERO.exceeds(total.amount()))
                        .toList();
        tx.execute(
                "insert into pay_runs (id, site, first_day, last_day, closed_at, closed_by) values (?1, nullif(?2, ''), ?3, ?4, ?5, ?6)",
                id,
                requireNonNullElse(site, ""),
                period.from(),
                period.to(),
                clock.instant(),
                by);
        return PayRunLines.take(tx, id, due, debts) > 0 || !due.days().stream().allMatch(PayRunLines.Waiting::carried);
    }

    private static Refusal nothingLeft(Tx tx, PayPeriod period) {
        PayRun.Backlog older = PayRunLines.olderThan(tx, period);
        return Refusal.conflict("No line of the ledger from %s to %s%s is left for a pay run.%s"
                .formatted(
                        period.from(),
                        period.to(),
                        period.site() == null ? "" : " at site '" + period.site() + "'",
                        older.count() == 0
                                ? ""
                                : " Older lines that no run has taken: %d, for %s, since %s."
                                        .formatted(older.count(), Owed.inWords(older.amounts()), older.since())));
    }

    /** The first mark stands. */
    void markPaid(Tx tx, String id, @Nullable String reference, String by) {
        PayRunRow run = tx.findAndLock(PayRunRow.class, id).orElseThrow(() -> Refusal.notFound("pay run", id));
        if (run.paidAt == null) {
            run.paidAt = clock.instant();
            run.paidBy = by;
            run.reference = reference;
            tx.update(run);
            announce(tx, run, AuditAction.PAY_RUN_PAID, by);
        }
    }

    static PayRun inFull(Tx tx, String id, boolean dryRun) {
        PayRunRow run = row(tx, id);
        var leftOut = new PayRun.LeftOut(
                PayRunLines.carriedBy(tx, id),
                PayRunLines.reviewsUpTo(tx, run.period()),
                PayRunLines.olderThan(tx, run.period()));
        return view(tx, run, PayRunLines.totalsIn(tx, id), dryRun, leftOut);
    }

    static PayRun inBrief(Tx tx, PayRunRow run) {
        return view(tx, run, null, false, null);
    }

    private static PayRun view(
            Tx tx,
            PayRunRow run,
            @Nullable List<PayRun.WorkerTotal> totals,
            boolean dryRun,
            PayRun.@Nullable LeftOut leftOut) {
        List<PayRunLines.Sum> sums = PayRunLines.sumsIn(tx, run.id);
        Map<String, Money> workers = new TreeMap<>();
        Map<String, Money> staff = new TreeMap<>();
        sums.forEach(sum -> (sum.staff() ? staff : workers).put(sum.currency(), new Money(sum.cents())));
        return new PayRun(
                run.id,
                run.site,
                run.firstDay,
                run.lastDay,
                run.closedAt,
                run.closedBy,
                run.paidAt,
                run.paidBy,
                run.reference,
                sums.stream().mapToLong(PayRunLines.Sum::lines).sum(),
                workers,
                staff,
                totals,
                dryRun,
                leftOut);
    }

    private void announce(Tx tx, PayRunRow run, AuditAction action, String by) {
        outbox.add(
                tx,
                List.of(Envelope.of(
                        Events.PAY_RUN,
                        requireNonNullElse(run.site, run.id),
                        inBrief(tx, run).notice(),
                        clock.instant())));
        // After a restore, this note is all that tells how to close the run again.
        String note = run.firstDay + " to " + run.lastDay
                + (PayRunLines.carriedBy(tx, run.id).isEmpty() ? "" : ", with debts carried");
        audit.record(tx, by, new Audit.Deed(action, run.site, run.id, null, note));
    }

    private static PayRunRow row(Tx tx, String id) {
        return tx.find(PayRunRow.class, id).orElseThrow(() -> Refusal.notFound("pay run", id));
    }
}
