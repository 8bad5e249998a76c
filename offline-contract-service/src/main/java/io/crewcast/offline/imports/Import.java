package io.crewcast.offline.imports;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.schedule.Schedule;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.catalogue.Edits;
import io.crewcast.offline.history.History;
import io.crewcast.offline.history.Statistics;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.tables.Layout;
import io.crewcast.platform.tables.Layouts;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.References;
import io.crewcast.platform.tables.Row;
import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.Zones;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One import, in one transaction. It reads every table even after a fault, so that one report has them all. */
final class Import {
    private static final int CHUNK = 10_000;

    /** A table's file, and the name that messages call it. */
    record Source(Path file, String name) {}

    /** What an import writes through. */
    record Targets(Edits edits, Statistics statistics, Outbox outbox, Clock clock) {}

    private final Tx tx;
    private final Targets targets;
    private final Map<Table, Source> sources;
    private final ReadOptions options;
    private final BiConsumer<Table, Integer> progress;
    private final List<ImportResult.ImportedTable> done = new ArrayList<>();
    private final Set<String> sitesWithNewHistory = new TreeSet<>();
    private final Map<String, Site> sites = new HashMap<>();
    private final Map<String, Worker> workers = new HashMap<>();
    private final Map<String, Task> tasks = new HashMap<>();
    private @Nullable InvalidInput firstFault;

    Import(
            Tx tx,
            Targets targets,
            Map<Table, Source> sources,
            ReadOptions options,
            BiConsumer<Table, Integer> progress) {
        this.tx = tx;
        this.targets = targets;
        this.sources = sources;
        this.options = options;
        this.progress = progress;
    }

    /** Throws a refusal that carries the whole report if any row has a fault. */
    List<ImportResult.ImportedTable> run() {
        Catalogue.under(tx, Site.class, Keys.SITES).forEach(site -> sites.put(site.id(), site));
        Catalogue.under(tx, Worker.class, Keys.WORKERS).forEach(worker -> workers.put(worker.id(), worker));
        Catalogue.under(tx, Task.class, Keys.TASKS).forEach(task -> tasks.put(Keys.task(task.site(), task.id()), task));

        load(Table.SITES, Layouts.sites(id -> Optional.ofNullable(sites.get(id))), Schedule::of, this::putSites);
        load(
                Table.WORKERS,
                Layouts.workers(id -> Optional.ofNullable(workers.get(id))),
                worker -> {},
                this::putWorkers);
        load(
                Table.TASKS,
                Layouts.tasks((site, id) -> Optional.ofNullable(tasks.get(Keys.task(site, id)))),
                task -> {},
                this::putTasks);
        References known = new References(workers.values(), tasks.values());
        load(
                Table.CAPABILITIES,
                Layouts.capabilities(),
                known::addCapability,
                rows -> 0,
                () -> putTasks(
                        tasks.values().stream().map(known::withCapabilities).toList()));
        Zones zones = Zones.of(sites.values(), tasks.values());
        load(Table.HISTORY, Layouts.history(zones), row -> known.requireWorker(row.worker()), this::addHistory);
        ImportedOffers offers = new ImportedOffers(tx, targets.outbox(), targets.clock());
        load(Table.OFFERS, Layouts.offers(zones), offer -> known.requireWorker(offer.worker()), offers::add);

        if (firstFault != null) {
            throw new Refusal(Problem.Kind.INVALID_INPUT
                    .problem(String.valueOf(firstFault.getMessage()), firstFault.field())
                    .with(new ImportResult(true, done)));
        }
        sitesWithNewHistory.forEach(site -> targets.statistics().publishWorkloads(tx, site));
        return done;
    }

    private <T> void load(Table table, Layout<T> layout, Consumer<T> check, ToIntFunction<List<T>> store) {
        load(table, layout, check, store, () -> 0);
    }

    private <T> void load(
            Table table, Layout<T> layout, Consumer<T> check, ToIntFunction<List<T>> store, IntSupplier finish) {
        Source source = sources.get(table);
        if (source == null) {
            return;
        }
        // Reading a large workbook may leave the session idle for longer than a paused instance is given.
        tx.execute("set local idle_in_transaction_session_timeout = '5min'");
        try (TableReader<T> reader = TableReader.open(source.file(), source.name(), layout, options)) {
            int changed = 0;
            for (List<Row<T>> chunk = reader.next(CHUNK); !chunk.isEmpty(); chunk = reader.next(CHUNK)) {
                changed += store.applyAsInt(chunk.stream()
                        .filter(row -> passes(row, check, reader))
                        .map(Row::value)
                        .toList());
                progress.accept(table, reader.rowsRead());
            }
            done.add(new ImportResult.ImportedTable(
                    table.label(), reader.rowsRead(), changed + finish.getAsInt(), reader.report()));
            reader.requireClean();
        } catch (InvalidInput fault) {
            firstFault = requireNonNullElse(firstFault, fault);
        }
    }

    private static <T> boolean passes(Row<T> row, Consumer<T> check, TableReader<T> reader) {
        try {
            check.accept(row.value());
            return true;
        } catch (InvalidInput fault) {
            reader.reject(row.number(), fault.field(), fault.problem());
            return false;
        }
    }

    private int putSites(List<Site> rows) {
        rows.forEach(site -> sites.put(site.id(), site));
        return targets.edits().putSites(tx, rows);
    }

    private int putWorkers(List<Worker> rows) {
        rows.forEach(worker -> workers.put(worker.id(), worker));
        return targets.edits().putWorkers(tx, rows);
    }

    private int putTasks(List<Task> rows) {
        ensureSites(rows.stream().map(Task::site));
        rows.forEach(task -> tasks.put(Keys.task(task.site(), task.id()), task));
        return targets.edits().putTasks(tx, rows);
    }

    private int addHistory(List<Presence> rows) {
        ensureSites(rows.stream().map(Presence::site));
        int changed = History.add(tx, rows);
        if (changed > 0) {
            rows.forEach(row -> sitesWithNewHistory.add(row.site()));
        }
        return changed;
    }

    /** The sites table is optional, so a site that is only named gets the defaults. */
    private void ensureSites(Stream<String> named) {
        List<Site> missing = named.filter(id -> !sites.containsKey(id))
                .distinct()
                .map(Site::named)
                .toList();
        if (!missing.isEmpty()) {
            putSites(missing);
        }
    }
}
