package io.crewcast.offline.contracts;

import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.ContractNotice.ContractChange;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Contracts that hold only once their workers accept. Change them inside {@link CatalogueWriter#change}. */
@Singleton
public class Consents {
    /** A renewal waits no longer for an answer, and signs someone else. */
    private static final Duration TIME_TO_ANSWER = Duration.ofDays(2);

    private final Contracts contracts;
    private final ContractNews news;
    private final Audit audit;
    private final Clock clock;

    Consents(Contracts contracts, ContractNews news, Audit audit, Clock clock) {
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
        List<String> tasks = pending(tx, site).stream()
                .flatMap(row -> row.contract().qualityByTask().keySet().stream())
                .distinct()
                .toList();
        if (!tasks.isEmpty()) {
            Promises.suspend(tx, site, tasks);
        }
    }

    /** For a site that no longer asks for consent. */
    public void waive(Tx tx, String site) {
        List<ContractRow> rows = pending(tx, site);
        rows.forEach(row -> row.consent = null);
        bind(tx, rows, ContractChange.SIGNED);
    }

    public void takeBackUnanswered(Tx tx, String site) {
        Instant limit = clock.instant().minus(TIME_TO_ANSWER);
        pending(tx, site).stream()
                .filter(row -> row.signedAt.isBefore(limit))
                .forEach(row -> contracts.terminate(tx, row, null, "The worker did not answer before the renewal."));
    }

    /** The same answer again changes nothing. */
    SignedContract answer(Tx tx, String id, String worker, Consent answer) {
        ContractRow row = Contracts.claimed(tx, id)
                .filter(found -> found.worker.equals(worker))
                .orElseThrow(() -> Refusal.notFound("contract", id));
        if (row.consent == answer) {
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
        audit.record(
                tx,
                worker,
                new Audit.Deed(
                        accepted ? AuditAction.CONTRACT_ACCEPTED : AuditAction.CONTRACT_DECLINED,
                        row.site,
                        id,
                        worker,
                        null));
        return row.view();
    }

    private void bind(Tx tx, List<ContractRow> rows, ContractChange change) {
        rows.forEach(tx::update);
        news.publish(tx, rows);
        news.tell(tx, rows, change);
        rows.stream().map(row -> row.site).distinct().forEach(site -> Promises.reassess(tx, site));
    }

    private static List<ContractRow> pending(Tx tx, String site) {
        return Contracts.inForce(tx, site).stream()
                .filter(ContractRow::isPending)
                .toList();
    }
}
