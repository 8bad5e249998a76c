package io.crewcast.offline.contracts;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.roster.WorstWeekday;
import io.crewcast.kit.store.Tx;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The worst weekday of each site's promise. Working it out takes the whole history, so it is stored, and done again after a change. */
public final class WorstWeekdays {
    private record Stored(String site, @Nullable WorstWeekday body, int changes) {}

    private WorstWeekdays() {}

    /** By site, for those that have one. */
    public static Map<String, WorstWeekday> at(Tx tx, Collection<String> sites) {
        return tx
                .rows(
                        Stored.class,
                        "select * from worst_weekdays where body is not null and site in (select json_array_elements_text(cast(?1 as json)) collate \"C\")",
                        sites)
                .stream()
                .collect(Collectors.toMap(Stored::site, stored -> requireNonNull(stored.body)));
    }

    /** It needs no claim on the site, so a day off waits for nothing that happens there. */
    public static void outdate(Tx tx, String site) {
        tx.execute("update worst_weekdays set changes = changes + 1 where site = ?1", site);
    }

    public static int changesAt(Tx tx, String site) {
        return tx.rows(Stored.class, "select site, changes from worst_weekdays where site = ?1", site).stream()
                .mapToInt(Stored::changes)
                .sum();
    }

    /** Those whose promises or worst weekday are to be worked out again. */
    public static List<String> staleSites(Tx tx) {
        return tx.texts(
                "select site from promises where stale union select site from worst_weekdays where changes > 0");
    }

    /** It allows for so many changes. Any that came meanwhile keep it stale. */
    public static void put(Tx tx, String site, @Nullable WorstWeekday worst, int changes) {
        tx.execute("""
                insert into worst_weekdays as w select site, body, 0 from jsonb_to_record(cast(?1 as jsonb)) as s(site text, body jsonb)
                on conflict (site) do update set body = excluded.body, changes = greatest(0, w.changes - ?2)
                """, new Stored(site, worst, changes), changes);
    }
}
