package io.crewcast.online.ledger;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.PaymentKind;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes and reads the ledger. A unique index stands behind the state machine's promise to pay once. */
@Singleton
public class Ledger implements PersonalData {
    private static final String LINES_OF_A_WORKER =
            "select * from payments where worker = ?1 and " + Scope.condition(2);

    /** A worker's lines in one currency, in cents: all, those that are paid out, and those that wait as a debt. */
    record Balance(String currency, long earned, long paid, long carried) {}

    private record Entry(
            String round,
            String site,
            String task,
            @Nullable String worker,
            PaymentKind kind,
            long cents,
            String currency,
            @Nullable String note,
            @Nullable String request,
            LocalDate day) {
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
                    request,
                    round.localDate());
        }
    }

    /** Pays what these batches came to owe. Call it last: it holds the ledger's lock until the commit. */
    public static void pay(Tx tx, List<Batch> batches, Instant now) {
        append(
                tx,
                batches.stream()
                        .flatMap(batch -> batch.payments().stream()
                                .map(payment -> Entry.of(batch.after().terms(), payment, null, null)))
                        .toList(),
                now);
    }

    static void adjust(Tx tx, RoundTerms round, Payment payment, String note, String requestId, Instant now) {
        append(tx, List.of(Entry.of(round, payment, note, requestId)), now);
    }

    static Optional<LedgerLine> madeBy(Tx tx, String requestId) {
        return lines(tx, Scope.EVERYWHERE, Map.of("request_id =", requestId), 0, 1).stream()
                .findFirst();
    }

    /** Lines after an id, in order. */
    static List<LedgerLine> lines(Tx tx, Scope scope, Map<String, Object> conditions, long afterId, int limit) {
        return select(tx, scope, LedgerLine.class, """
                select id, site, round, task, worker, kind, currency, note, round(cents / 100.0, 2) as amount,
                    paid_at as "paidAt", work_day as "workDay", pay_run as "payRun",
                    exists (select from carried_lines where line = id) as carried
                from payments where id > ?1 %s order by id limit ?2
                """, conditions, afterId, limit);
    }

    /** What those lines add up to, from a {@link LedgerTotal#place} on. A bundle has several lines for one round's hours. */
    static List<LedgerTotal> totals(
            Tx tx, Scope scope, Map<String, Object> conditions, long afterId, String afterPlace, int limit) {
        return select(tx, scope, LedgerTotal.class, """
                with parts as (
                    select worker, currency, round, sum(cents) as cents, count(*) as lines, bool_or(kind in ('CONTRACT', 'OFFER')) as assigned
                    from payments where id > ?1 and concat(worker, chr(9), currency) collate "C" > ?2 %s
                    group by worker, currency, round)
                select worker, p.currency, round(sum(cents) / 100, 2) as amount, sum(lines) as lines, count(r.id) as rounds,
                    round(coalesce(extract(epoch from sum(ends_at - starts_at)), 0) / 3600, 2) as hours
                from parts p left join rounds r on r.id = p.round and assigned and phase <> 'CANCELLED'
                group by worker, p.currency order by concat(worker, chr(9), p.currency) collate "C" limit ?3
                """, conditions, afterId, afterPlace, limit);
    }

    /** In each currency in which the worker has a line. */
    static List<Balance> balancesOf(Tx tx, Scope scope, String worker) {
        return tx.rows(Balance.class, """
                select currency, sum(cents) as earned, coalesce(sum(cents) filter (where r.paid_at is not null), 0) as paid,
                    coalesce(sum(cents) filter (where p.pay_run is null and p.id in (select line from carried_lines)), 0) as carried
                from (%s) p left join pay_runs r on r.id = p.pay_run group by currency
                """.formatted(LINES_OF_A_WORKER), worker, scope);
    }

    /** By currency, what unpaid runs hold for the worker, and what runs for single sites would. No debt elsewhere lowers either. */
    static Map<String, Money> payableTo(Tx tx, Scope scope, String worker) {
        return Amount.byCurrency(tx.rows(Amount.class, """
                select currency, round(sum(cents) / 100, 2) as amount from (%s) p left join pay_runs r on r.id = p.pay_run
                where r.paid_at is null
                group by currency, p.pay_run, case when p.pay_run is null then p.site end having sum(cents) > 0
                """.formatted(LINES_OF_A_WORKER), worker, scope).stream());
    }

    /** By currency, what the worker's assignments in live rounds and its open reviews may still add. Either may repeat the other. */
    static Map<String, Money> pendingFor(Tx tx, Scope scope, String worker) {
        return Amount.byCurrency(tx.rows(Amount.class, """
                select currency, max(amount) as amount from (
                    select site, round, cast(body as json) ->> 'currency' as currency, cast(cast(body as json) ->> 'amount' as numeric) as amount
                    from reviews where worker = ?1 and state = 'OPEN' and not shadow
                    union all
                    select body ->> 'site', round, body ->> 'currency', cast(body ->> 'reward' as numeric)
                    from notices where worker = ?1 and offer = 0 and live and body ->> 'state' <> 'REJECTED') work
                where amount > 0 and %s group by round, currency
                """.formatted(Scope.condition(2)), worker, scope).stream());
    }

    /** The conditions take the place of {@code %s}. Each is a column and a comparison in our own code, with its value. */
    private static <R extends Record> List<R> select(
            Tx tx, Scope scope, Class<R> type, String sql, Map<String, Object> conditions, Object... parameters) {
        WorkDays.fillIn(tx);
        StringBuilder more = new StringBuilder();
        List<Object> values = new ArrayList<>(List.of(parameters));
        conditions.forEach((condition, value) -> {
            values.add(value);
            more.append(" and ").append(condition).append(" ?").append(values.size());
        });
        if (!scope.everywhere()) {
            values.add(scope);
            more.append(" and ").append(Scope.condition(values.size()));
        }
        return tx.rows(type, sql.replace("%s", more), values.toArray());
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of("payments", lines(tx, Scope.EVERYWHERE, Map.of("worker =", worker), 0, Integer.MAX_VALUE));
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
                insert into payments (round, site, task, worker, kind, cents, currency, note, request_id, work_day, paid_at)
                select e.*, ?2 from json_to_recordset(cast(?1 as json)) as e(
                    round text, site text, task text, worker text, kind text, cents bigint, currency text,
                    note text, request text, day date)
                on conflict (request_id) do nothing
                """, entries, now);
    }
}
