package io.crewcast.offline.store;

import io.crewcast.kit.store.Tx;
import java.util.Collection;
import java.util.List;

/** Asks for a fresh look at a site's coming rounds. Whatever may move their risks calls this, in its own transaction. */
public final class Stirs {

    /** The requests for one site that a look will answer. */
    public record Pending(String site, List<Long> ids) {}

    private Stirs() {}

    public static void at(Tx tx, Collection<String> sites) {
        if (!sites.isEmpty()) {
            tx.execute("insert into stirs (site) select distinct json_array_elements_text(cast(?1 as json))", sites);
        }
    }

    /** At each site where one of these workers has a contract or a single booking. */
    public static void around(Tx tx, Collection<String> workers) {
        if (!workers.isEmpty()) {
            tx.execute("""
                    with changed as (select array(select json_array_elements_text(cast(?1 as json))) as workers)
                    insert into stirs (site)
                    select site from contracts, changed where worker = any(workers) and terminated_at is null and not lapsed
                    union select body ->> 'site' from catalogue, changed where key like 'booking/%' and body ->> 'worker' = any(workers)
                    """, workers);
        }
    }

    /** The latest first, so that a change does not wait behind a sweep of all sites. */
    public static List<Pending> pending(Tx tx, int sites) {
        return tx.rows(
                Pending.class,
                "select site, json_agg(id) as ids from stirs group by site order by max(id) desc limit ?1",
                sites);
    }

    /** False if another instance has answered any of them. Its look may be the fresher, so roll back. */
    public static boolean answer(Tx tx, Pending pending) {
        return tx.execute(
                        "delete from stirs where id = any(array(select cast(json_array_elements_text(cast(?1 as json)) as bigint)))",
                        pending.ids)
                == pending.ids.size();
    }
}
