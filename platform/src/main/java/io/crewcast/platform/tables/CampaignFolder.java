package io.crewcast.platform.tables;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder with a file for each of a campaign's tables. */
public final class CampaignFolder {
    private static final Pattern TABLE_FILE = Pattern.compile("([a-z]+)\\.(csv|tsv|txt|xlsx)");
    private static final List<Table> REQUIRED = List.of(Table.WORKERS, Table.TASKS, Table.HISTORY);

    private final Map<Table, Path> files;
    private final ReadOptions options;
    private final Consumer<String> warnings;

    private CampaignFolder(Map<Table, Path> files, ReadOptions options, Consumer<String> warnings) {
        this.files = files;
        this.options = options;
        this.warnings = warnings;
    }

    /** The tables that are there, at least one, in the order of import. */
    public static Map<Table, Path> find(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInput(
                    folder.toString(), Files.exists(folder) ? "is not a folder of tables" : "does not exist");
        }
        Map<Table, Path> files = new EnumMap<>(Table.class);
        try (Stream<Path> entries = Files.list(folder)) {
            entries.sorted()
                    .forEach(file -> tableOf(file).ifPresent(table -> {
                        Path other = files.put(table, file);
                        if (other != null) {
                            throw new InvalidInput(
                                    folder.toString(),
                                    "holds both %s and %s. Keep one"
                                            .formatted(other.getFileName(), file.getFileName()));
                        }
                    }));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (files.isEmpty()) {
            throw new InvalidInput(
                    folder.toString(), "holds no tables, such as tasks.csv, workers.csv and history.csv");
        }
        return files;
    }

    public static Campaign read(Path folder, ReadOptions options) {
        return read(folder, options, warning -> {});
    }

    /** Warnings tell of what was read but may not be what was meant, such as an ignored column. */
    public static Campaign read(Path folder, ReadOptions options, Consumer<String> warnings) {
        Map<Table, Path> files = find(folder);
        for (Table table : REQUIRED) {
            if (!files.containsKey(table)) {
                throw new InvalidInput(folder.toString(), "has no " + table.label() + ".csv, .tsv or .xlsx");
            }
        }
        return new CampaignFolder(files, options, warnings).campaign();
    }

    private static Optional<Table> tableOf(Path file) {
        Matcher name = TABLE_FILE.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT));
        return Arrays.stream(Table.values())
                .filter(table -> name.matches() && table.label().equals(name.group(1)))
                .findFirst();
    }

    private Campaign campaign() {
        List<Site> listed = rows(Table.SITES, Layouts.sites(id -> Optional.empty()), site -> {});
        List<Worker> workers = rows(Table.WORKERS, Layouts.workers(id -> Optional.empty()), worker -> {});
        List<Task> tasks = rows(Table.TASKS, Layouts.tasks((site, id) -> Optional.empty()), task -> {});
        References known = new References(workers, tasks);
        rows(Table.CAPABILITIES, Layouts.capabilities(), known::addCapability);
        Zones zones = Zones.of(listed, tasks);
        List<Presence> history = rows(Table.HISTORY, Layouts.history(zones), row -> known.requireWorker(row.worker()));
        List<PastOffer> offers = rows(Table.OFFERS, Layouts.offers(zones), row -> known.requireWorker(row.worker()));
        return new Campaign(
                sites(listed, tasks, workers, history),
                tasks.stream().map(known::withCapabilities).toList(),
                workers,
                history,
                offers);
    }

    private List<Site> sites(List<Site> listed, List<Task> tasks, List<Worker> workers, List<Presence> history) {
        Map<String, Site> sites = new TreeMap<>();
        listed.forEach(site -> sites.put(site.id(), site));
        tasks.forEach(task -> sites.computeIfAbsent(task.site(), Site::named));
        Stream.concat(history.stream().map(Presence::site), workers.stream().flatMap(worker -> worker.sites().stream()))
                .distinct()
                .filter(site -> !sites.containsKey(site))
                .forEach(site ->
                        warnings.accept("The site '" + site + "' has no tasks. Is it spelled as in the tasks table?"));
        history.forEach(row -> sites.computeIfAbsent(row.site(), Site::named));
        return List.copyOf(sites.values());
    }

    private <T> List<T> rows(Table table, Layout<T> layout, Consumer<T> check) {
        Path file = files.get(table);
        if (file == null) {
            return List.of();
        }
        String name = String.valueOf(file.getFileName());
        try (TableReader<T> reader = TableReader.open(file, name, layout, options)) {
            List<T> rows = reader.rest(check);
            TableReport report = reader.report();
            report.warnings().forEach(warning -> warnings.accept(name + ": " + warning));
            if (!report.ignoredColumns().isEmpty()) {
                warnings.accept(name + ": These columns were ignored: " + String.join(", ", report.ignoredColumns()));
            }
            return rows;
        }
    }
}
