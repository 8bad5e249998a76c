package io.crewcast.online.ledger;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.internal.PayPeriod;
import io.crewcast.kit.store.Tx;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;

/** Puts lines of the ledger into a run, and adds them up. A line names its run, and a trigger keeps it from ever naming another. */
final class PayRunLines {

    private static final String CARRIED = "exists (select from carried_lines where line = p.id)";

    /** The lines that {@code ?1} and {@code ?2}, the two parts of a {@link Due}, stand for. */
    private static final String DUE = """
            p.pay_run is null and p.id <= ?2 and (p.site, p.work_day, %s) in (
                select * from json_to_recordset(cast(?1 as json)) as d(site text, day date, carried boolean))
            """.formatted(CARRIED);

    /** The lines of one site and day that are in no run, apart by whether a run has carried them. */
    record Waiting(String site, LocalDate day, boolean carried, long last) {}

    /** What a run would take. Ids rise in the order of commit, so no line joins those up to {@code last} meanwhile. */
    record Due(List<Waiting> days, long last) {}

    record Sum(String currency, boolean staff, long cents, long lines) {}

    private record Pile(String currency, Money amount, long count, LocalDate since) {}

    private PayRunLines() {}

    static Due dueIn(Tx tx, PayPeriod period) {
        WorkDays.fillIn(tx);
        List<PayPeriod> closed = tx.select(PayRunRow.class, Integer.MAX_VALUE, "from PayRunRow").stream()
                .map(PayRunRow::period)
                .toList();
        List<Waiting> days = tx.rows(Waiting.class, """
                select site, work_day as day, %s as carried, max(id) as last from payments p
                where pay_run is null and work_day is not null group by 1, 2, 3
                """.formatted(CARRIED)).stream()
                .filter(lines -> lines.carried ? period.isFor(lines.site) : period.takes(lines.site, lines.day, closed))
                .toList();
        return new Due(days, days.stream().mapToLong(Waiting::last).max().orElse(0));
    }

    static List<PayRun.WorkerTotal> totalsOf(Tx tx, Due due) {
        return totals(tx, DUE, due.days, due.last);
    }

    /** Takes all but the lines behind these debts, and says how many that was. */
    static int take(Tx tx, String run, Due due, List<PayRun.WorkerTotal> debts) {
        return tx.execute("""
                with carried as (
                    insert into carried_lines select ?3, p.id
                    from payments p join json_to_recordset(cast(?4 as json)) as debt(worker text, currency text) using (worker, currency)
                    where %1$s returning line)
                update payments p set pay_run = ?3 where %1$s and p.id not in (select line from carried)
                """.formatted(DUE), due.days, due.last, run, debts);
    }

    static boolean anyAt(Tx tx, String site) {
        return !tx.texts("select site from payments where site = ?1 limit 1", site)
                .isEmpty();
    }

    static List<PayRun.WorkerTotal> totalsIn(Tx tx, String run) {
        return totals(tx, "pay_run = ?1", run);
    }

    static List<PayRun.WorkerTotal> carriedBy(Tx tx, String run) {
        return totals(tx, "id in (select line from carried_lines where pay_run = ?1)", run);
    }

    static List<Sum> sumsIn(Tx tx, String run) {
        return tx.rows(
                Sum.class,
                "select currency, worker is null as staff, sum(cents) as cents, count(*) as lines from payments where pay_run = ?1 group by 1, 2",
                run);
    }

    static PayRun.Backlog olderThan(Tx tx, PayPeriod period) {
        return backlog(tx, """
                select currency, cents / 100.0 as amount, work_day as day from payments p
                where pay_run is null and ?1 in ('', site) and work_day < ?2 and not %s
                """.formatted(CARRIED), period, period.from());
    }

    /** A review's local start begins with its round's day of work. */
    static PayRun.Backlog reviewsUpTo(Tx tx, PayPeriod period) {
        return backlog(tx, """
                select * from (
                    select currency, amount, cast(left("localStartsAt", 10) as date) as day
                    from reviews, json_to_record(cast(body as json)) as r(currency text, amount numeric, "localStartsAt" text)
                    where state = 'OPEN' and ?1 in ('', site)) undecided
                where day <= ?2
                """, period, period.to());
    }

    private static PayRun.Backlog backlog(Tx tx, String items, PayPeriod period, LocalDate day) {
        List<Pile> piles = tx.rows(
                Pile.class,
                "select currency, round(sum(amount), 2) as amount, count(*), min(day) as since from (%s) items group by currency"
                        .formatted(items),
                requireNonNullElse(period.site(), ""),
                day);
        return new PayRun.Backlog(
                piles.stream().mapToLong(Pile::count).sum(),
                Amount.byCurrency(piles.stream().map(pile -> new Amount(pile.amount, pile.currency))),
                piles.stream().map(Pile::since).min(Comparator.naturalOrder()).orElse(null));
    }

    private static List<PayRun.WorkerTotal> totals(Tx tx, String condition, Object... parameters) {
        return tx.rows(PayRun.WorkerTotal.class, """
                select worker, currency, round(sum(cents) / 100, 2) as amount from payments p where worker is not null and %s
                group by worker, currency order by worker collate "C", currency
                """.formatted(condition), parameters);
    }
}
