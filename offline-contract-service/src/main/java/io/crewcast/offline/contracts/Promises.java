package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.SiteTurns;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The shortfall risk that was promised for each task, beside the shortfalls since. */
public final class Promises {
    private record Made(
            String task, boolean guaranteed, double promised, double limit, double forecast, boolean afresh) {}

    /**
     * A promise and its record.
     *
     * @param voided why the promise no longer holds; counting stopped then
     * @param shortfalls the rounds in which the contracted workers who came were not enough, or with backups, in which the task was not covered
     * @param expected how many of those were promised; see {@link PromiseRecord} for the same before correction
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
            int shortfalls,
            double expected,
            double riskLimit,
            double forecast,
            double foretold,
            int turnsMissed,
            boolean withBackups) {

        PromiseRecord record() {
            return new PromiseRecord(
                    task, guaranteed && voided == null, riskLimit, forecast, rounds, shortfalls, foretold);
        }
    }

    private static final String ALL =
            "select *, risk_limit as \"riskLimit\", turns_missed as \"turnsMissed\", with_backups as \"withBackups\" from promises ";

    private Promises() {}

    /** Rows are changed in place, so that a round that settles meanwhile is not lost from a record that carries on. */
    public static void make(Tx tx, String id, SitePlan plan, ToDoubleFunction<String> limits, Instant now) {
        List<PromiseRecord> records = PromiseRecord.after(plan, limits, records(tx, plan.site()));
        List<Made> made = new ArrayList<>();
        for (int i = 0; i < records.size(); i++) {
            PromiseRecord record = records.get(i);
            made.add(new Made(
                    record.task(),
                    record.guaranteed(),
                    plan.tasks().get(i).promisedShortfallRisk(),
                    record.limit(),
                    record.forecast(),
                    record.rounds() == 0));
        }
        tx.execute(
                "delete from promises where site = ?1 and task in (select json_array_elements_text(cast(?2 as json)))",
                plan.site(),
                made.stream().filter(Made::afresh).map(Made::task).toList());
        tx.execute("""
                insert into promises (site, plan, since, with_backups, task, guaranteed, promised, risk_limit, forecast)
                select ?1, ?2, ?3, ?5, p.* from json_to_recordset(cast(?4 as json))
                    as p(task text, guaranteed boolean, promised double precision, "limit" double precision, forecast double precision)
                on conflict (site, task) do update set
                    plan = excluded.plan, promised = excluded.promised, risk_limit = excluded.risk_limit, forecast = excluded.forecast
                """, plan.site(), id, now, made, plan.totalCost() != null);
    }

    public static List<PromiseRecord> records(Tx tx, String site) {
        return at(tx, site).stream().map(Kept::record).toList();
    }

    /** Tells the online service whose turn it is to be served first. Only a pool needs that. */
    public static void publishTurns(Tx tx, Site site, CatalogueWriter writer) {
        if (site.crew() == CrewKind.POOLED) {
            List<String> turns = PromiseRecord.turns(at(tx, site.id()).stream()
                    .map(kept -> new PromiseRecord(
                            kept.task,
                            kept.guaranteed,
                            kept.riskLimit,
                            kept.forecast,
                            kept.rounds,
                            kept.turnsMissed,
                            kept.foretold))
                    .toList());
            writer.put(tx, Events.TURNS, List.of(new SiteTurns(site.id(), turns)), same -> Keys.turns(site.id()));
        }
    }

    public static void withdraw(Tx tx, String site, Collection<String> tasks, String reason) {
        tx.execute(
                "update promises set voided = ?3 where site = ?1 and task in (select json_array_elements_text(cast(?2 as json))) and voided is null",
                site,
                tasks,
                reason);
    }

    public static void forget(Tx tx, String site, String task) {
        tx.execute("delete from promises where site = ?1 and task = ?2", site, task);
    }

    /** A round that opened before the signing ran on other contracts, and does not count. */
    public static void observe(Tx tx, RoundOutcome round) {
        tx.execute("""
                update promises p set
                    rounds = rounds + cast(voided is null as integer),
                    shortfalls = shortfalls + cast(voided is null and not t.kept as integer),
                    expected = expected + promised * cast(voided is null as integer),
                    foretold = foretold + forecast * cast(voided is null as integer),
                    turns_missed = turns_missed + cast(not t.kept as integer)
                from json_to_recordset(cast(?3 as json)) as r(task text, "coveredByContracts" boolean, covered boolean),
                    lateral (values (false, r."coveredByContracts"), (true, r.covered)) as t(with_backups, kept)
                where p.site = ?1 and p.task = r.task and p.with_backups = t.with_backups and p.since <= ?2
                """, round.site(), round.openedAt(), round.tasks());
    }

    public static List<Kept> at(Tx tx, String site) {
        return tx.rows(Kept.class, ALL + "where site = ?1 order by task", site);
    }

    /** Those of the first so many sites after this one. */
    public static List<Kept> ofSitesAfter(Tx tx, String site, int sites) {
        return tx.rows(
                Kept.class,
                ALL
                        + "where site in (select distinct site from promises where site > ?1 order by site limit ?2) order by site, task",
                site,
                sites);
    }
}
