package io.crewcast.offline.imports;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.internal.RoundFinder;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.catalogue.Edits;
import io.crewcast.offline.history.History;
import io.crewcast.offline.history.PastRounds;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.TableReport;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes one checked import to the database, in one transaction. */
final class Import {
    private static final int CHUNK = 10_000;

    /** What an import writes through. */
    record Targets(Edits edits, Statistics statistics, Outbox outbox, Clock clock) {}

    /** A site's rounds as the import began. */
    private record Rounds(RoundFinder finder, Set<Instant> starts) {}

    private final Tx tx;
    private final Targets targets;

    private final ImportedOffers offers;
    private final long id;
    private final Map<String, ImportLog.Span> spans = new TreeMap<>();
    private final Map<String, Rounds> roundsBefore = new HashMap<>();
    private final Map<String, Instant> firstSeen = new HashMap<>();
    private final Set<String> sitesWithNewHistory = new TreeSet<>();

    /** The import has been claimed. */
    Import(Tx tx, Targets targets, String by) {
        this.id = ImportLog.begin(tx, by, targets.clock().instant());
        this.tx = tx;
        this.targets = targets;

        this.offers = new ImportedOffers(tx, targets.outbox(), targets.clock());
    }

    /** Empty if someone else has meanwhile created a worker that it would. Then nothing is kept. */
    Optional<ImportResult> write(CheckedImport checked, boolean dryRun) {
        // Working out a long history's workloads may leave the session idle for longer than a paused instance is given.
        tx.execute("set local idle_in_transaction_session_timeout = '5min'");
        Edits edits = targets.edits();
        Campaign rows = checked.read.campaign();
        Map<Boolean, List<Worker>> isNew =
                checked.workers.changed().stream().collect(Collectors.partitioningBy(checked.workers::isNew));
        put(checked.sites, checked.sites.changed(), edits::putSites);
        put(checked.workers, requireNonNull(isNew.get(false)), edits::putWorkers);
        put(checked.tasks, checked.tasks.changed(), edits::putTasks);
        checked.export()
                .flatMap(export -> new Regrouping(tx, this::roundOf, export.options()).obstacle(rows.history()))
                .ifPresent(obstacle -> {
                    throw checked.refusal(Problem.Kind.CONFLICT, obstacle, Regrouping.ROUND_TIMES);
                });
        UnaryOperator<PastOffer> placing = checked.read.placing();
        List<ImportResult.ImportedTable> tables = checked.tables(Map.of(
                Table.HISTORY,
                inChunks(rows.history(), this::addHistory),
                Table.OFFERS,
                inChunks(rows.offers(), chunk -> offers.add(chunk, placing))));
        if (dryRun) {
            tx.rollBackAtEnd();
            return Optional.of(checked.result(true, tables, null));
        }
        sitesWithNewHistory.forEach(site -> targets.statistics().historyChanged(tx, CatalogueWriter.site(tx, site)));
        if (!create(checked.workers, requireNonNull(isNew.get(true)))) {
            tx.rollBackAtEnd();
            return Optional.empty();
        }
        History.noteSeen(tx, firstSeen);
        return Optional.of(checked.result(false, tables, log(tables, checked) ? Long.toString(id) : null));
    }

    /** A worker that does not exist cannot be claimed, so imports take turns at creating them. It comes last, to keep a turn short. */
    private boolean create(CheckedImport.Changes<Worker> changes, List<Worker> fresh) {
        if (!fresh.isEmpty()) {
            tx.lock("new workers");
        }
        if (!changes.stillHolds(tx, changes.keys(fresh))) {
            return false;
        }
        put(changes, fresh, targets.edits()::putWorkers);
        return true;
    }

    private <T> void put(CheckedImport.Changes<T> changes, List<T> documents, ToIntBiFunction<Tx, List<T>> edit) {
        inChunks(documents, chunk -> {
            ImportLog.keepDocuments(tx, id, changes.keys(chunk));
            return edit.applyAsInt(tx, chunk);
        });
    }

    private static <T> int inChunks(List<T> rows, ToIntFunction<List<T>> store) {
        int changed = 0;
        for (int from = 0; from < rows.size(); from += CHUNK) {
            changed += store.applyAsInt(rows.subList(from, Math.min(from + CHUNK, rows.size())));
        }
        return changed;
    }

    private boolean log(List<ImportResult.ImportedTable> tables, CheckedImport checked) {
        Optional<TableReport.Export> export = checked.export();
        return ImportLog.end(
                tx,
                id,
                tables.stream()
                        .map(table -> new PastImport.ImportedFile(
                                table.table(),
                                requireNonNull(checked.sources.get(Table.labelled(table.table())))
                                        .name(),
                                table.rows(),
                                table.changed()))
                        .toList(),
                export.map(TableReport.Export::options).orElse(checked.options.parameters()),
                export.map(TableReport.Export::headers).orElse(null),
                spans.values());
    }

    private int addHistory(List<Presence> history) {
        List<Presence> fresh = new ArrayList<>();
        // Two times may mean one round, and then the later row counts.
        Map<List<Object>, Presence> known = new LinkedHashMap<>();
        for (Presence row : history) {
            Rounds rounds = roundsBefore.computeIfAbsent(row.site(), this::roundsAt);
            OffsetDateTime start = roundOf(row);
            Instant at = start.toInstant();
            spans.merge(row.site(), new ImportLog.Span(row.site(), at, at), ImportLog.Span::with);
            firstSeen.merge(row.worker(), at, (one, other) -> one.isBefore(other) ? one : other);
            if (rounds.starts.contains(at)) {
                known.put(
                        List.of(row.site(), at, row.worker()),
                        new Presence(start, row.site(), row.worker(), row.workload(), row.present()));
            } else {
                fresh.add(row);
            }
        }
        int changed = History.insert(tx, fresh, id) + History.merge(tx, List.copyOf(known.values()), id);
        if (changed > 0) {
            history.forEach(row -> sitesWithNewHistory.add(row.site()));
        }
        return changed;
    }

    private OffsetDateTime roundOf(Presence row) {
        return roundsBefore.computeIfAbsent(row.site(), this::roundsAt).finder.meant(row.roundStart());
    }

    private Rounds roundsAt(String name) {
        Site site = CatalogueWriter.site(tx, name);
        return new Rounds(PastRounds.finder(tx, site), PastRounds.known(tx, site));
    }
}
