package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.platform.tables.internal.cells.ExportTimes;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Which columns name the worker, going by their headers. */
final class WorkerColumns {
    private WorkerColumns() {}

    static boolean isLabel(String header) {
        return isId(header) || isName(header);
    }

    static boolean areAmong(Labels labels) {
        return candidates(labels).findAny().isPresent();
    }

    /** The likeliest that holds names. A tool may export a column of ids that nobody has filled in. */
    static Optional<List<Integer>> likeliest(Sample sample, Labels labels) {
        List<Grid.Line> lines = sample.below(labels.row());
        ToLongFunction<List<Integer>> filled = places -> lines.stream()
                .filter(line -> places.stream()
                        .anyMatch(place -> !ExportSheet.cell(line, place).isEmpty()))
                .count();
        List<List<Integer>> fitting = Stream.concat(candidates(labels.only(WorkerColumns::isPlain)), candidates(labels))
                .filter(places -> !sample.holds(places.get(0), labels.row(), ExportTimes::isDate)
                        && !holdsAnswers(sample.column(places.get(0), labels.row())))
                .toList();
        long most = fitting.stream().mapToLong(filled).max().orElse(0);
        return fitting.stream()
                .filter(places -> most > 0 && 2 * filled.applyAsLong(places) >= most)
                .findFirst();
    }

    /** The likeliest first. An id outranks a name, which two people may share. */
    private static Stream<List<Integer>> candidates(Labels labels) {
        List<Integer> noted = labels.saying(
                        header -> header.contains("(") && isLabel(header.substring(0, header.indexOf('('))))
                .toList();
        return Stream.of(
                        labels.first("worker(id)?").stream().map(List::of),
                        labels.saying(WorkerColumns::isId).map(List::of),
                        twoNames(labels).stream(),
                        labels.saying(WorkerColumns::isName).map(List::of),
                        labels.saying(Term.CODE::is).map(List::of),
                        labels.saying(Term.EMAIL::is).map(List::of),
                        // "Name (as on the badge)", but not "Name (first)" beside "Name (last)".
                        noted.stream().filter(any -> noted.size() == 1).map(List::of))
                .flatMap(Function.identity());
    }

    private static Optional<List<Integer>> twoNames(Labels labels) {
        return labels.first(Term.GIVEN_NAME)
                .or(() -> labels.first(Term.NAME))
                .flatMap(given -> labels.first(Term.FAMILY_NAME)
                        .or(() -> labels.first(Term.NAME))
                        .filter(family -> !family.equals(given))
                        .map(family -> List.of(given, family)));
    }

    private static boolean isPlain(String header) {
        return Term.PLAIN_HEADER.is(header) || Term.PLAIN_PERSON.isJoinedWith(Term.ID, header);
    }

    private static boolean isId(String header) {
        return Term.WORKER_ID.is(header)
                || Term.PERSON.isJoinedWith(Term.ID, header)
                || Term.OF_A_PERSON.isJoinedWith(Term.ID, header);
    }

    private static boolean isName(String header) {
        return Term.PERSON.is(header)
                || Term.NAME.is(header)
                || Term.FULL_NAME.is(header)
                || Term.PERSON.isJoinedWith(Term.NAME, header)
                || Term.PERSON.isJoinedWith(Term.FULL_NAME, header);
    }

    /** As under "Employee?". A single letter or digit may be an id. */
    private static boolean holdsAnswers(List<String> values) {
        return !values.isEmpty()
                && values.stream().allMatch(text -> Words.answer(text).isPresent())
                && (values.stream().anyMatch(text -> text.length() > 1)
                        || values.stream().allMatch(text -> text.matches("(?i)[yn]")));
    }
}
