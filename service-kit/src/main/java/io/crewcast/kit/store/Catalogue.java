package io.crewcast.kit.store;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.platform.events.Keys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sites, tasks, workers and other documents, under their {@link Keys}. */
public final class Catalogue {
    /** Sorts after every character of an encoded key. */
    private static final String END = "~";

    /** How many documents one statement reads, since they travel as one text. */
    private static final int CHUNK = 2000;

    /** A document to store, or with no body, to remove. */
    public record Entry(String key, @Nullable Object body) {}

    private record Sites(List<String> sites) {}

    private record Named(String id, String name) {}

    /** What a worker is searched by. The text is its id and its name. */
    public record Heading(String key, String text, List<String> sites) {}

    private static final ParsedRows<Worker> WORKERS = new ParsedRows<>(Worker.class, "catalogue", "key", "body");

    private static final ParsedRows<Task> TASKS = new ParsedRows<>(Task.class, "catalogue", "key", "body");

    private Catalogue() {}

    public static <T> Optional<T> find(Tx tx, Class<T> type, String key) {
        return tx.documents(type, "select body from catalogue where key = ?1", key).stream()
                .findFirst();
    }

    /** Those of the keys that exist, each once, in the order of their first mention. */
    public static <T> List<T> findAll(Tx tx, Class<T> type, Collection<String> keys) {
        List<String> distinct = keys.stream().distinct().toList();
        List<T> found = new ArrayList<>();
        for (int from = 0; from < distinct.size(); from += CHUNK) {
            found.addAll(tx.documents(type, """
                    select body from json_array_elements_text(cast(?1 as json)) with ordinality as wanted(key, place),
                    lateral (select body from catalogue where key = wanted.key limit 1) found order by place
                    """, distinct.subList(from, Math.min(from + CHUNK, distinct.size()))));
        }
        return found;
    }

    /** All whose key has this prefix, in the order of their keys. */
    public static <T> List<T> under(Tx tx, Class<T> type, String prefix) {
        List<T> first = page(tx, type, prefix, "", CHUNK);
        if (first.size() < CHUNK) {
            return first;
        }
        String keys = "select key from catalogue where key >= ?1 and key < ?2 order by key";
        return findAll(tx, type, tx.texts(keys, prefix, prefix + END));
    }

    public static <T> List<T> page(Tx tx, Class<T> type, String prefix, String afterKey, int limit) {
        return tx.documents(
                type,
                "select body from catalogue where key >= ?1 and key < ?2 and key > ?3 order by key limit ?4",
                prefix,
                prefix + END,
                afterKey,
                limit);
    }

    /** Like {@link #page}, for the workers that pass a test. Only their headings are read for it. */
    public static List<Worker> searchWorkers(
            Tx tx, String prefix, Predicate<Heading> wanted, String afterKey, int limit) {
        List<String> keys = new ArrayList<>();
        for (String reached = afterKey; keys.size() < limit; ) {
            List<Heading> chunk = tx.rows(Heading.class, """
    select key, concat_ws(' ', body ->> 'id', body ->> 'name') as text, body -> 'sites' as sites
    from catalogue where key >= ?1 and key < ?2 and key > ?3 order by key limit ?4
    """, prefix, prefix + END, reached, CHUNK);
            if (chunk.isEmpty()) {
                break;
            }
            chunk.stream().filter(wanted).limit(limit - keys.size()).forEach(found -> keys.add(found.key));
            reached = chunk.get(chunk.size() - 1).key;
        }
        return findAll(tx, Worker.class, keys);
    }

    /** The name of each worker who has one, by id. */
    public static Map<String, String> names(Tx tx) {
        return tx
                .rows(
                        Named.class,
                        "select body ->> 'id' as id, body ->> 'name' as name from catalogue where key > ?1 and key < ?2 and body ->> 'name' is not null",
                        Keys.WORKERS,
                        Keys.WORKERS + END)
                .stream()
                .collect(Collectors.toMap(Named::id, Named::name));
    }

    public static List<Task> tasksAt(Tx tx, String site) {
        String prefix = Keys.tasksAt(site);
        List<String> tags = tx.texts(
                "select " + TASKS.tag() + " from catalogue where key >= ?1 and key < ?2 order by key",
                prefix,
                prefix + END);
        return List.copyOf(TASKS.read(tx, tags).values());
    }

    public static List<Worker> workers(Tx tx, Collection<String> ids) {
        return findAll(tx, Worker.class, ids.stream().map(Keys::worker).toList());
    }

    /** These workers' contracts at every site, in a service that keeps a copy of them. */
    public static List<Contract> contractsOf(Tx tx, Collection<String> workers) {
        return tx.documents(Contract.class, """
                select body from catalogue
                where key like 'contract/%' and body ->> 'worker' = any(array(select json_array_elements_text(cast(?1 as json))))
                """, workers);
    }

    /**
     * The workers who belong to a site, whatever their dates. The rule is asked once for each list of sites that
     * occurs, so that the workers of other sites are never read.
     */
    public static List<Worker> workersAt(Tx tx, String site) {
        String lists = "select distinct body -> 'sites' as sites from catalogue where key > ?1 and key < ?2";
        List<List<String>> covering = tx.rows(Sites.class, lists, Keys.WORKERS, Keys.WORKERS + END).stream()
                .map(Sites::sites)
                .filter(sites -> Eligibility.listCovers(sites, site))
                .toList();
        List<String> tags = tx.texts("""
                select %s from catalogue
                where key > ?1 and key < ?2 and body -> 'sites' in (select jsonb_array_elements(cast(?3 as jsonb)))
                order by key
                """.formatted(WORKERS.tag()), Keys.WORKERS, Keys.WORKERS + END, covering);
        return List.copyOf(WORKERS.read(tx, tags).values());
    }

    /** Like {@link Tx#claim}, for those of these documents that exist. Their rows take the locks, so there may be any number. */
    public static void claim(Tx tx, Collection<String> keys) {
        List<String> held = keys.isEmpty() ? List.of() : tx.texts("""
                with wanted as (select key from catalogue where key = any(array(select json_array_elements_text(cast(?1 as json))))),
                free as materialized (select key from catalogue where key = any(array(select key from wanted)) for update skip locked)
                select key from wanted except select key from free limit 1
                """, keys);
        if (!held.isEmpty()) {
            throw new Busy("a document");
        }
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
}
