package io.crewcast.platform.tables.internal.exports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.Table;
import io.crewcast.platform.tables.TableReport.MarkTaken;
import io.crewcast.platform.tables.Zones;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Memo;
import io.crewcast.platform.tables.internal.cells.Numbers;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import io.crewcast.platform.tables.internal.layouts.ExportFile;
import io.crewcast.platform.tables.internal.layouts.ExportSheet;
import io.crewcast.platform.tables.internal.layouts.Fields;
import io.crewcast.platform.tables.internal.layouts.Findings;
import io.crewcast.platform.tables.internal.layouts.Header;
import io.crewcast.platform.tables.internal.layouts.Located;
import io.crewcast.platform.tables.internal.layouts.Marks;
import io.crewcast.platform.tables.internal.layouts.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an export whole, and gives it to the table reader as a history in its own columns. */
public final class Conversion {
    private static final int NO_MARK = -1;

    private final ExportFile file;
    private final ReadOptions options;
    private final Zones zones;
    private final @Nullable String site;
    private final Findings findings;
    private final ExportClock clock;
    private final Marks marks;
    private final Presences presences = new Presences();
    private final StrayDates strays = new StrayDates();
    private final SkippedRows withoutWorker = new SkippedRows("no worker", "");
    private final SkippedRows withoutTime =
            new SkippedRows("no date or no time", " If a date is written once for several rows, fill it down.");
    private final FaultyRows faulty = new FaultyRows();
    private final CleanNames names = new CleanNames();
    private final Memo<Boolean> isWorkload = new Memo<>();
    private final Memo<Boolean> namesTheSiteAsked = new Memo<>();
    private List<MarkTaken> taken = List.of();

    private Conversion(
            ExportFile file, ReadOptions options, Zones zones, @Nullable String usualSite, Findings findings) {
        this.file = file;
        this.options = options;
        this.zones = zones;
        this.site =
                options.export().site() == null ? usualSite : options.export().site();
        this.findings = findings;
        this.clock = new ExportClock(options, this::searchTimes);
        this.marks = new Marks(
                options.export().present(),
                Optional.ofNullable(file.found().sheet())
                        .map(sheet -> sheet.columns().get(Fields.PRESENT))
                        .orElse(""));
    }

    /** What is wrong goes to the findings. The usual site is for a file that names none, where the options do not either. */
    public static Located of(
            ExportFile file, ReadOptions options, Zones zones, @Nullable String usualSite, Findings findings)
            throws IOException {
        Conversion conversion = new Conversion(file, options, zones, usualSite, findings);
        Iterable<Presences.Merged> rows = List.of();
        try {
            rows = conversion.run();
        } catch (Unsettled open) {
            findings.problem(
                    Math.max(1, file.found().labels().row()),
                    null,
                    "the file cannot be read as attendance, since " + open.getMessage());
        }
        findings.understood(
                file,
                new Understanding(
                                file,
                                options,
                                conversion.clock.order(),
                                conversion.taken,
                                conversion.withoutWorker.count())
                        .of(rows, findings::warn));
        ConvertedGrid grid = new ConvertedGrid(file.found().sample().grid().source(), rows);
        return new Located(grid, Header.of(ConvertedGrid.HEADER, Table.HISTORY.columns()));
    }

    private Iterable<Presences.Merged> run() throws IOException {
        if (file.sheets().isEmpty()) {
            throw new Unsettled(requireNonNull(file.found().obstacle()));
        }
        for (ExportSheet sheet : file.sheets()) {
            read(sheet);
        }
        faulty.settle(findings);
        taken = marks.judge(Marks.key(file.others()), findings::warn);
        Stream.of(
                        withoutWorker.warning(),
                        withoutTime.warning(),
                        names.warning(),
                        strays.settle(options.export().keepStrayDates()),
                        clock.mergedRounds())
                .flatMap(Optional::stream)
                .forEach(findings::warn);
        file.sheets().forEach(sheet -> sheet.doubts().forEach(findings::warn));
        List<String> unread = file.others().stream()
                .filter(other -> !marks.areExplainedOn(other))
                .map(Sample::sheet)
                .toList();
        if (!unread.isEmpty()) {
            findings.warn("These sheets hold no attendance in the same layout, and were not read: "
                    + String.join(", ", unread) + ".");
        }
        if (!file.passedOver().isEmpty()) {
            findings.warn("The file has several tables. These have other columns, and were not read: "
                    + String.join(", ", file.passedOver()) + ".");
        }
        if (!taken.isEmpty() && taken.stream().noneMatch(MarkTaken::present)) {
            throw new Unsettled("none of its marks "
                    + (options.export().present().isEmpty() ? "is known to mean presence" : "is among those given")
                    + ". List those that do with --present. Its marks are "
                    + taken.stream().map(MarkTaken::mark).collect(Collectors.joining(", ")));
        }
        if (presences.rounds().isEmpty() && findings.isClean()) {
            throw new Unsettled(
                    "no row of it has both a worker and a time. Check the columns that were chosen, and set --column");
        }
        return merged();
    }

    private void read(ExportSheet sheet) throws IOException {
        Function<Grid.Line, List<ExportSheet.Entry>> reader = sheet.reader();
        String where = file.sheets().size() > 1 && !sheet.sample().grid().isText()
                ? "on the sheet " + sheet.sample().sheet() + ", "
                : "";
        int row = 0;
        try (Grid.Cursor cursor = sheet.sample().grid().open()) {
            for (Grid.Line line; (line = cursor.next()) != null; ) {
                row = line.number();
                try {
                    add(line.blankFrom(0) ? List.of() : reader.apply(line), where);
                } catch (InvalidInput fault) {
                    faulty.add(row, where, fault);
                }
            }
        } catch (InvalidInput damage) {
            findings.problem(row + 1, null, where + damage.field() + " " + damage.problem());
        }
    }

    /** The entries of one row, which counts once for each thing that can be wrong with it. */
    private void add(List<ExportSheet.Entry> entries, String where) {
        SkippedRows lacking = null;
        InvalidInput fault = null;
        for (ExportSheet.Entry entry : entries) {
            if (entry.worker().isEmpty() || entry.time().isEmpty()) {
                lacking = entry.worker().isEmpty() ? withoutWorker : withoutTime;
            } else if (!entry.leaving()) {
                try {
                    add(entry);
                    faulty.addSound();
                } catch (InvalidInput e) {
                    fault = e;
                }
            }
        }
        if (lacking != null) {
            lacking.add(entries.get(0).row());
        }
        if (fault != null) {
            faulty.add(entries.get(0).row(), where, fault);
        }
    }

    private void add(ExportSheet.Entry entry) {
        String worker = names.id(Fields.WORKER, entry.worker());
        String named = siteOf(entry);
        String at = requireNonNullElse(options.export().site(), named);
        OffsetDateTime start = clock.roundOf(worker, entry.time(), zones.ofSite(at));
        if (zones.hasSiteWithoutOne(at)) {
            // Its clock is UTC, so that each file gives the same rounds whatever zone it names.
            start = start.withOffsetSameLocal(ZoneOffset.UTC);
        }
        presences.add(
                new Presences.Round(start, named),
                worker,
                entry.mark() == null ? NO_MARK : marks.count(entry.mark()),
                workloadOf(entry),
                entry.row());
        strays.add(named, start.toLocalDate(), entry.row());
    }

    /** The worker came, whatever is wrong with the workload. */
    private Cell workloadOf(ExportSheet.Entry entry) {
        Cell cell = entry.workload();
        if (cell.isEmpty()
                || isWorkload.get(
                        cell.text(), text -> !Numbers.read(text).marks().isEmpty())) {
            return cell;
        }
        if (!Words.saysNothing(cell.text())) {
            findings.warn("Workloads that are no numbers were left out, and the rest of their rows was read.");
        }
        return Cell.EMPTY;
    }

    private String siteOf(ExportSheet.Entry entry) {
        String written = requireNonNullElse(entry.site(), "");
        String asked = options.export().site();
        if (!written.isEmpty()) {
            return asked != null
                            && namesTheSiteAsked.get(
                                    written, text -> Words.fold(text).equals(Words.fold(asked)))
                    ? asked
                    : names.id(Fields.SITE, written);
        }
        if (site == null) {
            throw entry.site() == null
                    ? new Unsettled("it names no site. Set --site to the site's id, or --column site=NAME")
                    : new InvalidInput("site", "is empty");
        }
        return site;
    }

    /** A day on which nobody is present is a weekend or a holiday, and no round. */
    private Iterable<Presences.Merged> merged() {
        String asked = options.export().site();
        Set<String> named =
                presences.rounds().stream().map(Presences.Round::site).collect(Collectors.toCollection(TreeSet::new));
        if (asked != null && named.size() > 1) {
            findings.warn("The file names %d sites. %s '%s'."
                    .formatted(
                            named.size(),
                            named.contains(asked) ? "Only this one's rows were read:" : "All their rows were put at",
                            asked));
        }
        Function<Presences.Round, Optional<Presences.Round>> placed =
                round -> Optional.of(new Presences.Round(round.start(), requireNonNullElse(asked, round.site())))
                        .filter(at -> (at.equals(round) || !named.contains(at.site()))
                                && !strays.isLeftOut(round.site(), round.start().toLocalDate()));
        IntPredicate present = mark -> mark == NO_MARK || taken.get(mark).present();
        Map<Presences.Round, Boolean> held = new HashMap<>();
        presences.merged(placed, present).forEach(row -> held.merge(row.round(), row.present(), Boolean::logicalOr));
        long empty = held.values().stream().filter(anyone -> !anyone).count();
        if (empty > 0) {
            findings.warn("Days or rounds with nobody present were taken for closed, and left out: " + empty + ".");
        }
        return presences.merged(round -> placed.apply(round).filter(at -> held.getOrDefault(at, false)), present);
    }

    private void searchTimes(Predicate<String> enough) {
        for (ExportSheet sheet : file.sheets()) {
            Function<Grid.Line, List<ExportSheet.Entry>> reader = sheet.reader();
            try (Grid.Cursor cursor = sheet.sample().grid().open()) {
                for (Grid.Line line; (line = cursor.next()) != null; ) {
                    if (!line.blankFrom(0)
                            && reader.apply(line).stream()
                                    .map(ExportSheet.Entry::time)
                                    .anyMatch(enough)) {
                        return;
                    }
                }
            } catch (InvalidInput damage) {
                // It is reported when it is read. The rows before it are all the evidence there is.
                return;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
