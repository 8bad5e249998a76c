package io.crewcast.kit.store;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.platform.events.Keys;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sites, tasks, workers and other documents, under their {@link Keys}. */
public final class Catalogue {
    /** Sorts after every character of an encoded key. */
    private static final String END = "~";

    private static final String AMONG_KEYS = "key = any(array(select json_array_elements_text(cast(?1 as json))))";

    /** A document to store, or with no body, to remove. */
    public record Entry(String key, @Nullable Object body) {}

    private Catalogue() {}

    public static <T> Optional<T> find(Tx tx, Class<T> type, String key) {
        return read(tx, type, "key = ?1", key).stream().findFirst();
    }

    /** Those of the keys that exist. */
    public static <T> List<T> findAll(Tx tx, Class<T> type, Collection<String> keys) {
        return keys.isEmpty() ? List.of() : read(tx, type, AMONG_KEYS, keys);
    }

    public static <T> List<T> under(Tx tx, Class<T> type, String prefix) {
        return page(tx, type, prefix, "", Integer.MAX_VALUE);
    }

    public static <T> List<T> page(Tx tx, Class<T> type, String prefix, String afterKey, int limit) {
        return read(
                tx,
                type,
                "key >= ?1 and key < ?2 and key > ?3 order by key limit ?4",
                prefix,
                prefix + END,
                afterKey,
                limit);
    }

    public static List<Task> tasksAt(Tx tx, String site) {
        return under(tx, Task.class, Keys.tasksAt(site));
    }

    public static List<Worker> workers(Tx tx, Collection<String> ids) {
        return tx.gather(
                Worker.class,
                "select body from catalogue where " + AMONG_KEYS,
                ids.stream().map(Keys::worker).toList());
    }

    /** Everyone who may work there. */
    public static List<Worker> workersAt(Tx tx, String site) {
        return read(
                tx,
                Worker.class,
                "key > ?1 and key < ?2 and (jsonb_array_length(body -> 'sites') = 0 or jsonb_exists(body -> 'sites', ?3)) order by key",
                Keys.WORKERS,
                Keys.WORKERS + END,
                site);
    }

    /** Stores or removes each entry; of two with one key, the later counts. Returns the keys that really changed. */
    public static Set<String> write(Tx tx, List<Entry> entries) {
        Map<String, Entry> latest = new TreeMap<>();
        entries.forEach(entry -> latest.put(entry.key(), entry));
        return Set.copyOf(tx.texts("""
                with given as (select * from jsonb_to_recordset(cast(?1 as jsonb)) as e(key text, body jsonb)),
                removed as (
                    delete from catalogue where key = any(array(select key from given where body is null)) returning key),
                stored as (
                    insert into catalogue select * from given where body is not null
                    on conflict (key) do update set body = excluded.body where catalogue.body <> excluded.body
                    returning key)
                select key from removed union all select key from stored
                """, latest.values()));
    }

    private static <T> List<T> read(Tx tx, Class<T> type, String condition, Object... parameters) {
        return tx.texts("select cast(body as text) from catalogue where " + condition, parameters).stream()
                .map(body -> Tx.stored(body, type))
                .toList();
    }
}
