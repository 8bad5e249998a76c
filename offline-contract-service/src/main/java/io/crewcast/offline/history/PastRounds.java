package io.crewcast.offline.history;

import io.crewcast.engine.attendance.internal.RoundFinder;
import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundOutcome;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What is known of a site's past rounds beyond their rows, and which round a row belongs to. */
public final class PastRounds {
    private record Marked(
            Instant start, boolean disrupted, @Nullable Boolean counted) {
        Optional<Screening.Mark> mark() {
            if (counted != null) {
                return Optional.of(counted ? Screening.Mark.INCLUDED : Screening.Mark.EXCLUDED);
            }
            return disrupted ? Optional.of(Screening.Mark.OUTAGE) : Optional.empty();
        }
    }

    private record Start(Instant start) {}

    private PastRounds() {}

    static Map<Instant, Screening.Mark> marks(Tx tx, String site) {
        Map<Instant, Screening.Mark> marks = new HashMap<>();
        tx.rows(
                        Marked.class,
                        "select round_start as start, disrupted, counted from past_rounds where site = ?1 and (disrupted or counted is not null)",
                        site)
                .forEach(round -> round.mark().ifPresent(mark -> marks.put(round.start(), mark)));
        return marks;
    }

    /** The same, with the rounds whose rows have come before their time. One that was played has happened, whatever its start. */
    static Map<Instant, Screening.Mark> marks(Tx tx, String site, Instant now) {
        Map<Instant, Screening.Mark> marks = marks(tx, site);
        tx.rows(Start.class, """
                select round_start as start from history where site = ?1 and round_start > ?2
                except select round_start from past_rounds where site = ?1 and played
                """, site, now).forEach(round -> marks.put(round.start(), Screening.Mark.TO_COME));
        return marks;
    }

    /** Whether the round at a start is among those that a promise is compared with. */
    public static Predicate<Instant> observed(Tx tx, Site site) {
        Map<Instant, Screening.Mark> marks = marks(tx, site.id());
        return start ->
                Screening.judge(site, site.timeAt(start), 1, marks.get(start)).observed();
    }

    public static Screening screening(Tx tx, Site site, Instant now) {
        return new Screening(site, History.at(tx, site.id()), marks(tx, site.id(), now));
    }

    /** Rows that were imported for the round's minute while it was still live move to its exact start. */
    static void notePlayed(Tx tx, RoundOutcome round) {
        tx.execute("""
                insert into past_rounds (site, round_start, played, disrupted, round) values (?1, ?2, true, ?3, ?4)
                on conflict (site, round_start) do update set played = true, disrupted = excluded.disrupted, round = excluded.round
                """, round.site(), round.startsAt(), round.checkInDisrupted(), round.round());
        tx.execute(
                """
                update history h set round_start = ?2
                where site = ?1 and round_start in (?3, ?4) and round_start <> ?2
                    and not exists (select from past_rounds p where (p.site, p.round_start) = (h.site, h.round_start) and played)
                    and not exists (select from history o where (o.site, o.worker) = (h.site, h.worker) and o.round_start > h.round_start and o.round_start <= ?2)
                """,
                round.site(),
                round.startsAt(),
                round.startsAt().truncatedTo(ChronoUnit.SECONDS),
                round.startsAt().truncatedTo(ChronoUnit.MINUTES));
    }

    /** With null, the round counts or not as its rows suggest. */
    static void overrule(Tx tx, Site site, Instant start, @Nullable Boolean counted) {
        tx.execute("""
                insert into past_rounds (site, round_start, counted) values (?1, ?2, cast(nullif(?3, 'null') as boolean))
                on conflict (site, round_start) do update set counted = excluded.counted
                """, site.id(), start, String.valueOf(counted));
    }

    /** The site's rounds as they stand, for finding the one that a time means. */
    public static RoundFinder finder(Tx tx, Site site) {
        List<Instant> played =
                starts(tx, "select round_start as start from past_rounds where site = ?1 and played", site);
        return new RoundFinder(
                site,
                played,
                played.isEmpty()
                        ? List.of()
                        : starts(tx, "select distinct round_start as start from history where site = ?1", site));
    }

    /** Those that have rows, or were played. */
    public static Set<Instant> known(Tx tx, Site site) {
        return Set.copyOf(starts(
                tx,
                "select round_start as start from history where site = ?1 union select round_start from past_rounds where site = ?1",
                site));
    }

    private static List<Instant> starts(Tx tx, String query, Site site) {
        return tx.rows(Start.class, query, site.id()).stream().map(Start::start).toList();
    }
}
