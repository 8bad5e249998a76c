package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNull;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A register the other way round: a row for each date, a column for each worker, and a mark in each cell. */
record PeopleAcross(
        Sample sample, Labels labels, Map<String, List<Integer>> places, List<Integer> people, List<String> doubts)
        implements ExportSheet {
    /** How an option says that the workers are the columns' headers. */
    static final String HEADER = "(header)";

    private static final int LONGEST_CODE = 3;

    /** Two columns of numbers are more often one person's hours and kilometres. */
    private static final int LEAST_WITHOUT_MARKS = 3;

    static boolean isAskedFor(ExportOptions options) {
        return HEADER.equalsIgnoreCase(options.columns().get(Fields.WORKER));
    }

    /** Unless it was asked for, empty where the columns could be something other than people. */
    static Optional<PeopleAcross> of(Sample sample, Labels header, ExportOptions options) {
        Labels labels = withNamesSpread(sample, header);
        Map<String, List<Integer>> places = new LinkedHashMap<>();
        List<Integer> time = new ColumnGuesses(sample, labels).time(options);
        // One person's times of arrival are no part of the date.
        places.put(
                Fields.TIME,
                time.stream()
                        .filter(place -> place.equals(time.get(0))
                                || options.columns().containsKey(Fields.TIME)
                                || Term.TIME.isIn(labels.at(place)))
                        .toList());
        labels.site(options).ifPresent(site -> places.put(Fields.SITE, site));
        Function<Integer, List<String>> values = place -> marksIn(sample, labels, place, time.get(0));
        List<Integer> named = labels.saying(name -> !name.isEmpty() && !isOfNobody(name))
                .filter(place -> places.values().stream().noneMatch(taken -> taken.contains(place)))
                .toList();
        Predicate<String> isMark =
                text -> Marks.isKnown(text) || options.present().stream().anyMatch(text::equalsIgnoreCase);
        boolean marked = mostly(
                        named.stream()
                                .flatMap(place -> values.apply(place).stream())
                                .toList(),
                        isMark)
                || named.stream()
                                .filter(place -> mostly(values.apply(place), isMark))
                                .count()
                        > 1;
        List<Integer> people = named.stream()
                .filter(place -> values.apply(place).isEmpty()
                        || (marked
                                ? values.apply(place).stream()
                                                .anyMatch(text -> isMark.test(text) && !Marks.isAmount(text))
                                        || values.apply(place).stream()
                                                .allMatch(text -> isMark.test(text) || isCode(text))
                                : mostly(
                                        values.apply(place),
                                        text -> Marks.isAmount(text) || isCode(text) || isMark.test(text))))
                .toList();
        List<Integer> passedOver =
                named.stream().filter(place -> !people.contains(place)).toList();
        List<String> days = sample.column(time.get(0), labels.row());
        // Where dates come again, some other column says who the row is about.
        boolean onceEach = Set.copyOf(days).size() * (marked && passedOver.isEmpty() ? 3 : 1.25) >= days.size();
        boolean plain = !options.columns().containsKey(Fields.PRESENT)
                && onceEach
                && (marked
                        ? people.size() > 1 && people.stream().noneMatch(place -> isOfARecord(labels.at(place)))
                        : people.size() >= LEAST_WITHOUT_MARKS
                                && passedOver.isEmpty()
                                && labels.names().stream().noneMatch(PeopleAcross::isOfARecord));
        if (people.isEmpty() || !(plain || isAskedFor(options))) {
            return Optional.empty();
        }
        List<String> doubts = new ArrayList<>();
        if (!marked && !isAskedFor(options)) {
            doubts.add("The headers were taken for the names of workers. If they are not, set --column worker=NAME.");
        }
        if (!passedOver.isEmpty()) {
            doubts.add(
                    "These columns hold no marks, and were not taken for workers: " + labels.listed(passedOver) + ".");
        }
        Predicate<Integer> holdsMarks =
                place -> mostly(values.apply(place), text -> isMark.test(text) && !Marks.isAmount(text));
        // Somebody may be called Mark, or Day.
        List<Integer> namesakes = labels.saying(PeopleAcross::isOfNobody)
                .filter(place -> marked && holdsMarks.test(place))
                .toList();
        if (!namesakes.isEmpty()) {
            doubts.add("These columns hold marks, so their headers were taken for names: " + labels.listed(namesakes)
                    + ".");
        }
        List<Integer> repeats = people.stream()
                .filter(place -> holdsMarks.test(place)
                        && header.names().indexOf(header.at(place)) < place
                        && labels.equals(header))
                .toList();
        if (!repeats.isEmpty()) {
            doubts.add("These names stand over several columns, and each counts as one worker: "
                    + labels.listed(repeats) + ".");
        }
        return Optional.of(new PeopleAcross(
                sample,
                labels,
                places,
                Stream.concat(people.stream(), namesakes.stream()).toList(),
                doubts));
    }

    @Override
    public Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>(Map.of(Fields.WORKER, HEADER));
        columns.putAll(ExportSheet.super.columns());
        return columns;
    }

    @Override
    public String manner() {
        return "as a register, with workers across the top: ";
    }

    @Override
    public boolean hasMarks() {
        return true;
    }

    @Override
    public Function<Grid.Line, List<Entry>> reader() {
        List<Integer> time = requireNonNull(places.get(Fields.TIME));
        List<Integer> site = places.get(Fields.SITE);
        Captions captions = Captions.at(sample, labels.row());
        return new Function<>() {
            private Labels current = labels;

            @Override
            public List<Entry> apply(Grid.Line line) {
                String day = ExportTimes.join(
                        time.stream().map(place -> captions.cell(line, place)).toList());
                if (line.number() <= labels.row()
                        || (Term.TOTAL.isIn(line.filled().get(0)) && !ExportTimes.isDate(day))) {
                    return List.of();
                }
                // The next month may stand below, with other people.
                if (!day.isEmpty() && line.at(time.get(0)).text().equals(labels.at(time.get(0)))) {
                    current = Labels.of(line);
                    return List.of();
                }
                return current.places()
                        .filter(place -> !line.at(place).isEmpty() && isAPerson(place))
                        .map(place -> new Entry(
                                line.number(),
                                current.at(place),
                                day.isEmpty()
                                        ? day
                                        : ExportSheet.timeOf(day, line.at(place).text()),
                                site == null ? null : captions.text(line, site),
                                line.at(place).text(),
                                Cell.EMPTY,
                                false))
                        .toList();
            }

            private boolean isAPerson(int place) {
                return current.at(place).equals(labels.at(place))
                        ? people.contains(place)
                        : !current.at(place).isEmpty() && !isOfNobody(current.at(place));
            }
        };
    }

    /** Where a second row of the header says "In" and "Out", each name stands only over the first of its columns. */
    private static Labels withNamesSpread(Sample sample, Labels labels) {
        if (labels.row() < 2 || sample.row(labels.row()).texts().equals(labels.names())) {
            return labels;
        }
        Grid.Line upper = sample.row(labels.row() - 1);
        List<String> names = new ArrayList<>(labels.names());
        for (int place = 1; place < names.size(); place++) {
            if (upper.at(place).isEmpty() && !names.get(place).isEmpty() && !isOfNobody(names.get(place))) {
                names.set(place, names.get(place - 1));
            }
        }
        return new Labels(labels.row(), names);
    }

    /** Without the sums below them. */
    private static List<String> marksIn(Sample sample, Labels labels, int place, int date) {
        return sample.below(labels.row()).stream()
                .limit(Sample.TOP)
                .filter(line ->
                        !line.at(place).isEmpty() && line.at(date).text().matches("(?s).*\\d.*"))
                .map(line -> line.at(place).text())
                .toList();
    }

    private static boolean isOfNobody(String header) {
        return Term.TOTAL.isIn(header)
                || Stream.of(Term.REMARK, Term.STATUS, Term.ATTENDANCE, Term.ABSENCE)
                        .anyMatch(term -> term.is(header))
                || header.matches("[#№]|(?i:day|no\\.?)");
    }

    /** Such a header belongs to a table with a row for each record. */
    private static boolean isOfARecord(String header) {
        return header.endsWith("?")
                || (!Term.TOTAL.isIn(header)
                        && Stream.of(Term.HOURS, Term.PAPERWORK, Term.PUNCH_IN, Term.PUNCH_OUT)
                                .anyMatch(term -> header.length() > 1 && term.is(header)))
                || (ColumnGuesses.saysArrival(header) && !header.contains(" "));
    }

    private static boolean isCode(String text) {
        return text.length() <= LONGEST_CODE && !Marks.isAmount(text) && !Term.WEEKDAY.is(text);
    }

    private static boolean mostly(List<String> values, Predicate<String> such) {
        return 2 * values.stream().filter(such).count() > values.size();
    }
}
