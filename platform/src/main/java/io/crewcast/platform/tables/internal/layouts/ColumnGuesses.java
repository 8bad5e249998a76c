package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.internal.cells.Dates;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of a long export hold what, from their headers and their first rows. Each guess is empty where it is not clear. */
record ColumnGuesses(Sample sample, Labels labels) {
    /** The columns that were asked for, or else a date, with its time of day if that has a column of its own. */
    List<Integer> time(ExportOptions options) {
        return labels.asked(Fields.TIME, options).or(this::time).orElseThrow(() -> labels.cannotTell(Fields.TIME));
    }

    private Optional<List<Integer>> time() {
        List<Integer> dates = holding(ExportTimes::isDate);
        if (dates.isEmpty()) {
            dates = headed(holding(text -> !Dates.read(text).isEmpty()), Term.TIME::isIn);
        }
        return likeliest(dates).map(date -> {
            Optional<Integer> clock = likeliest(holding(ColumnGuesses::isClock));
            return isBare(date) && clock.isPresent() ? List.of(date, clock.get()) : List.of(date);
        });
    }

    /** With no header, the most varied column whose values come again and again. A clock has more users than doors. */
    Optional<List<Integer>> worker(List<Integer> time) {
        List<Integer> times = holding(text -> ExportTimes.isDate(text) || isClock(text) || Term.WEEKDAY.is(text));
        List<Grid.Line> lines = sample.below(labels.row());
        ToLongFunction<Integer> distinct = place ->
                lines.stream().map(line -> line.at(place).text()).distinct().count();
        return WorkerColumns.likeliest(sample, labels)
                .or(() -> sample.top().stream()
                        .filter(line -> line.number() != labels.row()
                                && !ExportTimes.isDate(line.at(time.get(0)).text()))
                        .flatMap(line -> Captions.workerIn(line).stream())
                        .findFirst()
                        .map(any -> List.of(Captions.TITLE)))
                .or(() -> places().filter(place -> !time.contains(place)
                                && !times.contains(place)
                                && Words.fold(labels.at(place)).matches("(id)?")
                                && 2 * values(place).size() > Math.min(lines.size(), 2 * Sample.TOP))
                        .filter(place -> (distinct.applyAsLong(place) > 2 || place == 0)
                                && 5 * distinct.applyAsLong(place) <= 4L * lines.size())
                        .reduce((first, later) ->
                                distinct.applyAsLong(later) > distinct.applyAsLong(first) ? later : first)
                        .map(List::of));
    }

    Optional<List<Integer>> marks(List<String> asked, List<Integer> worker, List<Integer> time) {
        Predicate<String> telling =
                asked.isEmpty() ? Marks::isPlainlyAMark : text -> asked.stream().anyMatch(text::equalsIgnoreCase);
        List<Integer> fitting = places().filter(place ->
                        !worker.contains(place) && values(place).stream().anyMatch(telling))
                .toList();
        return labels.first(Term.ATTENDANCE)
                .or(() -> only(fitting))
                .or(() -> labels.first(Term.ABSENCE).filter(absence -> !holds(absence, ColumnGuesses::isClock)))
                .or(() -> labels.first(Term.STATUS).filter(status -> marksEachRow(status, worker, time)))
                .or(() -> labels.first(Term.HOURS).filter(hours -> showsDaysAway(hours, worker, time)))
                .map(List::of);
    }

    /**
     * The columns of a clock's report that has a row for every day, where a day may lack its first punch. They start at
     * the likeliest time of arrival, since the hours that were planned tend to stand before that.
     */
    Optional<List<Integer>> punches(List<Integer> worker, List<Integer> time) {
        List<Grid.Line> days = datedLines(time.get(0));
        int from = time.size() > 1 && saysArrival(labels.at(time.get(1))) ? time.get(1) : 0;
        List<Integer> found = places().filter(place -> (place >= from || saysPunchOut(labels.at(place)))
                        && !Term.DURATION.isIn(labels.at(place))
                        && !Term.PLANNED.isIn(labels.at(place))
                        && !Term.OTHER_TIME.isIn(labels.at(place)))
                .filter(place -> values(place).isEmpty()
                        ? saysArrival(labels.at(place)) || Term.DEPARTURE.isIn(labels.at(place))
                        : holds(place, ColumnGuesses::isClock) && !isAlwaysPunched(place, days))
                .toList();
        if (found.size() < 2
                || !isBare(time.get(0))
                || (time.size() > 1 && isAlwaysPunched(time.get(1), days))
                // One worker's form has no punch if that worker never came.
                || (!Captions.areAmong(worker)
                        && found.stream().allMatch(place -> values(place).isEmpty()))) {
            return Optional.empty();
        }
        // One that the first rows leave empty may have a punch further down.
        return Optional.of(IntStream.rangeClosed(found.get(0), found.get(found.size() - 1))
                .filter(place -> found.contains(place) || values(place).isEmpty())
                .boxed()
                .toList());
    }

    boolean areTimesOfDay(List<Integer> places) {
        return places.stream().allMatch(place -> values(place).isEmpty() || holds(place, ColumnGuesses::isClock));
    }

    /** One worker's form may show only presence, or only absence. */
    private boolean marksEachRow(int place, List<Integer> worker, List<Integer> time) {
        List<String> marks = datedLines(time.get(0)).stream()
                .map(line -> line.at(place).text())
                .distinct()
                .toList();
        return Captions.areAmong(worker)
                ? Marks.sayWhoCame(marks) || marks.stream().allMatch(mark -> !mark.isEmpty() && Marks.saysAway(mark))
                : Marks.sayWhoCame(marks) && marks.stream().anyMatch(Marks::saysAway);
    }

    /** One worker's form may list every day of the month, with hours only on those worked. */
    private boolean showsDaysAway(int hours, List<Integer> worker, List<Integer> time) {
        return values(hours).stream().anyMatch(text -> text.matches("[0.,]+"))
                || (Captions.areAmong(worker)
                        && hasNoTimeOfDay(time)
                        && (values(hours).isEmpty()
                                || holds(hours, text -> Marks.isKnown(text) || Marks.isAmount(text))));
    }

    /** For a table that is read with no marks: dates with no hours beside them. */
    Optional<String> missingHours(List<Integer> worker, List<Integer> time) {
        return labels.first(Term.HOURS)
                .or(() -> holding(Marks::isAmount).stream()
                        .filter(any -> Captions.areAmong(worker))
                        .findFirst())
                .filter(hours -> hasNoTimeOfDay(time)
                        && datedLines(time.get(0)).stream()
                                .map(line -> ExportSheet.cell(line, hours))
                                .anyMatch(text -> text.isEmpty() || Marks.isZero(text)))
                .map(this::maySayOtherwise);
    }

    /** For a table that is read with no marks: a column of few values, of which one may mean absence. */
    Optional<String> unreadMarks(Collection<Integer> used) {
        return places().filter(place -> !used.contains(place) && !Term.PAPERWORK.is(labels.at(place)))
                .filter(place -> {
                    Set<String> seen = Set.copyOf(values(place));
                    return seen.size() > 1
                            && seen.size() <= 8
                            && (seen.stream().anyMatch(Marks::maySayAway)
                                    || (Marks.sayWhoCame(seen) && seen.stream().anyMatch(Marks::saysAway)));
                })
                .findFirst()
                .map(this::maySayOtherwise);
    }

    private String maySayOtherwise(int place) {
        return "Every row counts as presence, but the column %s may say otherwise. If so, set --column present=%1$s."
                .formatted(labels.name(List.of(place)));
    }

    /** For one round a day, where many punches out fall on another date than the punch before. */
    Optional<String> nightShifts(int direction, List<Integer> worker, int date) {
        Captions names = new Captions(sample);
        Map<String, String> lastDay = new HashMap<>();
        List<Grid.Line> lines = sample.below(labels.row());
        long overnight = 0;
        for (Grid.Line line : lines) {
            String day = ExportTimes.split(line.at(date).text()).day();
            String before = lastDay.put(names.text(line, worker), day);
            overnight += before != null
                            && !before.equals(day)
                            && Term.PUNCH_OUT.is(line.at(direction).text())
                    ? 1
                    : 0;
        }
        return 20 * overnight <= lines.size()
                ? Optional.empty()
                : Optional.of(
                        "Some shifts end on the next day, and so count on both. To count each once, set --round-times to their starts, such as 22:00.");
    }

    /** A clock's column of in and out. Zeros and ones are one only if they take turns for each worker. */
    Optional<Integer> direction(List<Integer> worker, List<Integer> marks) {
        Captions names = new Captions(sample);
        return places().filter(place -> !worker.contains(place) && !marks.contains(place))
                .filter(place -> {
                    Map<String, Boolean> last = new HashMap<>();
                    int turns = 0;
                    int others = 0;
                    for (Grid.Line line : sample.below(labels.row())) {
                        String text = line.at(place).text();
                        Boolean before = last.put(names.text(line, worker), Term.PUNCH_OUT.is(text));
                        if (!Term.PUNCH_OUT.is(text) && !Term.PUNCH_IN.is(text)) {
                            others++;
                        } else if (before != null) {
                            turns += before == Term.PUNCH_OUT.is(text) ? 0 : 1;
                            others += before == Term.PUNCH_OUT.is(text) ? 1 : 0;
                        }
                    }
                    return turns > 2 * others;
                })
                .findFirst();
    }

    static boolean saysArrival(String header) {
        return Term.START.isIn(header) || Term.ARRIVAL.isIn(header);
    }

    private static boolean saysPunchOut(String header) {
        return Term.DEPARTURE.isIn(header) && Term.PUNCH_OUT.isIn(header);
    }

    private Optional<Integer> likeliest(List<Integer> places) {
        List<Integer> left = headed(
                places,
                header -> Term.START.isIn(header)
                        || Stream.of(Term.DEPARTURE, Term.OTHER_TIME, Term.DURATION)
                                .noneMatch(other -> other.isIn(header)));
        boolean unnamed = places.stream().allMatch(place -> labels.at(place).isEmpty());
        return headed(left, ColumnGuesses::saysArrival).stream()
                .min(Comparator.comparing(place -> Term.PLANNED.isIn(labels.at(place))))
                .or(() -> only(left))
                .or(() -> only(headed(left, Term.TIME::isIn)))
                .or(() -> unnamed ? places.stream().findFirst() : Optional.empty());
    }

    private boolean hasNoTimeOfDay(List<Integer> time) {
        return time.size() == 1 && isBare(time.get(0));
    }

    private boolean isBare(int date) {
        return values(date).stream().allMatch(text -> ExportTimes.split(text).clock() == null);
    }

    private List<Grid.Line> datedLines(int date) {
        return sample.below(labels.row()).stream()
                .filter(line -> !ExportTimes.days(
                                ExportTimes.split(line.at(date).text()).day())
                        .isEmpty())
                .toList();
    }

    private static boolean isAlwaysPunched(int place, List<Grid.Line> days) {
        return days.stream().allMatch(line -> ExportTimes.isPunch(line.at(place).text()));
    }

    private static boolean isClock(String text) {
        return ExportTimes.clock(text).isPresent();
    }

    private List<Integer> headed(List<Integer> places, Predicate<String> such) {
        return labels.saying(such).filter(places::contains).toList();
    }

    private List<Integer> holding(Predicate<String> such) {
        return places().filter(place -> holds(place, such)).toList();
    }

    private boolean holds(int place, Predicate<String> such) {
        return sample.holds(place, labels.row(), such);
    }

    private Stream<Integer> places() {
        return labels.places();
    }

    private List<String> values(int place) {
        return sample.column(place, labels.row());
    }

    private static Optional<Integer> only(List<Integer> places) {
        return places.size() == 1 ? Optional.of(places.get(0)) : Optional.empty();
    }
}
