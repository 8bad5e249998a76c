package io.crewcast.offline.contracts;

import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundOutcome;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shortfall risk that was promised for each task, beside the shortfalls since. */
public final class Promises {
    /** What a plan says of one task as it is signed. */
    public record Made(String task, boolean guaranteed, double promised) {}

    /**
     * A promise and its record.
     *
     * @param voided why the promise no longer holds; counting stopped then
     * @param shortfalls the rounds in which the contracted workers who came were not enough
     */
    public record Kept(
            String site,
            String task,
            String plan,
            Instant since,
            boolean guaranteed,
            double promised,
            @Nullable String voided,
            int rounds,
            int shortfalls) {}

    private Promises() {}

    public static void make(Tx tx, String site, String plan, List<Made> promises, Instant now) {
        tx.execute("delete from promises where site = ?1", site);
        tx.execute("""
                insert into promises (site, plan, since, task, guaranteed, promised)
                select ?1, ?2, ?3, p.* from json_to_recordset(cast(?4 as json))
                    as p(task text, guaranteed boolean, promised double precision)
                """, site, plan, now, promises);
    }

    public static void withdraw(Tx tx, String site, String task, String reason) {
        tx.execute(
                "update promises set voided = ?3 where site = ?1 and task = ?2 and voided is null", site, task, reason);
    }

    public static void forget(Tx tx, String site, String task) {
        tx.execute("delete from promises where site = ?1 and task = ?2", site, task);
    }

    /** A round that opened before the signing ran on other contracts, and does not count. */
    public static void observe(Tx tx, RoundOutcome round) {
        tx.execute("""
                update promises p set rounds = rounds + 1, shortfalls = shortfalls + cast(not t."coveredByContracts" as integer)
                from json_to_recordset(cast(?3 as json)) as t(task text, "coveredByContracts" boolean)
                where p.site = ?1 and p.task = t.task and p.since <= ?2 and p.voided is null
                """, round.site(), round.openedAt(), round.tasks());
    }

    public static List<Kept> at(Tx tx, String site) {
        return tx.rows(Kept.class, "select * from promises where site = ?1 order by task", site);
    }

    /** Those of the first so many sites after this one. */
    public static List<Kept> ofSitesAfter(Tx tx, String site, int sites) {
        return tx.rows(
                Kept.class,
                "select * from promises where site in (select distinct site from promises where site > ?1 order by site limit ?2) order by site, task",
                site,
                sites);
    }
}
