package io.crewcast.platform.tables.internal.layouts;

import static io.crewcast.platform.tables.internal.layouts.Fields.DIRECTION;
import static io.crewcast.platform.tables.internal.layouts.Fields.PRESENT;
import static io.crewcast.platform.tables.internal.layouts.Fields.SITE;
import static io.crewcast.platform.tables.internal.layouts.Fields.TIME;
import static io.crewcast.platform.tables.internal.layouts.Fields.WORKER;
import static io.crewcast.platform.tables.internal.layouts.Fields.WORKLOAD;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An export with a row for each sign-in, punch or job. */
record LongSheet(Sample sample, Labels labels, Map<String, List<Integer>> places, List<String> doubts)
        implements ExportSheet {
    /** Whether there is a header or not. Empty where no row holds a date, and the options name no header that is there. */
    static Optional<Labels> labels(Sample sample, ExportOptions options) {
        List<String> named = options.columns().values().stream()
                .filter(name -> !Labels.isByPosition(name) && !name.matches("\\(\\w+\\)"))
                .toList();
        Optional<Labels> asked = sample.top().stream()
                .filter(line -> line.filled().size() > 1)
                .map(Labels::of)
                .filter(labels -> !named.isEmpty()
                        && named.stream().allMatch(name -> labels.find(name).isPresent()))
                .findFirst();
        return asked.or(() -> aboveTheDates(sample, ExportTimes::isDate))
                .or(() -> aboveTheDates(sample, text -> !Dates.read(text).isEmpty()))
                .map(labels -> withItsSecondRow(sample, labels));
    }

    static LongSheet of(Sample sample, Labels labels, ExportOptions options) {
        ColumnGuesses guesses = new ColumnGuesses(sample, labels);
        Map<String, List<Integer>> places = new LinkedHashMap<>();
        List<Integer> time = guesses.time(options);
        List<Integer> worker = labels.asked(WORKER, options)
                .or(() -> guesses.worker(time))
                .orElseThrow(() -> noWorker(sample, labels));
        if (worker.contains(Captions.SHEET) && sample.grid().isText()) {
            throw new Unsettled("it is text, which has no sheets. Set --column worker=NAME");
        }
        boolean timeIsOpen = !options.columns().containsKey(TIME);
        Optional<List<Integer>> marks = labels.asked(PRESENT, options)
                .or(() -> guesses.marks(options.present(), worker, time))
                .or(() -> guesses.punches(worker, time)
                        // A punch out with no punch in shows the day, but not the round.
                        .filter(punches -> timeIsOpen
                                && (punches.size() > 2 || options.roundStarts().isEmpty())));
        places.put(WORKER, worker);
        places.put(
                TIME,
                marks.filter(punches -> timeIsOpen && punches.size() > 1 && guesses.areTimesOfDay(punches))
                        .map(punches -> Stream.concat(Stream.of(time.get(0)), punches.stream())
                                .toList())
                        .orElse(time));
        labels.site(options).ifPresent(site -> places.put(SITE, site));
        marks.ifPresent(columns -> places.put(PRESENT, columns));
        if (!options.present().isEmpty() && !places.containsKey(PRESENT)) {
            throw new Unsettled(
                    "it does not show which column holds the marks of --present. Set --column present=NAME");
        }
        labels.first(WORKLOAD).ifPresent(place -> places.put(WORKLOAD, List.of(place)));
        List<String> doubts = new ArrayList<>();
        guesses.direction(worker, places.getOrDefault(PRESENT, List.of())).ifPresent(place -> {
            if (options.roundStarts().isEmpty()) {
                guesses.nightShifts(place, worker, time.get(0)).ifPresent(doubts::add);
            } else {
                places.put(DIRECTION, List.of(place));
            }
        });
        if (!places.containsKey(PRESENT)) {
            guesses.unreadMarks(places.values().stream().flatMap(List::stream).toList())
                    .or(() -> guesses.missingHours(worker, time))
                    .ifPresent(doubts::add);
        }
        return new LongSheet(sample, labels, places, doubts);
    }

    @Override
    public Function<Grid.Line, List<Entry>> reader() {
        List<Integer> time = requireNonNull(places.get(TIME));
        // A stray delimiter before the time shows there. One after it would shift the later fields unseen.
        boolean mayShift = sample.grid().isText()
                && places.values().stream().flatMap(List::stream).anyMatch(place -> place > Collections.max(time));
        // With no marks, a date beside an empty time of day is how a timesheet shows an absence.
        boolean needsEveryPart = !places.containsKey(PRESENT);
        boolean titled = places.values().stream().anyMatch(at -> at.contains(Captions.TITLE));
        Captions captions = Captions.at(sample, labels.row());
        return line -> {
            if (line.number() <= labels.row()) {
                return List.of();
            }
            if (repeatsTheHeader(line, time.get(0))) {
                captions.startTable();
                return List.of();
            }
            List<String> parts = partsOfTheTime(line, captions);
            String when = needsEveryPart && parts.contains("") ? "" : ExportTimes.join(parts);
            if ((titled && !ExportTimes.isDate(when) && captions.note(line))
                    || (Term.TOTAL.is(line.filled().get(0)) && !ExportTimes.isDate(when))) {
                return List.of();
            }
            if (titled && ExportTimes.isDate(when)) {
                captions.passRecord();
            }
            if (mayShift && !line.blankFrom(labels.names().size())) {
                throw new InvalidInput(
                        "the row",
                        "has more cells than the header. Put quotes around a value that holds the delimiter");
            }
            List<Integer> workload = places.get(WORKLOAD);
            return List.of(new Entry(
                    line.number(),
                    requireNonNull(field(line, WORKER, captions)),
                    when,
                    field(line, SITE, captions),
                    mark(line, captions),
                    workload == null ? Cell.EMPTY : line.at(workload.get(0)),
                    Term.PUNCH_OUT.is(requireNonNullElse(field(line, DIRECTION, captions), ""))));
        };
    }

    /** Among several columns of punches, 00:00 stands for none. */
    private List<String> partsOfTheTime(Grid.Line line, Captions captions) {
        List<Integer> marks = places.getOrDefault(PRESENT, List.of());
        return requireNonNull(places.get(TIME)).stream()
                .filter(place -> marks.size() < 2
                        || !marks.contains(place)
                        || ExportTimes.isPunch(line.at(place).text()))
                .map(place -> captions.cell(line, place))
                .toList();
    }

    /** Of several columns, one punch is enough. */
    private @Nullable String mark(Grid.Line line, Captions captions) {
        List<Integer> at = places.get(PRESENT);
        if (at == null) {
            return null;
        }
        for (int place : at) {
            Cell cell = line.at(place);
            if (cell.type() == Cell.Type.ERROR && !Words.saysNothing(cell.text())) {
                throw Words.refusal(PRESENT, cell.text(), "a formula must have a result");
            } else if (at.size() > 1 && ExportTimes.isPunch(cell.text())) {
                return cell.text();
            }
        }
        return captions.text(line, at);
    }

    private @Nullable String field(Grid.Line line, String name, Captions captions) {
        List<Integer> at = places.get(name);
        return at == null ? null : captions.text(line, at);
    }

    private static Unsettled noWorker(Sample sample, Labels labels) {
        return new Unsettled(labels.cannotTell(WORKER).getMessage()
                + (sample.grid().isText() ? "" : ". If each worker has a sheet, set --column \"worker=(sheet)\"")
                + ". If the name stands above the table, set --column \"worker=(title)\""
                + ". If each worker has a column, set --column \"worker=" + PeopleAcross.HEADER + "\"");
    }

    /** A header such as "Morning" may stand over "In" and "Out", which leaves a gap beside it. */
    private static Labels withItsSecondRow(Sample sample, Labels labels) {
        return sample.below(labels.row()).stream()
                .findFirst()
                .filter(next -> next.number() == labels.row() + 1
                        && next.filled().size() > 1
                        && next.filled().stream().noneMatch(text -> text.matches("(?s).*\\d\\d.*|\\d"))
                        && next.filled().stream().anyMatch(text -> Term.ARRIVAL.isIn(text) || Term.DEPARTURE.isIn(text))
                        && IntStream.range(0, next.cells().size())
                                .anyMatch(place -> labels.at(place).isEmpty()
                                        && !next.at(place).isEmpty()))
                .map(labels::over)
                .orElse(labels);
    }

    private boolean repeatsTheHeader(Grid.Line line, int place) {
        return (!labels.at(place).isEmpty()
                        && labels.at(place).equals(line.at(place).text()))
                || line.at(0).text().equals("```");
    }

    private static boolean namesADate(Grid.Line header, Grid.Line record, Predicate<String> isDate) {
        return IntStream.range(0, header.cells().size())
                .anyMatch(place -> Term.TIME.isIn(header.at(place).text())
                        && isDate.test(record.at(place).text()));
    }

    /** A title may hold a date too, but has fewer cells than the header below it. */
    private static Optional<Labels> aboveTheDates(Sample sample, Predicate<String> isDate) {
        List<Grid.Line> top = sample.top();
        List<Boolean> dated = top.stream()
                .map(line -> line.filled().size() > 1 && line.filled().stream().anyMatch(isDate))
                .toList();
        int usual = IntStream.range(0, top.size())
                .filter(dated::get)
                .map(i -> top.get(i).filled().size())
                .sorted()
                .skip(Collections.frequency(dated, true) / 2)
                .findFirst()
                .orElse(0);
        return IntStream.range(0, top.size())
                .filter(i -> dated.get(i) && 3 * top.get(i).filled().size() > 2 * usual)
                .boxed()
                .findFirst()
                .map(first -> {
                    int width = top.stream()
                            .skip(first)
                            .mapToInt(line -> line.cells().size())
                            .max()
                            .orElseThrow();
                    return IntStream.range(0, first)
                            .filter(i -> !dated.get(i))
                            .mapToObj(top::get)
                            .filter(line -> line.filled().size() > Math.max(1, usual / 2))
                            .max(Comparator.comparing((Grid.Line line) -> namesADate(line, top.get(first), isDate))
                                    .thenComparing(line -> line.filled().size()))
                            .map(Labels::of)
                            .orElse(new Labels(top.get(first).number() - 1, Collections.nCopies(width, "")));
                });
    }
}
