package io.crewcast.platform.tables.internal;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.Layout;
import io.crewcast.platform.tables.Layouts;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.References;
import io.crewcast.platform.tables.Row;
import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.WeekLayouts;
import io.crewcast.platform.tables.Zones;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and checks a campaign's tables, each after those that it refers to, and stores nothing. It goes on after a fault,
 * so that one report has them all.
 */
public final class CampaignImport {
    private static final int CHUNK = 10_000;

    /** A table's file, and the name that messages call it. */
    public record Source(Path file, String name) {}

    /** Of the table's rows, {@code changed} are new or different; for capabilities it counts tasks. Only a store can count history and offers. */
    public record Loaded(int changed, TableReport report) {}

    /** What the tables are read on top of, and who hears how many rows of each have been read. */
    public record Setting(
            List<Site> sites,
            List<Worker> workers,
            List<Task> tasks,
            Instant now,
            Consumer<Site> check,
            BiConsumer<Table, Integer> progress) {
        public static Setting empty(Instant now) {
            return new Setting(List.of(), List.of(), List.of(), now, site -> {}, (table, rows) -> {});
        }
    }

    /**
     * What was read.
     *
     * @param tables those that could be opened, in the order of import
     * @param campaign every site, worker and task as it would be afterwards, and the rows of history and offers as they are written
     * @param impliedSites those that a task or a row of history names, but that no table of sites has listed
     */
    public record Result(
            Map<Table, Loaded> tables, @Nullable InvalidInput firstFault, Campaign campaign, Set<String> impliedSites) {
        /** Gives an offer the site that it is to be learned at. */
        public UnaryOperator<PastOffer> placing() {
            Map<String, Worker> workers = campaign.workersById();
            return offer -> offer.orAt(
                    find(workers, offer.worker()).flatMap(Eligibility::onlySite).orElse(null));
        }
    }

    private final Map<Table, Source> sources;
    private final ReadOptions options;
    private final Setting setting;
    private final Map<String, Site> sites = new LinkedHashMap<>();
    private final Map<String, Worker> workers = new LinkedHashMap<>();
    private final Map<List<String>, Task> tasks = new LinkedHashMap<>();
    private final List<Presence> history = new ArrayList<>();
    private final List<PastOffer> offers = new ArrayList<>();
    private final Set<String> implied = new HashSet<>();
    private final Map<String, String> ids = new HashMap<>();
    private final Map<OffsetDateTime, OffsetDateTime> starts = new HashMap<>();
    private final Map<Table, Loaded> loaded = new EnumMap<>(Table.class);
    private @Nullable InvalidInput firstFault;

    private CampaignImport(Map<Table, Source> sources, ReadOptions options, Setting setting) {
        this.sources = sources;
        this.options = options;
        this.setting = setting;
        putSites(setting.sites);
        putWorkers(setting.workers);
        put(setting.tasks, tasks, CampaignImport::key);
    }

    public static Result read(Map<Table, Source> sources, ReadOptions options, Setting setting) {
        return new CampaignImport(sources, options, setting).loadAll();
    }

    private Result loadAll() {
        load(Table.SITES, Layouts.sites(id -> find(sites, id)), setting.check, this::putSites);
        load(Table.WORKERS, Layouts.workers(id -> find(workers, id)), worker -> {}, this::putWorkers);
        load(Table.TASKS, Layouts.tasks((site, id) -> find(tasks, List.of(site, id))), task -> {}, this::putTasks);
        loadWeek();
        References known = new References(workers.values(), tasks.values());
        loadCapabilities(known);
        Zones zones = Zones.of(sites.values(), tasks.values());
        loadHistory(known, zones);
        References everyone = new References(workers.values(), List.of());
        load(Table.OFFERS, Layouts.offers(zones), row -> everyone.requireWorker(row.worker()), rows -> {
            offers.addAll(rows);
            return 0;
        });
        return new Result(
                loaded,
                firstFault,
                new Campaign(
                        sites.values().stream()
                                .sorted(Comparator.comparing(Site::id))
                                .toList(),
                        List.copyOf(tasks.values()),
                        List.copyOf(workers.values()),
                        Collections.unmodifiableList(history),
                        List.copyOf(offers)),
                implied);
    }

    /** Shifts are kept in their sites, and demand in its tasks, which are stored once the whole table is read. */
    private void loadWeek() {
        WeekTables week = new WeekTables(sites, tasks);
        load(Table.SHIFTS, WeekLayouts.shifts(week::storedShift), week::addShift, week::countChangedShifts);
        putSites(week.sitesWithShifts());
        week.warningsOfLongShifts().forEach(warning -> warn(Table.SHIFTS, warning));
        load(Table.DEMAND, WeekLayouts.demand(options.dateOrder()), week::addDemand, week::countChangedDemand);
        putTasks(week.tasksWithDemand());
        if (firstFault == null) {
            WeekTables.warningOfStrayShifts(workers.values(), sites.values())
                    .ifPresent(warning -> warn(Table.WORKERS, warning));
        }
    }

    /** Capabilities are kept in their tasks, which are therefore stored once the whole table is read. */
    private void loadCapabilities(References known) {
        load(Table.CAPABILITIES, Layouts.capabilities(), known::addCapability, rows -> 0);
        loaded.computeIfPresent(Table.CAPABILITIES, (table, read) -> {
            List<Task> listing =
                    tasks.values().stream().map(known::withCapabilities).toList();
            return new Loaded(putTasks(listing), read.report());
        });
    }

    private void loadHistory(References known, Zones zones) {
        Newcomers newcomers = new Newcomers(workers, Set.copyOf(sites.keySet()));
        AtomicBoolean exported = new AtomicBoolean();
        read(
                Table.HISTORY,
                source -> {
                    TableReader<Presence> reader = TableReader.history(source.file(), source.name(), options, zones);
                    exported.set(reader.report().export() != null);
                    return reader;
                },
                row -> {
                    if (exported.get()) {
                        newcomers.see(row);
                    } else {
                        known.requireWorker(row.worker());
                    }
                },
                this::addHistory);
        Set<Instant> toCome = Screening.toCome(history, setting.now).keySet();
        if (!toCome.isEmpty()) {
            warn(Table.HISTORY, Screening.warningOfRoundsToCome(toCome.size(), Collections.min(toCome)));
        }
        newcomers.warnings().forEach(warning -> warn(Table.HISTORY, warning));
        List<Worker> joining = newcomers.joining().entrySet().stream()
                .map(seen -> with(
                        find(workers, seen.getKey()).orElse(Worker.named(seen.getKey())), "sites", seen.getValue()))
                .toList();
        putWorkers(joining);
    }

    private void warn(Table table, String warning) {
        loaded.computeIfPresent(
                table,
                (same, read) -> new Loaded(
                        read.changed(),
                        with(
                                read.report(),
                                "warnings",
                                Stream.concat(read.report().warnings().stream(), Stream.of(warning))
                                        .toList())));
    }

    @SuppressWarnings("unchecked") // A record's class is final.
    private static <R extends Record> R with(R record, String field, Object value) {
        return Json.readOver(record, Json.MAPPER.valueToTree(Map.of(field, value)), (Class<R>) record.getClass());
    }

    private <T> void load(Table table, Layout<T> layout, Consumer<T> check, ToIntFunction<List<T>> store) {
        read(table, source -> TableReader.open(source.file(), source.name(), layout, options), check, store);
    }

    private <T> void read(
            Table table, Function<Source, TableReader<T>> open, Consumer<T> check, ToIntFunction<List<T>> store) {
        Source source = sources.get(table);
        if (source == null) {
            return;
        }
        try (TableReader<T> reader = open.apply(source)) {
            int changed = 0;
            for (List<Row<T>> chunk = reader.next(CHUNK); !chunk.isEmpty(); chunk = reader.next(CHUNK)) {
                changed += store.applyAsInt(chunk.stream()
                        .filter(row -> passes(row, check, reader))
                        .map(Row::value)
                        .toList());
                setting.progress.accept(table, reader.rowsRead());
            }
            loaded.put(table, new Loaded(changed, reader.report()));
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
        return put(rows, sites, Site::id);
    }

    private int putWorkers(List<Worker> rows) {
        return put(rows, workers, Worker::id);
    }

    private int putTasks(List<Task> rows) {
        implySites(rows.stream().map(Task::site));
        return put(rows, tasks, CampaignImport::key);
    }

    /** Millions of rows may be kept, so they share their ids and times. */
    private int addHistory(List<Presence> rows) {
        implySites(rows.stream().map(Presence::site));
        rows.forEach(row -> history.add(new Presence(
                starts.computeIfAbsent(row.roundStart(), same -> same),
                ids.computeIfAbsent(row.site(), same -> same),
                ids.computeIfAbsent(row.worker(), same -> same),
                row.workload(),
                row.present())));
        return 0;
    }

    /** Says how many were new or different. */
    private static <K, T> int put(List<T> rows, Map<K, T> known, Function<T, K> key) {
        int changed = 0;
        for (T row : rows) {
            changed += row.equals(known.put(key.apply(row), row)) ? 0 : 1;
        }
        return changed;
    }

    private static List<String> key(Task task) {
        return List.of(task.site(), task.id());
    }

    /** The sites table is optional, so a site that is only named gets the defaults, and an export's zone. */
    private void implySites(Stream<String> named) {
        List<Site> missing = named.filter(id -> !sites.containsKey(id))
                .distinct()
                .map(this::implied)
                .toList();
        putSites(missing);
        missing.forEach(site -> implied.add(site.id()));
    }

    private Site implied(String id) {
        ZoneId zone = options.export().timeZone();
        return zone == null ? Site.named(id) : with(Site.named(id), "timeZone", zone);
    }

    private static <K, V> Optional<V> find(Map<K, V> known, K key) {
        return Optional.ofNullable(known.get(key));
    }
}
