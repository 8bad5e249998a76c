package io.crewcast.offline.contracts;

import io.crewcast.kit.store.Tx;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Contracts that Kafka knows to have ended, and that a restore has lost altogether. A renewal must not sign them again. */
public final class LostTerminations {
    /** What the tombstone of a contract says. */
    public record Ending(
            String site,
            String worker,
            String workerKey,
            @Nullable String firstDay,
            Instant at) {}

    private LostTerminations() {}

    /** Keeps those whose contracts the database does not have. */
    public static void note(Tx tx, List<Ending> endings) {
        tx.execute("""
                insert into lost_terminations as l
                select site, worker, max(at) from json_to_recordset(cast(?1 as json))
                    as e(site text, worker text, "workerKey" text, "firstDay" date, at timestamptz)
                where exists (select from catalogue where key = e."workerKey") and not exists (
                    select from contracts c where (c.site, c.worker) = (e.site, e.worker) and c.first_day is not distinct from e."firstDay")
                group by site, worker
                on conflict (site, worker) do update set ended_at = greatest(l.ended_at, excluded.ended_at)
                """, endings);
    }

    static List<String> workersSince(Tx tx, String site, Instant since) {
        return tx.texts("select worker from lost_terminations where site = ?1 and ended_at > ?2", site, since);
    }

    static void forget(Tx tx, String worker) {
        tx.execute("delete from lost_terminations where worker = ?1", worker);
    }
}
