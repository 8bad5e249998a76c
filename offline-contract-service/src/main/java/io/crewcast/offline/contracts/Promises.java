package io.crewcast.offline.contracts;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.SiteTurns;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The shortfall risk that was promised for each task, beside the shortfalls since. */
public final class Promises {
    private record Made(
            String task,
            boolean guaranteed,
            double promised,
            double limit,
            double forecast,
            boolean afresh,
            @Nullable List<WeeklyShift> servedIn,
            boolean weakShift) {}

    /**
     * A promise and its record.
     *
     * @param voided why the promise no longer holds; counting stopped then
     * @param shortfalls the rounds in which the contracted workers who came were not enough, or with backups, in which the task was not covered
     * @param awaited its plan counted on contracts that needed consent
     * @param expected how many of those were promised; see {@link PromiseRecord} for the same before correction
     * @param weakShift a roster keeps the limit on average, but not in every weekly shift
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
            boolean withBackups,
            boolean awaited,
            double gloom,
            Unlearned unlearned,
            @Nullable List<WeeklyShift> servedIn,
            boolean weakShift) {
        /** The plan met the limit, but with workers who have not accepted their contracts. */
        public boolean lacksConsent() {
            return guaranteed && awaited && promised > riskLimit + 1e-9;
        }

        /** What a renewal's aim rests on. */
        public PromiseRecord record() {
            return new PromiseRecord(
                    task,
                    guaranteed && voided == null,
                    riskLimit,
                    forecast,
                    rounds - unlearned.rounds,
                    shortfalls - unlearned.shortfalls,
                    foretold - unlearned.foretold,
                    servedIn);
        }
    }

    /** The part of a record that is shown, but not learned from. */
    public record Unlearned(int rounds, int shortfalls, double foretold) {}

    private static final String ALL = """
            select *, risk_limit as "riskLimit", turns_missed as "turnsMissed", with_backups as "withBackups", served_in as "servedIn", weak_shift as "weakShift",
                (select json_build_object(
                    'rounds', count(*), 'shortfalls', count(*) filter (where fell_short), 'foretold', coalesce(sum(forecast), 0))
                from observations o
                where (o.site, o.task, o.since) = (promises.site, promises.task, promises.since) and counted and not learned) as unlearned
            from promises
            """;

    private record Judged(Instant start, boolean observed, boolean learned) {}

    private record Assessed(String task, double risk) {}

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
                    record.rounds() == 0,
                    record.servedIn(),
                    record.guaranteed() && !plan.tasks().get(i).guaranteed()));
        }
        tx.execute(
                "delete from promises where site = ?1 and task in (select json_array_elements_text(cast(?2 as json)))",
                plan.site(),
                made.stream().filter(Made::afresh).map(Made::task).toList());
        tx.execute("""
                insert into promises (site, plan, since, with_backups, gloom, task, guaranteed, promised, risk_limit, forecast, served_in, weak_shift)
                select ?1, ?2, ?3, ?5, ?6, p.* from json_to_recordset(cast(?4 as json))
                    as p(task text, guaranteed boolean, promised double precision, "limit" double precision, forecast double precision, "servedIn" jsonb, "weakShift" boolean)
                on conflict (site, task) do update set
                    plan = excluded.plan, promised = excluded.promised, risk_limit = excluded.risk_limit, forecast = excluded.forecast,
                    gloom = excluded.gloom, served_in = excluded.served_in,
                    weak_shift = excluded.weak_shift, awaited = false, stale = false
                """, plan.site(), id, now, made, plan.totalCost() != null, PromiseRecord.gloom(plan));
        WorstWeekdays.put(tx, plan.site(), plan.worstWeekday(), 0);
    }

    public static List<PromiseRecord> records(Tx tx, String site) {
        return at(tx, site).stream().map(Kept::record).toList();
    }

    /** A void promise earns no credit for its record. */
    public static Guarantees guarantees(List<Kept> promises) {
        List<Kept> guaranteed = promises.stream().filter(Kept::guaranteed).toList();
        return new Guarantees(
                guaranteed.stream().collect(Collectors.toMap(Kept::task, Kept::riskLimit)),
                guaranteed.stream()
                        .mapToDouble(kept -> kept.voided == null ? kept.gloom : 1)
                        .min()
                        .orElse(1),
                PromiseRecord.byShift(promises.stream().map(Kept::record).toList()).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                served -> served.getValue().stream()
                                        .collect(Collectors.toMap(PromiseRecord::task, PromiseRecord::limit)))));
    }

    /** Gives each stale promise its task's risk, which was corrected by this gloom. One with none keeps what it has. */
    public static void restate(Tx tx, String site, Map<String, Double> risks, double gloom) {
        tx.execute(
                """
                with found as (select * from json_to_recordset(cast(?2 as json)) as r(task text, risk double precision))
                update promises p set stale = false, (promised, forecast) = (
                    select coalesce(min(risk), p.promised), coalesce(min(risk) filter (where p.voided is null) * ?3, p.forecast)
                    from found where found.task = p.task)
                where site = ?1 and stale
                """,
                site,
                risks.entrySet().stream()
                        .map(risk -> new Assessed(risk.getKey(), risk.getValue()))
                        .toList(),
                gloom);
    }

    /** Tells the online service whose turn it is to be served first. Only a pool or a roster needs that. */
    public static void publishTurns(Tx tx, Site site, CatalogueWriter writer) {
        if (site.crew() != CrewKind.PER_TASK) {
            List<PromiseRecord> records = at(tx, site.id()).stream()
                    .map(kept -> new PromiseRecord(
                            kept.task,
                            kept.guaranteed,
                            kept.riskLimit,
                            kept.forecast,
                            kept.rounds,
                            kept.turnsMissed,
                            kept.foretold,
                            kept.servedIn))
                    .toList();
            var turns = new SiteTurns(
                    site.id(),
                    PromiseRecord.turns(records),
                    PromiseRecord.byShift(records).keySet().stream()
                            .collect(Collectors.toMap(
                                    WeeklyShift::toString, weekly -> PromiseRecord.turns(records, weekly))));
            writer.put(tx, Events.TURNS, List.of(turns), same -> Keys.turns(site.id()));
        }
    }

    /** The first reason is kept. Each call has the risk worked out again. */
    public static void withdraw(Tx tx, String site, Collection<String> tasks, String reason) {
        Claims.site(tx, site);
        tx.execute(
                "update promises set voided = coalesce(voided, ?3), stale = true where site = ?1 and task in (select json_array_elements_text(cast(?2 as json)))",
                site,
                tasks,
                reason);
    }

    public static void withdrawAll(Tx tx, String site, String reason) {
        withdraw(tx, site, Catalogue.tasksAt(tx, site).stream().map(Task::id).toList(), reason);
    }

    /** Nothing is promised for these tasks until their risk has been worked out from the contracts that are accepted. */
    static void suspend(Tx tx, String site, Collection<String> tasks) {
        tx.execute(
                "update promises set awaited = true, stale = true, promised = 1 where site = ?1 and task in (select json_array_elements_text(cast(?2 as json)))",
                site,
                tasks);
    }

    static void reassess(Tx tx, String site) {
        tx.execute("update promises set stale = true where site = ?1 and (awaited or voided is not null)", site);
    }

    public static void forget(Tx tx, String site, String task) {
        tx.execute("delete from promises where site = ?1 and task = ?2", site, task);
    }

    /**
     * Notes what a round did for each promise, which {@link #count} then adds to the record. A round that opened before the
     * signing ran on other contracts, and is left out. A pool's tasks go on taking turns even under a void promise.
     * A shadow round hires nobody, and so says nothing of a promise that counts on backups.
     */
    public static void observe(Tx tx, RoundOutcome round, boolean countsForTurns) {
        tx.execute(
                """
                with seen as (
                    select p.*, not case when with_backups then covered else "coveredByContracts" end as fell_short
                    from promises p
                    join json_to_recordset(cast(?4 as json)) as r(task text, "coveredByContracts" boolean, covered boolean) on p.task = r.task
                    where site = ?1 and since <= ?2 and not (with_backups and ?6)),
                turns as (
                    update promises p set turns_missed = p.turns_missed + 1 from seen
                    where (p.site, p.task) = (seen.site, seen.task) and fell_short and ?5)
                insert into observations select site, ?3, task, since, fell_short, promised, forecast from seen where voided is null
                on conflict do nothing
                """,
                round.site(),
                round.openedAt(),
                round.startsAt(),
                round.tasks(),
                countsForTurns,
                round.shadow() != null);
    }

    /** A review has changed which tasks of an observed round fell short. */
    public static void correct(Tx tx, RoundOutcome round) {
        tx.execute("""
                with changed as (
                    update observations o set fell_short = not fell_short
                    from promises p, json_to_recordset(cast(?3 as json)) as r(task text, "coveredByContracts" boolean, covered boolean)
                    where (o.site, o.round_start, o.task) = (?1, ?2, r.task) and (p.site, p.task, p.since) = (o.site, o.task, o.since)
                        and fell_short = case when with_backups then covered else "coveredByContracts" end
                    returning o.*)
                update promises p set shortfalls = shortfalls + case when fell_short then 1 else -1 end
                from changed c where (p.site, p.task) = (c.site, c.task) and counted
                """, round.site(), round.startsAt(), round.tasks());
    }

    /** Puts these rounds into the records of a site's promises, or takes them out, as each has been judged. */
    public static void count(Tx tx, String site, List<Screening.PastRound> rounds) {
        List<Judged> judged = rounds.stream()
                .map(round -> new Judged(round.startsAt().toInstant(), round.observed(), round.counted()))
                .toList();
        tx.execute("""
                with moved as (
                    update observations o set counted = j.observed, learned = j.learned
                    from json_to_recordset(cast(?2 as json)) as j(start timestamptz, observed boolean, learned boolean), observations was
                    where (o.site, o.round_start) = (?1, j.start) and (o.counted, o.learned) <> (j.observed, j.learned)
                        and (was.site, was.round_start, was.task) = (o.site, o.round_start, o.task)
                    returning o.*, cast(o.counted as integer) - cast(was.counted as integer) as sign),
                sums as (
                    select task, since, sum(sign) as rounds, sum(sign * cast(fell_short as integer)) as shortfalls,
                        sum(sign * promised) as expected, sum(sign * forecast) as foretold
                    from moved group by task, since)
                update promises p set rounds = p.rounds + s.rounds, shortfalls = p.shortfalls + s.shortfalls,
                    expected = p.expected + s.expected, foretold = p.foretold + s.foretold
                from sums s where p.site = ?1 and (p.task, p.since) = (s.task, s.since)
                """, site, judged);
    }

    public static List<Kept> at(Tx tx, String site) {
        return tx.rows(Kept.class, ALL + "where site = ?1 order by task", site);
    }

    /** Those of the first so many sites after this one. */
    public static List<Kept> ofSitesAfter(Tx tx, Scope scope, String site, int sites) {
        return tx.rows(
                Kept.class,
                ALL + "where site in (select distinct site from promises where site > ?1 and " + Scope.condition(3)
                        + " order by site limit ?2) order by site, task",
                site,
                sites,
                scope);
    }
}
