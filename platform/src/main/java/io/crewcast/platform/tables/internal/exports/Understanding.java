package io.crewcast.platform.tables.internal.exports;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.ReadOptions.DateOrder;
import io.crewcast.platform.tables.TableReport;
import io.crewcast.platform.tables.TableReport.MarkTaken;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.layouts.ExportFile;
import io.crewcast.platform.tables.internal.layouts.ExportSheet;
import io.crewcast.platform.tables.internal.layouts.Fields;
import io.crewcast.platform.tables.internal.layouts.Labels;
import io.crewcast.platform.tables.internal.layouts.WideSheet;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what was made of an export, for its owner to check. */
record Understanding(
        ExportFile file, ReadOptions options, Optional<DateOrder> order, List<MarkTaken> marks, int rowsWithoutWorker) {
    private static final int PREVIEW_ROWS = 6;
    private static final int PREVIEW_COLUMNS = 40;
    private static final int MOST_SITES = 100;

    TableReport.Export of(Iterable<Presences.Merged> rows, Consumer<String> warnings) {
        Set<Presences.Round> rounds = new HashSet<>();
        Set<String> workers = new HashSet<>();
        int presences = 0;
        for (Presences.Merged row : rows) {
            rounds.add(row.round());
            workers.add(row.worker());
            presences += row.present() ? 1 : 0;
        }
        if (rounds.size() >= 5 && workers.size() > 1 && presences == (long) rounds.size() * workers.size()) {
            warnings.accept(
                    "Everyone came to every round, so a plan would expect next to no absence. If a column says who did not come, set --column present=NAME.");
        }
        workers.stream()
                .sorted()
                .collect(Collectors.groupingBy(
                        id -> id.toLowerCase(Locale.ROOT).replace(" ", ""), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .findFirst()
                .ifPresent(alike -> warnings.accept(
                        "Some ids differ only in case or spaces, and count as different workers, such as "
                                + String.join(" and ", alike) + "."));
        List<LocalDate> days = rounds.stream()
                .map(round -> round.start().toLocalDate())
                .sorted()
                .toList();
        if (straddlesNewYear(days)) {
            warnings.accept(
                    "The dates lie at both ends of " + days.get(0).getYear()
                            + ", with a long gap between. If they are written without a year and run past New Year, write it in each.");
        }
        List<String> sites = rounds.stream()
                .map(Presences.Round::site)
                .distinct()
                .sorted()
                .limit(MOST_SITES)
                .toList();
        LocalDate from = days.isEmpty() ? null : days.get(0);
        LocalDate to = days.isEmpty() ? null : days.get(days.size() - 1);
        List<String> summary = new ArrayList<>(layout());
        if (from != null) {
            summary.add(
                    0,
                    String.format(
                            Locale.ROOT,
                            "%s of %s in %s, from %s to %s, at %s.",
                            count(presences, "presence"),
                            count(workers.size(), "worker"),
                            count(rounds.size(), "round"),
                            from,
                            to,
                            String.join(", ", sites)));
        }
        Labels labels = file.found().labels();
        List<List<String>> preview = file.found().sample().lines().stream()
                .filter(line -> line.number() >= firstRowShown())
                .limit(PREVIEW_ROWS)
                .map(line -> line.texts().stream()
                        .limit(PREVIEW_COLUMNS)
                        .map(Words::shorten)
                        .toList())
                .toList();
        return new TableReport.Export(
                summary,
                file.found().sheet() instanceof WideSheet,
                labels.names().stream().map(Words::shorten).toList(),
                preview,
                repeated(),
                sites,
                workers.size(),
                rounds.size(),
                presences,
                from,
                to,
                rowsWithoutWorker,
                marks);
    }

    private static boolean straddlesNewYear(List<LocalDate> days) {
        return !days.isEmpty()
                && days.get(0).getYear() == days.get(days.size() - 1).getYear()
                && days.get(0).getMonth() == Month.JANUARY
                && days.get(days.size() - 1).getMonth() == Month.DECEMBER
                && IntStream.range(1, days.size())
                        .anyMatch(i -> days.get(i - 1).plusMonths(3).isBefore(days.get(i)));
    }

    private int firstRowShown() {
        return file.found().sheet() instanceof WideSheet register
                ? register.dates().line().number()
                : file.found().labels().row();
    }

    private List<String> layout() {
        ExportSheet sheet = file.found().sheet();
        if (sheet == null) {
            return List.of();
        }
        List<String> sentences = new ArrayList<>();
        String columns = sheet.columns().entrySet().stream()
                .map(field -> field.getKey() + " from column " + field.getValue())
                .collect(Collectors.joining(", "));
        String sheets = file.sheets().stream()
                .map(each -> each.sample().sheet())
                .distinct()
                .collect(Collectors.joining(", "));
        sentences.add("Read " + sheet.manner() + columns + (sheets.isEmpty() ? "" : ", on the sheets " + sheets) + ".");
        if (options.export().year() != null) {
            sentences.add("Dates with no year start in " + options.export().year() + ".");
        }
        List<LocalTime> starts = options.export().roundStarts();
        sentences.add(
                starts.isEmpty()
                        ? "Each day is one round."
                        : "Rounds start at "
                                + starts.stream().map(LocalTime::toString).collect(Collectors.joining(", "))
                                + (sheet.places().containsKey(Fields.DIRECTION)
                                        ? ", and punches out are passed over."
                                        : "."));
        if (marks.isEmpty()) {
            sentences.add("Every row counts as presence.");
        }
        for (boolean present : List.of(true, false)) {
            List<String> these = marks.stream()
                    .filter(mark -> mark.present() == present)
                    .sorted(Comparator.comparingInt(mark -> -mark.count()))
                    .map(mark -> mark.mark() + " (" + (mark.meaning() == null ? "" : mark.meaning() + ", ")
                            + mark.count() + ")")
                    .toList();
            if (!these.isEmpty()) {
                sentences.add((present ? "Present: " : "Not present: ") + String.join(", ", these) + ".");
            }
        }
        return sentences;
    }

    /** With each guess written out. */
    private Map<String, String> repeated() {
        ExportOptions given = options.export();
        ExportSheet sheet = file.found().sheet();
        Map<String, String> columns = new TreeMap<>(given.columns());
        if (sheet != null) {
            // The marks to remember may stand in a column that only another sheet needed.
            file.sheets().forEach(other -> other.columns().forEach(columns::putIfAbsent));
            columns.putAll(sheet.columns());
            columns.keySet().retainAll(Fields.CHOSEN);
        }
        List<String> present = Stream.concat(
                        given.present().stream(),
                        marks.stream()
                                .filter(mark ->
                                        mark.present() && given.present().isEmpty())
                                .map(MarkTaken::mark))
                .toList();
        return new ReadOptions(
                        order.orElse(null),
                        options.decimalMark(),
                        options.encoding(),
                        options.sheet(),
                        new ExportOptions(
                                columns,
                                given.site(),
                                given.timeZone(),
                                present,
                                given.roundStarts(),
                                given.keepStrayDates(),
                                given.year()))
                .parameters();
    }

    private static String count(int number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
