package io.crewcast.offline.history;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.kit.store.Tx;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of presences, and since when each worker has been known. */
public final class History {

    /** Rows of one round, by column. Large histories travel so, which takes a fraction of the time. No workload is -1. */
    private record Block(
            String site,
            Instant start,
            List<String> workers,
            List<Integer> zones,
            List<Double> workloads,
            List<Boolean> present) {
        static Block of(List<Presence> rows) {
            return new Block(
                    rows.get(0).site(),
                    rows.get(0).roundStart().toInstant(),
                    rows.stream().map(Presence::worker).toList(),
                    rows.stream()
                            .map(row -> row.roundStart().getOffset().getTotalSeconds())
                            .toList(),
                    rows.stream()
                            .map(row -> requireNonNullElse(row.workload(), -1.0))
                            .toList(),
                    rows.stream().map(Presence::present).toList());
        }

        Stream<Presence> rows() {
            Map<Integer, OffsetDateTime> starts = new HashMap<>();
            return IntStream.range(0, workers.size())
                    .mapToObj(i -> new Presence(
                            starts.computeIfAbsent(
                                    zones.get(i), zone -> start.atOffset(ZoneOffset.ofTotalSeconds(zone))),
                            site.intern(),
                            workers.get(i).intern(),
                            workloads.get(i) < 0 ? null : workloads.get(i),
                            present.get(i)));
        }
    }

    private record Known(String worker, Instant since) {}

    private static final String GIVEN = """
            select site collate "C", start as round_start, worker collate "C", zone, nullif(workload, -1) as workload, came as present
            from json_to_recordset(cast(?1 as json))
                    as b(site text, start timestamptz, workers text[], zones integer[], workloads double precision[], present boolean[]),
                unnest(workers, zones, workloads, present) as r(worker, zone, workload, came)
            """;

    private static final String AS_BLOCKS = """
            select site, round_start as start, array_agg(worker) as workers, array_agg(offset_seconds) as zones,
                array_agg(coalesce(workload, -1)) as workloads, array_agg(present) as present
            from (%s) found group by site, round_start order by round_start
            """;

    private static final int BATCH = 20_000;

    private History() {}

    /** A row that is there already is replaced, but keeps its workload if the new one has none. Says how many were new or different. */
    static int add(Tx tx, List<Presence> rows) {
        noteSeen(
                tx,
                rows.stream()
                        .collect(Collectors.toMap(
                                Presence::worker, row -> row.roundStart().toInstant())));
        return merge(tx, rows, 0);
    }

    /** Whoever changes a site's rows holds its claim, and says so here. */
    static void noteChange(Tx tx, String site) {
        tx.execute(
                "insert into history_versions values (?1, gen_random_uuid()) on conflict (site) do update set version = excluded.version",
                site);
    }

    /** It differs after any change of the site's rows. */
    static String version(Tx tx, String site) {
        return String.join("", tx.texts("select cast(version as text) from history_versions where site = ?1", site));
    }

    /** For an import's rows of rounds that had none. */
    public static int insert(Tx tx, List<Presence> rows, long importId) {
        return rows.isEmpty()
                ? 0
                : tx.execute("insert into history select *, ?2 from (" + GIVEN + ") given", blocks(rows), importId);
    }

    /** For rows that may be there. What an import replaces is kept for its undoing, and a row that a played round confirms is no longer an import's. */
    public static int merge(Tx tx, List<Presence> rows, long importId) {
        return rows.isEmpty() ? 0 : tx.execute("with given as (" + GIVEN + """
                ), replaced as (
                    insert into replaced_history
                    select ?2, site, round_start, worker, h.workload, h.present, import from given g, lateral (
                        select workload, present, import from history
                        where (site, round_start, worker) = (g.site, g.round_start, g.worker) offset 0) h
                    where ?2 > 0 and import is distinct from ?2
                        and (h.workload, h.present) is distinct from (coalesce(g.workload, h.workload), g.present)
                    on conflict do nothing)
                insert into history as h select *, nullif(?2, 0) from given
                on conflict (site, round_start, worker) do update
                set workload = coalesce(excluded.workload, h.workload), present = excluded.present, import = excluded.import
                where (h.workload, h.present) is distinct from (coalesce(excluded.workload, h.workload), excluded.present)
                    or (h.import is not null and excluded.import is null)
                """, blocks(rows), importId);
    }

    /** Puts back what an import wrote over, and removes what it added. Whoever was known only by those rows is known since the import. */
    public static void undo(Tx tx, long importId, Instant importedAt) {
        tx.execute("""
                update history h set workload = r.workload, present = r.present, import = r.import from replaced_history r
                where replaced_by = ?1 and h.import = ?1 and (h.site, h.round_start, h.worker) = (r.site, r.round_start, r.worker)
                """, importId);
        tx.execute("delete from replaced_history where replaced_by = ?1", importId);
        tx.execute("""
                with gone as (delete from history where import = ?1 returning worker, round_start),
                firsts as (select worker, min(round_start) as first from gone group by worker),
                others as (select worker, min(round_start) as first from history where import is distinct from ?1 group by worker)
                update known_since k set since = least(others.first, ?2) from firsts left join others using (worker)
                where k.worker = firsts.worker and k.since = firsts.first
                """, importId, importedAt);
    }

    /** In the order of time. Fetched in batches, since a row in flight takes several times the memory of one at rest. */
    public static List<Presence> at(Tx tx, String site) {
        List<Presence> all = new ArrayList<>();
        Instant afterTime = Instant.parse("0001-01-01T00:00:00Z");
        String afterWorker = "";
        while (true) {
            int before = all.size();
            tx.rows(
                            Block.class,
                            AS_BLOCKS.formatted(
                                    "select * from history where site = ?1 and (round_start, worker) > (?2, ?3) order by round_start, worker limit ?4"),
                            site,
                            afterTime,
                            afterWorker,
                            BATCH)
                    .forEach(block -> block.rows().forEach(all::add));
            if (all.size() - before < BATCH) {
                return all;
            }
            afterTime = all.get(all.size() - 1).roundStart().toInstant();
            afterWorker = all.get(all.size() - 1).worker();
        }
    }

    /** By worker, its earliest row among some that were added. Rows are locked in order, since sites share workers. */
    public static void noteSeen(Tx tx, Map<String, Instant> firsts) {
        tx.execute(
                """
                with earlier as (
                    select k.worker, r.since from json_to_recordset(cast(?1 as json)) as r(worker text, since timestamptz)
                    join known_since k on k.worker = r.worker collate "C" and k.since > r.since order by k.worker for update of k)
                update known_since k set since = e.since from earlier e where k.worker = e.worker
                """,
                firsts.entrySet().stream()
                        .map(first -> new Known(first.getKey(), first.getValue()))
                        .toList());
    }

    /** A worker with no date of joining is not held absent from the rounds before it was known. */
    public static void noteCreation(Tx tx, List<Worker> workers, Instant now) {
        tx.execute(
                "insert into known_since select json_array_elements_text(cast(?1 as json)), ?2 on conflict do nothing",
                workers.stream().map(Worker::id).toList(),
                now);
    }

    static Map<String, Instant> knownSince(Tx tx, List<String> workers) {
        return tx
                .rows(
                        Known.class,
                        "select * from known_since where worker in (select json_array_elements_text(cast(?1 as json)) collate \"C\")",
                        workers)
                .stream()
                .collect(Collectors.toMap(Known::worker, Known::since));
    }

    static List<Presence> of(Tx tx, String worker) {
        return tx.rows(Block.class, AS_BLOCKS.formatted("select * from history where worker = ?1"), worker).stream()
                .flatMap(Block::rows)
                .toList();
    }

    /** A site's own zone, or else the offset that its history was last written in. */
    static OffsetDateTime localTime(Tx tx, Site site, Instant time) {
        if (site.timeZone() != null) {
            return site.timeAt(time);
        }
        List<String> last = tx.texts(
                "select cast(offset_seconds as text) from history where site = ?1 order by round_start desc limit 1",
                site.id());
        return time.atOffset(ZoneOffset.ofTotalSeconds(last.isEmpty() ? 0 : Integer.parseInt(last.get(0))));
    }

    private static List<Block> blocks(List<Presence> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.site(), row.roundStart().toInstant()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Block::of)
                .toList();
    }
}
