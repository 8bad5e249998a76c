package io.crewcast.offline.store;

import io.crewcast.kit.store.Tx;
import java.time.Instant;
import java.util.Set;

/** The starts at which a site's round was cancelled. Nobody is booked for one, until a round is opened there again. */
public final class CancelledRounds {

    private CancelledRounds() {}

    public static Set<Instant> at(Tx tx, String site) {
        return Set.copyOf(
                tx.documents(Instant.class, "select starts_at as body from cancelled_rounds where site = ?1", site));
    }

    public static void add(Tx tx, String site, Instant start) {
        tx.execute("insert into cancelled_rounds values (?1, ?2) on conflict do nothing", site, start);
    }

    /** Whether it was cancelled. */
    public static boolean remove(Tx tx, String site, Instant start) {
        return tx.execute("delete from cancelled_rounds where site = ?1 and starts_at = ?2", site, start) > 0;
    }
}
