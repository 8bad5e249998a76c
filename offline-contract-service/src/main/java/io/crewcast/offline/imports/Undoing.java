package io.crewcast.offline.imports;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.catalogue.Edits;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.history.History;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.plans.LastPlan;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.Table;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes an import back, as far as nothing has been built on it. Call it inside {@link CatalogueWriter#change}. */
@Singleton
class Undoing {
    /** The body is what to restore, and is absent for what the import created. */
    private record Replaced(
            String key, @Nullable JsonNode body, @Nullable JsonNode now, boolean existed, boolean edited) {}

    private final Edits edits;
    private final Statistics statistics;
    private final Audit audit;
    private final Clock clock;

    Undoing(Edits edits, Statistics statistics, Audit audit, Clock clock) {
        this.edits = edits;
        this.statistics = statistics;
        this.audit = audit;
        this.clock = clock;
    }

    /** Doing it again changes nothing. */
    void undo(Tx tx, String name, String by) {
        tx.claim("import/" + ImportLog.find(tx, name).id());
        PastImport made = ImportLog.find(tx, name);
        if (made.undoneAt() != null) {
            return;
        }
        long id = Long.parseLong(made.id());
        List<String> sites =
                tx.texts("select span ->> 'site' from imports, jsonb_array_elements(spans) span where id = ?1", id);
        Claims.sites(tx, sites);
        Claims.sites(tx, ImportLog.sitesOfDocuments(tx, id));
        Claims.workers(tx, ImportLog.workersOfDocuments(tx, id));
        requireNoLaterOverlap(tx, id);
        History.undo(tx, id, made.at());
        List<String> kept = restoreDocuments(tx, id);
        if (made.files().stream().anyMatch(file -> file.table().equals(Table.OFFERS.label()) && file.changed() > 0)) {
            kept.add("Its past offers, which the models have learned from.");
        }
        for (Site site :
                Catalogue.findAll(tx, Site.class, sites.stream().map(Keys::site).toList())) {
            statistics.historyChanged(tx, site);
            if (LastPlan.at(tx, site.id())
                    .filter(plan -> plan.signedAt().isAfter(made.at()))
                    .isPresent()) {
                Promises.withdrawAll(tx, site.id(), "History that its plan learned from was taken back.");
            }
        }
        tx.execute(
                "update imports set undone_at = ?2, kept = cast(?3 as jsonb) where id = ?1", id, clock.instant(), kept);
        audit.record(
                tx, by, new Audit.Deed(AuditAction.IMPORT_UNDONE, sites.size() == 1 ? sites.get(0) : null, made.id()));
    }

    /** A later file for the same days may hold the same rows, which it then did not write again. */
    private static void requireNoLaterOverlap(Tx tx, long id) {
        tx.texts("""
                select cast(later.id as text) from imports own, imports later,
                    jsonb_to_recordset(own.spans) as a(site text, first timestamptz, last timestamptz),
                    jsonb_to_recordset(later.spans) as b(site text, first timestamptz, last timestamptz)
                where own.id = ?1 and later.id > ?1 and later.undone_at is null and a.site = b.site and a.first <= b.last and b.first <= a.last
                order by later.id desc limit 1
                """, id).forEach(later -> {
            throw Refusal.conflict(
                    "Import " + later + " came later, with history of the same site and days. Undo that first.");
        });
    }

    private List<String> restoreDocuments(Tx tx, long id) {
        List<Replaced> all = tx.rows(Replaced.class, """
                select key, r.body, c.body as now, r.body is not null as existed,
                    md5(cast(c.body as text)) is distinct from digest as edited
                from replaced_documents r left join catalogue c using (key) where replaced_by = ?1 order by key
                """, id);
        tx.execute("delete from replaced_documents where replaced_by = ?1", id);
        edits.putSites(tx, earlier(all, Keys.SITES, Site.class));
        Map<Boolean, List<Worker>> wouldLoseAContract = earlier(all, Keys.WORKERS, Worker.class).stream()
                .collect(Collectors.partitioningBy(worker -> Contracts.heldBy(tx, worker.id()).stream()
                        .anyMatch(contract -> contract.inForce() && !Eligibility.belongsTo(worker, contract.site()))));
        edits.putWorkers(tx, requireNonNull(wouldLoseAContract.get(false)));
        edits.putTasks(tx, earlier(all, Keys.TASKS, Task.class));
        Set<String> seen = Set.copyOf(tx.texts("select distinct worker from history"));
        long inUse = refused(created(all, Keys.TASKS, Task.class), task -> {
                    requireUnused(Contracts.inForceAt(tx, task.site()).stream()
                            .anyMatch(contract -> contract.qualityByTask().containsKey(task.id())));
                    edits.removeTask(tx, task.site(), task.id());
                })
                + refused(created(all, Keys.WORKERS, Worker.class), worker -> {
                    requireUnused(seen.contains(worker.id()));
                    edits.removeWorker(tx, worker.id());
                })
                + refused(created(all, Keys.SITES, Site.class), site -> {
                    requireUnused(!tx.texts("select site from history where site = ?1 limit 1", site.id())
                            .isEmpty());
                    edits.removeSite(tx, site.id());
                });
        long edited = all.stream().filter(document -> document.edited).count();
        List<String> kept = new ArrayList<>();
        if (edited > 0) {
            kept.add("Sites, tasks or workers that have been edited since: " + edited + ".");
        }
        int contracted = requireNonNull(wouldLoseAContract.get(true)).size();
        if (contracted > 0) {
            kept.add("Workers that it gave another site, and that now have contracts there: " + contracted + ".");
        }
        if (inUse > 0) {
            kept.add("Sites, tasks or workers that it added, and that now have contracts, tasks or other history: "
                    + inUse + ".");
        }
        return kept;
    }

    private static <T> List<T> earlier(List<Replaced> all, String prefix, Class<T> type) {
        return untouched(all, prefix)
                .filter(Replaced::existed)
                .map(document -> Json.read(requireNonNull(document.body), type))
                .toList();
    }

    private static <T> List<T> created(List<Replaced> all, String prefix, Class<T> type) {
        return untouched(all, prefix)
                .filter(document -> !document.existed())
                .map(document -> Json.read(requireNonNull(document.now), type))
                .toList();
    }

    private static Stream<Replaced> untouched(List<Replaced> all, String prefix) {
        return all.stream().filter(document -> !document.edited && document.key.startsWith(prefix));
    }

    private static void requireUnused(boolean used) {
        if (used) {
            throw Refusal.conflict("It has history or contracts.");
        }
    }

    /** A removal is refused before it changes anything. */
    private static <T> long refused(List<T> documents, Consumer<T> removal) {
        long refused = 0;
        for (T document : documents) {
            try {
                removal.accept(document);
            } catch (Refusal inUse) {
                refused++;
            }
        }
        return refused;
    }
}
