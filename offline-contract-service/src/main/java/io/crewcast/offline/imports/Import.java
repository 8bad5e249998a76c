package io.crewcast.offline.imports;

import io.crewcast.engine.attendance.internal.RoundFinder;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.catalogue.Edits;
import io.crewcast.offline.history.History;
import io.crewcast.offline.history.PastRounds;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.internal.CampaignImport;
import io.crewcast.platform.tables.internal.Destination;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** One import into the database, in one transaction. */
final class Import implements Destination {
    /** What an import writes through. */
    record Targets(Edits edits, Statistics statistics, Outbox outbox, Clock clock) {}

    private final Tx tx;
    private final Targets targets;
    private final BiConsumer<Table, Integer> progress;
    private final ImportedOffers offers;
    private final Map<String, RoundFinder> finders = new HashMap<>();
    private final Set<String> sitesWithNewHistory = new TreeSet<>();

    Import(Tx tx, Targets targets, BiConsumer<Table, Integer> progress) {
        this.tx = tx;
        this.targets = targets;
        this.progress = progress;
        this.offers = new ImportedOffers(tx, targets.outbox(), targets.clock());
    }

    /** Throws a refusal that carries the whole report if any row has a fault. */
    List<ImportResult.ImportedTable> run(Map<Table, CampaignImport.Source> sources, ReadOptions options) {
        // Reading a large workbook may leave the session idle for longer than a paused instance is given.
        tx.execute("set local idle_in_transaction_session_timeout = '5min'");
        CampaignImport.Result result = CampaignImport.run(sources, options, this);
        List<ImportResult.ImportedTable> tables = result.tables().values().stream()
                .map(loaded -> new ImportResult.ImportedTable(
                        loaded.report().table(), loaded.report().rows(), loaded.changed(), loaded.report()))
                .toList();
        InvalidInput fault = result.firstFault();
        if (fault != null) {
            throw new Refusal(Problem.Kind.INVALID_INPUT
                    .problem(String.valueOf(fault.getMessage()), fault.field())
                    .with(new ImportResult(true, tables)));
        }
        for (String site : sitesWithNewHistory) {
            targets.statistics().publishWorkloads(tx, site);
            PastRounds.recount(tx, CatalogueWriter.site(tx, site));
        }
        return tables;
    }

    @Override
    public List<Site> sites() {
        return Catalogue.under(tx, Site.class, Keys.SITES);
    }

    @Override
    public List<Worker> workers() {
        return Catalogue.under(tx, Worker.class, Keys.WORKERS);
    }

    @Override
    public List<Task> tasks() {
        return Catalogue.under(tx, Task.class, Keys.TASKS);
    }

    @Override
    public void check(Site site) {
        Schedule.of(site);
    }

    @Override
    public int putSites(List<Site> sites) {
        return targets.edits().putSites(tx, sites);
    }

    @Override
    public int putWorkers(List<Worker> workers) {
        return targets.edits().putWorkers(tx, workers);
    }

    @Override
    public int putTasks(List<Task> tasks) {
        return targets.edits().putTasks(tx, tasks);
    }

    @Override
    public int addHistory(List<Presence> history) {
        // Two times may mean one round, and then the later row counts.
        Map<List<Object>, Presence> rows = new LinkedHashMap<>();
        for (Presence row : history) {
            OffsetDateTime start = finders.computeIfAbsent(
                            row.site(), site -> PastRounds.finder(tx, CatalogueWriter.site(tx, site)))
                    .meant(row.roundStart());
            rows.put(
                    List.of(row.site(), start.toInstant(), row.worker()),
                    new Presence(start, row.site(), row.worker(), row.workload(), row.present()));
        }
        int changed = History.add(tx, List.copyOf(rows.values()));
        if (changed > 0) {
            history.forEach(row -> sitesWithNewHistory.add(row.site()));
        }
        return changed;
    }

    @Override
    public int addOffers(List<PastOffer> rows, UnaryOperator<PastOffer> placing) {
        return offers.add(rows, placing);
    }

    @Override
    public void progress(Table table, int rowsRead) {
        progress.accept(table, rowsRead);
    }
}
