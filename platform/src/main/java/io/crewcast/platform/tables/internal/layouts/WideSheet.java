package io.crewcast.platform.tables.internal.layouts;

import static io.crewcast.platform.tables.internal.layouts.Fields.SITE;
import static io.crewcast.platform.tables.internal.layouts.Fields.WORKER;
import static java.util.Objects.requireNonNull;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Days;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A register: a row for each worker, a column for each date, and a mark in each cell. */
public record WideSheet(
        Sample sample,
        Labels labels,
        Map<String, List<Integer>> places,
        DateRow dates,
        @Nullable Integer year) implements ExportSheet {
    /** The first row with at least so many dates, under which there are marks and not further dates. */
    static Optional<DateRow> dateRow(Sample sample, int least, @Nullable Integer year) {
        List<Grid.Line> top = sample.top();
        for (int i = 0; i + 1 < top.size(); i++) {
            DateRow row = DateRow.of(top.get(i), sample.titlesAbove(top.get(i).number()), year);
            if (Set.copyOf(row.days().values()).size() >= least) {
                boolean datesBelow = top.stream()
                        .skip(i + 1L)
                        .filter(line -> !row.isRepeatedBy(line))
                        .limit(1)
                        .anyMatch(line -> row.days().keySet().stream()
                                .anyMatch(place ->
                                        ExportTimes.isDate(line.at(place).text())
                                                || Days.inside(line.at(place).text())
                                                        .filter(ExportTimes::isDate)
                                                        .isPresent()));
                return datesBelow ? Optional.empty() : Optional.of(row);
            }
        }
        return Optional.empty();
    }

    /** A second row of the header may stand above or below the dates. */
    static Labels labels(Sample sample, DateRow dates, ExportOptions options) {
        int at = sample.lines().indexOf(dates.line());
        Predicate<Grid.Line> namesTheWorker = line -> WorkerColumns.areAmong(Labels.of(line))
                || Stream.ofNullable(options.columns().get(WORKER))
                        .anyMatch(name -> !Labels.isByPosition(name)
                                && Captions.placeOf(name).isEmpty()
                                && Labels.of(line).find(name).isPresent());
        Grid.Line below = sample.lines().get(at + 1);
        boolean twoRows = dates.isRepeatedBy(below)
                || dates.days().keySet().stream()
                        .allMatch(place -> Term.WEEKDAY.is(below.at(place).text()))
                || (namesTheWorker.test(below)
                        && (!namesTheWorker.test(dates.line())
                                || Labels.of(below)
                                        .saying(WorkerColumns::isLabel)
                                        .anyMatch(place -> below.at(place)
                                                .equals(dates.line().at(place)))));
        List<Grid.Line> rows = new ArrayList<>(twoRows ? List.of(below, dates.line()) : List.of(dates.line()));
        if (at > 0
                && rows.stream().noneMatch(namesTheWorker)
                && namesTheWorker.test(sample.lines().get(at - 1))) {
            rows.add(0, sample.lines().get(at - 1));
        }
        int width = rows.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
        return new Labels(
                (twoRows ? below : dates.line()).number(),
                IntStream.range(0, width)
                        .mapToObj(place -> rows.stream()
                                .map(line -> line.at(place).text())
                                .filter(text -> !text.isEmpty() && !dates.days().containsKey(place))
                                .findFirst()
                                .orElse(""))
                        .toList());
    }

    static WideSheet of(Sample sample, Labels labels, DateRow dates, ExportOptions options) {
        Map<String, List<Integer>> places = new LinkedHashMap<>();
        places.put(
                WORKER,
                labels.asked(WORKER, options)
                        .or(() -> WorkerColumns.likeliest(sample, labels))
                        .or(() -> distinctNames(sample, labels, dates))
                        .orElseThrow(() -> labels.cannotTell(WORKER)));
        labels.site(options).ifPresent(site -> places.put(SITE, site));
        return new WideSheet(sample, labels, places, dates, options.year());
    }

    @Override
    public String manner() {
        return "as a register, with dates across the top and ";
    }

    @Override
    public boolean hasMarks() {
        return true;
    }

    /** A date with a slip in it is no date, and its marks would go unseen. */
    @Override
    public List<String> doubts() {
        String unread = labels.places()
                .filter(place -> isAmongTheDates(place) || labels.at(place).matches("(?s).*\\d[-/.]\\d.*"))
                .filter(place -> !dates.days().containsKey(place)
                        && sample.holds(place, labels.row(), mark -> Marks.isKnown(mark) && !Marks.isNumber(mark)))
                .map(place -> labels.name(List.of(place)))
                .collect(Collectors.joining(", "));
        List<String> doubts = new ArrayList<>();
        if (!unread.isEmpty()) {
            doubts.add(
                    "These columns hold marks, but their headers are no dates, so they were left out: " + unread + ".");
        }
        if (dates.yearInDoubt()) {
            doubts.add("The dates lack the year, and the title leaves it in doubt. If the first is not "
                    + dates.days().firstEntry().getValue() + ", set --year.");
        }
        return doubts;
    }

    private boolean isAmongTheDates(int place) {
        return place > dates.days().firstKey() && place < dates.days().lastKey();
    }

    @Override
    public Function<Grid.Line, List<Entry>> reader() {
        List<Integer> worker = requireNonNull(places.get(WORKER));
        List<Integer> site = places.get(SITE);
        List<String> seen = dates.days().keySet().stream()
                .flatMap(place -> sample.column(place, labels.row()).stream())
                .toList();
        boolean countsAreTotals = 2 * seen.stream().filter(Marks::isNumber).count() < seen.size();
        Captions captions = Captions.at(sample, dates.line().number());
        return new Function<>() {
            private DateRow current = dates;
            private String title = "";

            @Override
            public List<Entry> apply(Grid.Line line) {
                if (line.number() <= labels.row() || startsAnotherBlock(line)) {
                    return List.of();
                }
                String who = captions.text(line, worker);
                List<Entry> entries = new ArrayList<>();
                current.days().forEach((place, day) -> {
                    String mark = line.at(place).text();
                    if (!mark.isEmpty()) {
                        entries.add(new Entry(
                                line.number(),
                                who,
                                ExportSheet.timeOf(day, mark),
                                site == null ? null : captions.text(line, site),
                                mark,
                                Cell.EMPTY,
                                false));
                    }
                });
                title = entries.isEmpty() ? Words.shorten(String.join(" ", line.filled())) : "";
                boolean totals =
                        (countsAreTotals || Term.TOTAL.is(line.filled().get(0).split(" ", 2)[0]))
                                && entries.stream().allMatch(entry -> Marks.isNumber(requireNonNull(entry.mark())));
                return totals || areWeekdays(entries) ? List.of() : entries;
            }

            /** Months may stand one below the other, each under its own dates. */
            private boolean startsAnotherBlock(Grid.Line line) {
                String first = line.at(current.days().firstKey()).text();
                if (!title.isEmpty() || first.length() > 4) {
                    DateRow row = DateRow.of(line, List.of(title, sample.sheet()), year);
                    if (!row.days().isEmpty()
                            && row.days().firstKey().equals(current.days().firstKey())) {
                        current = row;
                        return true;
                    }
                }
                boolean repeated =
                        first.equals(dates.line().at(current.days().firstKey()).text())
                                && captions.text(line, worker).equals(captions.text(dates.line(), worker));
                if (repeated || (first.length() > 4 && DateRow.lacksItsYear(line))) {
                    throw new Unsettled("row " + line.number()
                            + " starts further dates with no month or year. Put those in a title just above it");
                }
                return false;
            }
        };
    }

    /** WO is a Dutch Wednesday, but a row of nothing else is somebody's days off. */
    private static boolean areWeekdays(List<Entry> entries) {
        List<String> marks =
                entries.stream().map(entry -> requireNonNull(entry.mark())).toList();
        return marks.stream().allMatch(Term.WEEKDAY::is)
                && (Set.copyOf(marks).size() > 1 || marks.stream().allMatch(mark -> mark.length() > 2));
    }

    /** The first column that differs in most rows, and does more than number them. */
    private static Optional<List<Integer>> distinctNames(Sample sample, Labels labels, DateRow dates) {
        List<Integer> distinct = IntStream.range(0, dates.days().firstKey())
                .filter(place -> {
                    List<String> values = sample.column(place, labels.row());
                    return 5 * Set.copyOf(values).size() > 4 * values.size();
                })
                .boxed()
                .toList();
        return distinct.stream()
                .filter(place -> !sample.column(place, labels.row()).get(0).equals("1"))
                .findFirst()
                .or(() -> distinct.stream().findFirst())
                .map(List::of);
    }
}
