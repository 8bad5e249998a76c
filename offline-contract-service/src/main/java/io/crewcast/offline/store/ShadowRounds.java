package io.crewcast.offline.store;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.shadow.Actual;
import io.crewcast.engine.shadow.ShadowReport;
import io.crewcast.engine.shadow.ShadowRound;
import io.crewcast.engine.shadow.TaskRound;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundOutcome;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps what shadow rounds came to, and what a platform says of the same rounds. */
@Singleton
public class ShadowRounds implements PersonalData {

    /** The rounds of a site that start from one instant up to another. */
    public record Period(String site, Instant from, Instant before) {}

    private record Booked(String site, Instant startsAt, boolean came, Money pay) {}

    private static final String IN_PERIOD = "site = ?1 and round_start >= ?2 and round_start < ?3";

    /** Does nothing for a live round. A correction replaces the outcome, and leaves the promise of that time. */
    public static void keep(Tx tx, RoundOutcome round) {
        ShadowRound shadow = round.shadow();
        if (shadow == null) {
            return;
        }
        tx.execute(
                """
                insert into shadow_tasks
                select ?1, ?2, outcome ->> 'task', ?3, ?4,
                    (select promised from promises where site = ?1 and task = outcome ->> 'task' and since <= ?5 and not with_backups), outcome
                from jsonb_array_elements(cast(?6 as jsonb)) outcome
                on conflict (site, round_start, task) do update set outcome = excluded.outcome
                """,
                round.site(),
                round.startsAt(),
                round.round(),
                shadow.currency(),
                round.openedAt(),
                shadow.tasks());
        // An outcome may be read after one of its workers was erased.
        Set<String> known =
                Catalogue.workers(
                                tx,
                                shadow.bookings().stream()
                                        .map(ShadowRound.ShadowBooking::worker)
                                        .toList())
                        .stream()
                        .map(Worker::id)
                        .collect(Collectors.toSet());
        tx.execute(
                """
                insert into shadow_bookings
                select ?1, ?2, * from json_to_recordset(cast(?3 as json)) as b(worker text, came boolean, pay numeric)
                on conflict (site, round_start, worker) do update set came = excluded.came, pay = excluded.pay
                """,
                round.site(),
                round.startsAt(),
                shadow.bookings().stream()
                        .filter(booking -> known.contains(booking.worker()))
                        .toList());
    }

    /** Says how many were new or different. No two may be for the same round and task. */
    public static int putActuals(Tx tx, String site, Collection<Actual> actuals) {
        return tx.execute("""
                insert into actuals as a
                select ?1, * from json_to_recordset(cast(?2 as json)) as r("roundStart" timestamptz, task text, paid numeric, covered boolean)
                on conflict (site, round_start, task) do update set paid = excluded.paid, covered = excluded.covered
                where (a.paid, a.covered) <> (excluded.paid, excluded.covered)
                """, site, actuals);
    }

    public static void removeActuals(Tx tx, Period period) {
        tx.execute("delete from actuals where " + IN_PERIOD, period.site, period.from, period.before);
    }

    public static List<Actual> actuals(Tx tx, Period period, int most) {
        return tx.rows(
                Actual.class,
                "select round_start as \"roundStart\", task, paid, covered from actuals where " + IN_PERIOD
                        + " order by round_start, task limit ?4",
                period.site,
                period.from,
                period.before,
                most);
    }

    public static List<TaskRound> tasks(Tx tx, Period period, int most) {
        return tx.rows(
                TaskRound.class,
                "select round, round_start as \"startsAt\", currency, promised, outcome from shadow_tasks where "
                        + IN_PERIOD + " order by round_start, task limit ?4",
                period.site,
                period.from,
                period.before,
                most);
    }

    /** By worker, over the rounds with these starts. */
    public static List<ShadowReport.ShadowOfWorker> booked(Tx tx, String site, Collection<Instant> starts) {
        return tx.rows(ShadowReport.ShadowOfWorker.class, """
                select worker, count(*) as bookings, count(*) filter (where came) as came, sum(pay) as pay from shadow_bookings
                where site = ?1 and round_start in (select cast(json_array_elements_text(cast(?2 as json)) as timestamptz))
                group by worker order by worker
                """, site, starts);
    }

    /** A site that is made again starts afresh. */
    public static void forget(Tx tx, String site) {
        List.of("shadow_tasks", "shadow_bookings", "actuals")
                .forEach(table -> tx.execute("delete from " + table + " where site = ?1", site));
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "shadowBookings",
                tx.rows(
                        Booked.class,
                        "select site, round_start as \"startsAt\", came, pay from shadow_bookings where worker = ?1 order by round_start, site",
                        worker));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        Claims.everything(tx);
        tx.execute("update shadow_bookings set worker = ?2 where worker = ?1", erasure.worker(), erasure.alias());
    }
}
