package io.crewcast.offline.store;

import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import java.util.Collection;
import java.util.List;

/**
 * What a change must hold before it reads what it will write. A site's claim covers its settings, tasks, history, contracts
 * and promises. So a long change, such as an import, holds up only those who want the same site or the same worker.
 */
public final class Claims {
    /** Every other claim shares it. */
    private static final String EVERYTHING = "catalogue";

    /** PostgreSQL has room for only some thousands of named locks. */
    private static final int MOST_SITES = 500;

    private Claims() {}

    public static void site(Tx tx, String site) {
        sites(tx, List.of(site));
    }

    public static void sites(Tx tx, Collection<String> sites) {
        List<String> keys = sites.stream()
                .map(Keys::site)
                .distinct()
                .filter(key -> !tx.hasClaimed(key))
                .sorted()
                .toList();
        if (keys.size() > MOST_SITES) {
            everything(tx);
        } else if (!keys.isEmpty() && !tx.hasClaimed(EVERYTHING)) {
            tx.share(EVERYTHING);
            keys.forEach(tx::claim);
        }
    }

    /** Also for a change that must not meet another one of the same workers at another site, as two signings must not. */
    public static void workers(Tx tx, Collection<String> workers) {
        tx.share(EVERYTHING);
        Catalogue.claim(tx, workers.stream().map(Keys::worker).toList());
    }

    /** For the rare change that may touch any site, as an erasure does. */
    public static void everything(Tx tx) {
        tx.claim(EVERYTHING);
    }
}
