package io.crewcast.offline.history;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.kit.store.Tx;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;

/** A round from an export is a date and a time on its site's clock, and so moves with the site's zone. */
public final class ExportedRounds {
    private record Written(Instant start, int zone) {}

    private record Move(Instant start, Instant moved, int zone) {}

    /** What one import holds of one local date, and the option that put its times into rounds. */
    public record Day(String importId, String roundTimes, LocalDate date, List<Instant> starts, List<String> came) {}

    private static final String MOVES =
            "json_to_recordset(cast(?2 as json)) as m(start timestamptz, moved timestamptz, zone integer)";

    private ExportedRounds() {}

    /** The days between two moments that come from exports with other round times than these. */
    public static List<Day> groupedOtherwise(Tx tx, String site, String roundTimes, Instant from, Instant to) {
        return tx.rows(Day.class, """
                select cast(i.id as text) as "importId", i.options ->> 'round-times' as "roundTimes",
                    cast(round_start at time zone 'UTC' + make_interval(secs => offset_seconds) as date) as date,
                    array_agg(distinct round_start) as starts,
                    coalesce(array_agg(distinct worker) filter (where present), '{}') as came
                from imports i join history h on h.import = i.id
                where site = ?1 and round_start between ?3 and ?4 and headers is not null and i.options ->> 'round-times' <> ?2
                group by i.id, 3 order by i.id desc, 3
                """, site, roundTimes, from, to);
    }

    /** Otherwise its date could change, and the same file would be imported beside it. */
    public static void follow(Tx tx, Site site) {
        List<Move> moves = tx.rows(Written.class, """
                select round_start as start, min(offset_seconds) as zone from history h
                where site = ?1 and import in (select id from imports where headers is not null)
                    and not exists (select from past_rounds p where (p.site, p.round_start) = (h.site, h.round_start) and played)
                group by round_start
                """, site.id()).stream()
                .map(round -> {
                    ZonedDateTime moved = round.start
                            .atOffset(ZoneOffset.ofTotalSeconds(round.zone))
                            .atZoneSimilarLocal(site.zone());
                    return new Move(
                            round.start, moved.toInstant(), moved.getOffset().getTotalSeconds());
                })
                .toList();
        if (!moves.isEmpty()) {

            move(tx, "history", "site, moved, worker, zone, workload, present, import", site, moves);
            move(tx, "replaced_history", "replaced_by, site, moved, worker, workload, present, import", site, moves);
            move(tx, "past_rounds", "site, moved, played, disrupted, counted, round", site, moves);
        }
    }

    /** Sorting makes every row leave before any arrives, since one round may move to where another was. */
    private static void move(Tx tx, String table, String columns, Site site, List<Move> moves) {
        tx.execute(
                "with gone as (delete from %1$s using %2$s where site = ?1 and round_start = start returning *) insert into %1$s select %3$s from gone order by moved on conflict do nothing"
                        .formatted(table, MOVES, columns),
                site.id(),
                moves);
    }
}
