package io.crewcast.online.ledger;

import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.PaymentKind;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes and reads the ledger. A unique index stands behind the state machine's promise to pay once. */
@Singleton
public class Ledger implements PersonalData {
    private record Entry(
            String round,
            String site,
            String task,
            @Nullable String worker,
            PaymentKind kind,
            long cents,
            String currency,
            @Nullable String note,
            @Nullable String request) {
        static Entry of(RoundTerms round, Payment payment, @Nullable String note, @Nullable String request) {
            return new Entry(
                    round.id(),
                    round.site().id(),
                    payment.task(),
                    payment.worker(),
                    payment.kind(),
                    payment.amount().cents(),
                    round.site().currency(),
                    note,
                    request);
        }
    }

    /** Pays for each round that these batches ended. Call it last: it holds the ledger's lock until the commit. */
    public static void pay(Tx tx, List<Batch> batches, Instant now) {
        append(
                tx,
                batches.stream()
                        .filter(Batch::ended)
                        .map(Batch::after)
                        .flatMap(round ->
                                round.payments().stream().map(payment -> Entry.of(round.terms(), payment, null, null)))
                        .toList(),
                now);
    }

    static LedgerLine adjust(Tx tx, RoundTerms round, Payment payment, String note, String requestId, Instant now) {
        append(tx, List.of(Entry.of(round, payment, note, requestId)), now);
        return tx.select(PaymentRow.class, 1, "from PaymentRow where requestId = ?1", requestId)
                .get(0)
                .line();
    }

    /** Lines after an id, in order, whose columns have the given values. */
    static List<LedgerLine> lines(Tx tx, Map<String, String> filter, long afterId, int limit) {
        StringBuilder hql = new StringBuilder("from PaymentRow p where p.id > ?1");
        List<Object> values = new ArrayList<>(List.of(afterId));
        filter.forEach((column, value) -> {
            values.add(value);
            hql.append(" and p.").append(column).append(" = ?").append(values.size());
        });
        return tx.select(PaymentRow.class, limit, hql + " order by p.id", values.toArray()).stream()
                .map(PaymentRow::line)
                .toList();
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of("payments", lines(tx, Map.of("worker", worker), 0, Integer.MAX_VALUE));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute("update payments set worker = ?2, note = null where worker = ?1", erasure.worker(), erasure.alias());
    }

    private static void append(Tx tx, List<Entry> entries, Instant now) {
        if (entries.isEmpty()) {
            return;
        }
        // Without the lock, a line could commit behind the cursor of someone who follows the ledger.
        tx.lock("ledger");
        tx.execute("""
                insert into payments (round, site, task, worker, kind, cents, currency, note, request_id, paid_at)
                select e.*, ?2 from json_to_recordset(cast(?1 as json)) as e(
                    round text, site text, task text, worker text, kind text, cents bigint, currency text,
                    note text, request text)
                on conflict (request_id) do nothing
                """, entries, now);
    }
}
