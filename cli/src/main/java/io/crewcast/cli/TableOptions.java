package io.crewcast.cli;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.TableReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reads tables. Each is needed only when a message asks for it. */
public final class TableOptions {
    @Option(
            names = "--" + ReadOptions.DATE_ORDER,
            paramLabel = "DMY|MDY|YMD",
            description = "How to read dates such as 03/04/2025.")
    private @Nullable String dateOrder;

    @Option(
            names = "--" + ReadOptions.DECIMAL_MARK,
            paramLabel = "point|comma",
            description = "How to read numbers such as 1,234.")
    private @Nullable String decimalMark;

    @Option(
            names = "--" + ReadOptions.ENCODING,
            paramLabel = "NAME",
            description = "The encoding of text files, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--" + ReadOptions.SHEET, paramLabel = "NAME", description = "The sheet to read in workbooks.")
    private @Nullable String sheet;

    @Option(
            names = "--column",
            paramLabel = "FIELD=NAME",
            description =
                    "In an export, where worker, time, site or present stands: a header, a position from 1, or several joined by +. (sheet) is the sheet's name, and (title) the line above the table.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--site", paramLabel = "ID", description = "The site of an export's rows.")
    private @Nullable String site;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of an export's times, such as Europe/Paris.")
    private @Nullable String timeZone;

    @Option(
            names = "--present",
            paramLabel = "MARK,…",
            description = "The marks that mean presence. Any other then does not.")
    private List<String> present = new ArrayList<>();

    @Option(
            names = "--round-times",
            paramLabel = "TIME,…",
            description =
                    "Group an export's times into the rounds that start then, such as 09:00,18:00 (default: daily).")
    private @Nullable String roundTimes;

    @Option(names = "--year", paramLabel = "YEAR", description = "The year of an export's dates that have none.")
    private @Nullable String year;

    @Option(names = "--keep-stray-dates", description = "Learn also from rows that lie years from all the others.")
    private boolean keepStrayDates;

    public ReadOptions options() {
        return ReadOptions.parse(name -> switch (name) {
            case ReadOptions.DATE_ORDER -> dateOrder;
            case ReadOptions.DECIMAL_MARK -> decimalMark;
            case ReadOptions.ENCODING -> encoding;
            case ReadOptions.SHEET -> sheet;
            case "column" -> String.join("\n", columns);
            case "site" -> site;
            case "time-zone" -> timeZone;
            case "present" -> String.join(",", present);
            case "round-times" -> roundTimes;
            case "year" -> year;
            case "keep-stray-dates" -> Boolean.toString(keepStrayDates);
            default -> null;
        });
    }

    /** Opens an export, and says what was understood of it. */
    TableReader<Presence> openExport(Path file, Consumer<String> notes) {
        TableReader<Presence> reader = TableReader.export(file, String.valueOf(file.getFileName()), options());
        reader.requireClean();
        tell(reader.report(), notes);
        return reader;
    }

    static void tell(TableReport report, Consumer<String> notes) {
        Stream.ofNullable(report.export())
                .flatMap(export -> export.summary().stream())
                .forEach(notes);
        report.warnings().forEach(warning -> notes.accept("Warning: " + warning));
    }
}
