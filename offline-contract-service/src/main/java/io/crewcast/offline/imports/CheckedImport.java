package io.crewcast.offline.imports;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.internal.CampaignImport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An import that has been read and found sound, with nothing held and nothing written. It rests on the documents as they were then. */
final class CheckedImport {
    /** The documents of one kind that the import would change, and by key, all of that kind as they were. */
    record Changes<T>(Class<T> type, Function<T, String> key, List<T> changed, Map<String, T> before) {
        static <T> Changes<T> between(Class<T> type, Function<T, String> key, List<T> before, List<T> after) {
            Map<String, T> known = before.stream().collect(Collectors.toMap(key, Function.identity()));
            return new Changes<>(
                    type,
                    key,
                    after.stream()
                            .filter(each -> !each.equals(known.get(key.apply(each))))
                            .toList(),
                    known);
        }

        List<String> keys(List<T> documents) {
            return documents.stream().map(key).toList();
        }

        boolean isNew(T document) {
            return !before.containsKey(key.apply(document));
        }

        /** Whether each of these is stored as it was, or is still not there. */
        boolean stillHolds(Tx tx, List<String> keys) {
            return Set.copyOf(Catalogue.findAll(tx, type, keys))
                    .equals(keys.stream()
                            .flatMap(each -> Stream.ofNullable(before.get(each)))
                            .collect(Collectors.toSet()));
        }
    }

    final Map<Table, CampaignImport.Source> sources;
    final ReadOptions options;
    final CampaignImport.Result read;
    final Changes<Site> sites;
    final Changes<Worker> workers;
    final Changes<Task> tasks;
    private final List<String> touchedSites;
    private final List<String> namedWorkers;

    /** Throws a refusal that carries the whole report if any row has a fault. */
    CheckedImport(Map<Table, CampaignImport.Source> sources, ReadOptions options, CampaignImport.Setting stored) {
        this.sources = sources;
        this.options = options;
        read = CampaignImport.read(sources, options, stored);
        InvalidInput fault = read.firstFault();
        if (fault != null) {
            throw refusal(Problem.Kind.INVALID_INPUT, String.valueOf(fault.getMessage()), fault.field());
        }
        Campaign after = read.campaign();
        sites = Changes.between(Site.class, site -> Keys.site(site.id()), stored.sites(), after.sites());
        workers = Changes.between(Worker.class, worker -> Keys.worker(worker.id()), stored.workers(), after.workers());
        tasks = Changes.between(Task.class, task -> Keys.task(task.site(), task.id()), stored.tasks(), after.tasks());
        touchedSites = Stream.of(
                        sites.changed.stream().map(Site::id),
                        tasks.changed.stream().map(Task::site),
                        after.history().stream().map(Presence::site))
                .flatMap(Function.identity())
                .distinct()
                .toList();
        namedWorkers = Stream.of(
                        after.history().stream().map(Presence::worker),
                        after.offers().stream().map(PastOffer::worker),
                        tasks.changed.stream()
                                .flatMap(task -> task.capabilities().stream())
                                .map(Capability::worker))
                .flatMap(Function.identity())
                .distinct()
                .map(Keys::worker)
                .filter(workers.before::containsKey)
                .toList();
    }

    /** Claims what it will write, and says whether that is still as it was read, and whether nobody whom it names has been erased since. */
    boolean claim(Tx tx) {
        Claims.sites(tx, touchedSites);
        Claims.workers(tx, workers.changed.stream().map(Worker::id).toList());
        return sites.stillHolds(tx, touchedSites.stream().map(Keys::site).toList())
                && tasks.stillHolds(tx, tasks.keys(tasks.changed))
                && workers.stillHolds(tx, workers.keys(workers.changed))
                && Catalogue.findAll(tx, Worker.class, namedWorkers).size() == namedWorkers.size();
    }

    /** It carries the report, so that the console can show the options to change. */
    Refusal refusal(Problem.Kind kind, String detail, String field) {
        return new Refusal(kind.problem(detail, field).with(new ImportResult(true, tables(Map.of()), null, Map.of())));
    }

    ImportResult result(boolean dryRun, List<ImportResult.ImportedTable> tables, @Nullable String id) {
        Map<String, Long> known = namedWorkers.stream()
                .flatMap(key -> requireNonNull(workers.before.get(key)).sites().stream())
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
        return new ImportResult(dryRun, tables, id, known);
    }

    /** What was understood of the history, if that is another tool's export. */
    Optional<TableReport.Export> export() {
        return Optional.ofNullable(read.tables().get(Table.HISTORY))
                .map(history -> history.report().export());
    }

    /** With the counts that only the store knows. */
    List<ImportResult.ImportedTable> tables(Map<Table, Integer> stored) {
        return read.tables().entrySet().stream()
                .map(table -> new ImportResult.ImportedTable(
                        table.getKey().label(),
                        table.getValue().report().rows(),
                        stored.getOrDefault(table.getKey(), table.getValue().changed()),
                        table.getValue().report()))
                .toList();
    }
}
