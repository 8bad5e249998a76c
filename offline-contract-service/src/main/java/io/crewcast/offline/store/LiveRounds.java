package io.crewcast.offline.store;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundOpened;
import java.time.Instant;
import java.util.List;

/** The rounds that have opened and are not over. Each keeps its hours, whatever becomes of its site's schedule. */
public final class LiveRounds {

    private LiveRounds() {}

    public static List<DatedRound> at(Tx tx, Site site) {
        return tx.documents(RoundOpened.class, "select body from live_rounds where site = ?1", site.id()).stream()
                .map(round -> round.at(site))
                .toList();
    }

    /** The starts of those that are shadow rounds. */
    public static List<Instant> inShadow(Tx tx, String site) {
        return tx.documents(
                Instant.class,
                "select starts_at as body from live_rounds where site = ?1 and body ->> 'shadow' = 'true'",
                site);
    }

    /** The starts after this time whose rounds are over already, as one that was opened and closed by hand may be. */
    public static List<Instant> settledAhead(Tx tx, String site, Instant now) {
        return tx.documents(
                Instant.class,
                "select round_start as body from past_rounds where site = ?1 and round_start > ?2 and round is not null",
                site,
                now);
    }

    public static void add(Tx tx, RoundOpened round) {
        tx.execute(
                "insert into live_rounds values (?1, ?2, cast(?3 as json)) on conflict (site, starts_at) do update set body = excluded.body",
                round.site(),
                round.startsAt(),
                round);
    }

    public static void remove(Tx tx, String site, Instant start) {
        tx.execute("delete from live_rounds where site = ?1 and starts_at = ?2", site, start);
    }
}
