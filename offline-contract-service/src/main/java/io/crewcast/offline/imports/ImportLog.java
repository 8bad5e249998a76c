package io.crewcast.offline.imports;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The list of imports, with what is needed to undo each. */
@Singleton
class ImportLog implements PersonalData {
    /** The first and last round of one site in an import. */
    record Span(String site, Instant first, Instant last) {
        Span with(Span other) {
            return new Span(
                    site, Collections.min(List.of(first, other.first)), Collections.max(List.of(last, other.last)));
        }
    }

    private record Ending(
            List<PastImport.ImportedFile> files,
            Map<String, String> options,
            @Nullable List<String> headers,
            Collection<Span> spans) {}

    private static final String SELECT = """
            select cast(id as text), at, actor as "by", files, options, headers, undone_at as "undoneAt", kept from imports
            """;

    static long begin(Tx tx, String by, Instant now) {
        return Long.parseLong(
                tx.texts("insert into imports (at, actor) values (?1, ?2) returning cast(id as text)", now, by)
                        .get(0));
    }

    /** Call it before these documents are written. */
    static void keepDocuments(Tx tx, long id, List<String> keys) {
        tx.execute("""
                insert into replaced_documents (replaced_by, key, body)
                select ?1, wanted, (select body from catalogue where key = wanted collate "C")
                from json_array_elements_text(cast(?2 as json)) wanted on conflict do nothing
                """, id, keys);
    }

    /** Says whether it changed anything. One that did not is forgotten. */
    static boolean end(
            Tx tx,
            long id,
            List<PastImport.ImportedFile> files,
            Map<String, String> options,
            @Nullable List<String> headers,
            Collection<Span> spans) {
        tx.execute(
                "delete from replaced_documents r where replaced_by = ?1 and body = (select body from catalogue where key = r.key)",
                id);
        int documents = tx.execute(
                "update replaced_documents r set digest = (select md5(cast(body as text)) from catalogue where key = r.key) where replaced_by = ?1",
                id);
        if (documents == 0 && files.stream().allMatch(file -> file.changed() == 0)) {
            tx.execute("delete from imports where id = ?1", id);
            return false;
        }
        tx.execute("""
                update imports i set files = e.files, options = e.options, headers = e.headers, spans = e.spans
                from jsonb_to_record(cast(?2 as jsonb)) as e(files jsonb, options jsonb, headers jsonb, spans jsonb) where id = ?1
                """, id, new Ending(files, options, headers, spans));
        return true;
    }

    /** The sites whose settings or tasks an import wrote, as far as those still exist. */
    static List<String> sitesOfDocuments(Tx tx, long id) {
        return tx.texts(
                "select distinct coalesce(c.body ->> 'site', c.body ->> 'id') from replaced_documents join catalogue c using (key) where replaced_by = ?1 and not starts_with(key, ?2)",
                id,
                Keys.WORKERS);
    }

    static List<String> workersOfDocuments(Tx tx, long id) {
        return tx.texts(
                "select c.body ->> 'id' from replaced_documents join catalogue c using (key) where replaced_by = ?1 and starts_with(key, ?2)",
                id,
                Keys.WORKERS);
    }

    static List<PastImport> before(Tx tx, long id, int most) {
        return tx.rows(PastImport.class, SELECT + "where id < ?1 order by imports.id desc limit ?2", id, most);
    }

    static PastImport find(Tx tx, String id) {
        return (id.matches("\\d{1,18}")
                        ? tx.rows(PastImport.class, SELECT + "where id = ?1", Long.parseLong(id))
                        : List.<PastImport>of())
                .stream().findFirst().orElseThrow(() -> Refusal.notFound("import", id));
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of(
                "earlierProfiles",
                tx.documents(
                        Worker.class,
                        "select body from replaced_documents where key = ?1 and body is not null",
                        Keys.worker(worker)));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.execute(
                "delete from replaced_documents where key = ?1 or body -> 'capabilities' @> jsonb_build_array(jsonb_build_object('worker', cast(?2 as text)))",
                Keys.worker(erasure.worker()),
                erasure.worker());
    }
}
