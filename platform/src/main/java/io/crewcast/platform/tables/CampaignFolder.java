package io.crewcast.platform.tables;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.internal.CampaignImport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder with a file for each of a campaign's tables. */
public final class CampaignFolder {
    private static final Pattern TABLE_FILE = Pattern.compile("([a-z]+)\\.(csv|tsv|txt|xlsx?|ods)");
    private static final List<Table> REQUIRED = List.of(Table.WORKERS, Table.TASKS);

    private CampaignFolder() {}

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
                throw lacking(folder, table);
            }
        }
        Map<Table, CampaignImport.Source> sources = new EnumMap<>(Table.class);
        files.forEach((table, file) ->
                sources.put(table, new CampaignImport.Source(file, String.valueOf(file.getFileName()))));
        CampaignImport.Result result =
                CampaignImport.read(sources, options, CampaignImport.Setting.empty(Instant.now()));
        result.tables()
                .forEach((table, loaded) ->
                        warn(requireNonNull(sources.get(table)).name(), loaded.report(), warnings));
        if (result.firstFault() != null) {
            throw result.firstFault();
        }
        straySites(result)
                .forEach(site ->
                        warnings.accept("The site '" + site + "' has no tasks. Is it spelled as in the tasks table?"));
        Campaign read = result.campaign();
        if (!files.containsKey(Table.HISTORY)
                && read.sites().stream().allMatch(site -> site.expectedAttendance() == null)) {
            throw lacking(folder, Table.HISTORY);
        }
        return new Campaign(
                read.sites(),
                read.tasks(),
                read.workers(),
                read.history(),
                read.offers().stream().map(result.placing()).toList());
    }

    /** Those that history, a worker or an offer names, but neither the sites nor the tasks do. They are likely to be misspelt. */
    private static List<String> straySites(CampaignImport.Result result) {
        Campaign read = result.campaign();
        Set<String> described = Stream.concat(
                        read.sites().stream()
                                .map(Site::id)
                                .filter(site -> !result.impliedSites().contains(site)),
                        read.tasks().stream().map(Task::site))
                .collect(Collectors.toSet());
        return Stream.of(
                        read.history().stream().map(Presence::site),
                        read.workers().stream().flatMap(worker -> worker.sites().stream()),
                        read.offers().stream().flatMap(offer -> Stream.ofNullable(offer.site())))
                .flatMap(Function.identity())
                .distinct()
                .filter(site -> !described.contains(site))
                .toList();
    }

    private static InvalidInput lacking(Path folder, Table table) {
        return new InvalidInput(
                folder.toString(),
                "has no " + table.label() + ".csv, .tsv, .xlsx, .xls or .ods"
                        + (table == Table.HISTORY
                                ? ". For a new site, set expected_attendance in sites.csv instead"
                                : ""));
    }

    private static Optional<Table> tableOf(Path file) {
        Matcher name = TABLE_FILE.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT));
        return Arrays.stream(Table.values())
                .filter(table -> name.matches() && table.label().equals(name.group(1)))
                .findFirst();
    }

    private static void warn(String file, TableReport report, Consumer<String> warnings) {
        Stream.ofNullable(report.export())
                .flatMap(export -> export.summary().stream())
                .forEach(sentence -> warnings.accept(file + ": " + sentence));
        report.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
        if (!report.ignoredColumns().isEmpty()) {
            warnings.accept(file + ": These columns were ignored: " + String.join(", ", report.ignoredColumns()));
        }
    }
}
