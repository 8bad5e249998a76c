package io.crewcast.platform.tables.internal.layouts;

import io.crewcast.platform.tables.ExportOptions;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Unsettled;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an export calls its columns.
 *
 * @param row the last row of the header, or the row before the data where there is none
 */
public record Labels(int row, List<String> names) {
    static Labels of(Grid.Line line) {
        return new Labels(line.number(), line.texts());
    }

    /** Such an option says nothing of where the header is. */
    static boolean isByPosition(String wanted) {
        return wanted.matches("[\\d+ ]+");
    }

    /** The columns that an option names, if all of them are here. */
    Optional<List<Integer>> find(String wanted) {
        Optional<List<Integer>> whole = place(wanted).map(List::of);
        List<Optional<Integer>> parts = Stream.of(wanted.split("\\+", -1))
                .map(part -> place(part.strip()))
                .toList();
        return whole.or(() -> parts.stream().allMatch(Optional::isPresent)
                ? Optional.of(parts.stream().map(Optional::orElseThrow).toList())
                : Optional.empty());
    }

    Optional<List<Integer>> asked(String field, ExportOptions options) {
        return Optional.ofNullable(options.columns().get(field))
                .map(wanted -> find(wanted)
                        .orElseThrow(() -> new Unsettled("it has no column '" + Words.shorten(wanted)
                                + "' for --column " + field + ". " + listing())));
    }

    Optional<List<Integer>> site(ExportOptions options) {
        return asked(Fields.SITE, options).or(() -> first("site(id)?").map(List::of));
    }

    Unsettled cannotTell(String field) {
        return new Unsettled(
                "it does not show which column holds the %s. Set --column %1$s=NAME. %s".formatted(field, listing()));
    }

    /** The first column whose header, folded, fits the pattern. */
    public Optional<Integer> first(String folded) {
        Pattern pattern = Pattern.compile(folded);
        return saying(name -> pattern.matcher(Words.fold(name)).matches()).findFirst();
    }

    Optional<Integer> first(Term term) {
        return saying(term::is).findFirst();
    }

    Stream<Integer> saying(Predicate<String> such) {
        return places().filter(place -> such.test(Words.shorten(at(place))));
    }

    Stream<Integer> places() {
        return IntStream.range(0, names.size()).boxed();
    }

    /** For a warning. */
    String listed(List<Integer> places) {
        return places.stream().map(this::at).map(Words::shorten).collect(Collectors.joining(", "));
    }

    /** The other columns lose their labels, and keep their places. */
    Labels only(Predicate<String> such) {
        return new Labels(
                row, names.stream().map(name -> such.test(name) ? name : "").toList());
    }

    /** The gaps in these labels are filled from a second row of the header. */
    Labels over(Grid.Line second) {
        return new Labels(
                second.number(),
                IntStream.range(0, Math.max(names.size(), second.cells().size()))
                        .mapToObj(
                                place -> at(place).isEmpty() ? second.at(place).text() : at(place))
                        .toList());
    }

    String at(int place) {
        return place < 0 ? Captions.nameOf(place) : place < names.size() ? names.get(place) : "";
    }

    /** As {@link #find} reads it. */
    public String name(List<Integer> places) {
        return places.stream()
                .map(place -> at(place).matches("[^+\\n\\r]{1,60}")
                                && place(at(place)).equals(Optional.of(place))
                        ? at(place)
                        : Integer.toString(place + 1))
                .collect(Collectors.joining("+"));
    }

    private Optional<Integer> place(String wanted) {
        if (wanted.matches("[1-9]\\d{0,3}")) {
            return Optional.of(Integer.parseInt(wanted) - 1).filter(place -> place < names.size());
        }
        String folded = Words.fold(wanted);
        return Optional.of(names.indexOf(wanted))
                .filter(place -> place >= 0 && !wanted.isEmpty())
                .or(() -> Captions.placeOf(wanted))
                .or(() -> folded.isEmpty() ? Optional.empty() : first(Pattern.quote(folded)));
    }

    private String listing() {
        List<String> shown = names.stream()
                .filter(name -> !name.isEmpty())
                .limit(40)
                .map(Words::shorten)
                .toList();
        return shown.isEmpty()
                ? "It has no header, so give a position from 1 to " + names.size()
                : "Its columns are " + String.join(", ", shown);
    }
}
