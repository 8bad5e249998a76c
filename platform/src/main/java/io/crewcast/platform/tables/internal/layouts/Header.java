package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.Column;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Numbers;
import io.crewcast.platform.tables.internal.cells.Term;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The row that names the columns, matched against a layout. */
public record Header(Grid.Line line, List<Match> matches, List<String> missing) {
    private static final Pattern NOTE = Pattern.compile("(.+?)\\s*(?:[(\\[]([^()\\[\\]]*)[)\\]]|(%))");
    private static final Pattern HARMLESS_NOTE =
            Pattern.compile("(?i)|%|km|id|optional|required|local|y(es)?/no?|0-1|[ymdh:/. -]{6,}");

    /** The note is what follows the name in brackets, such as a unit. */
    public record Match(Column column, int place, String note) {
        public boolean inPercent() {
            return note.equals("%");
        }
    }

    public static Header of(Grid.Line line, List<Column> columns) {
        List<Match> matches = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (Column column : columns) {
            List<Match> found = Stream.concat(Stream.of(column.name()), column.aliases().stream())
                    .map(name -> headed(name, column, line))
                    .filter(places -> !places.isEmpty())
                    .findFirst()
                    .orElse(List.of());
            matches.addAll(found);
            if (found.isEmpty() && column.required()) {
                missing.add(column.name());
            }
        }
        return new Header(line, matches, missing);
    }

    private static List<Match> headed(String name, Column column, Grid.Line line) {
        List<Match> found = new ArrayList<>();
        String folded = Words.fold(name);
        for (int place = 0; place < line.cells().size(); place++) {
            String text = Words.shorten(line.at(place).text());
            Matcher noted = NOTE.matcher(text);
            boolean hasNote = noted.matches();
            if (hasNote && Words.fold(noted.group(1)).equals(folded)) {
                found.add(new Match(
                        column, place, requireNonNullElse(noted.group(2), "%").strip()));
            } else if (Words.fold(text).equals(folded)) {
                found.add(new Match(column, place, ""));
            }
        }
        return found;
    }

    /** Refuses a header that would have to be guessed at. */
    Header requireUsable() {
        String row = "row " + line.number();
        if (!missing.isEmpty()) {
            throw new InvalidInput(row, "looks like the header, but has no column " + String.join(" or ", missing));
        }
        Set<Column> seen = new HashSet<>();
        for (Match match : matches) {
            String name = match.column().name();
            if (!seen.add(match.column())) {
                throw new InvalidInput(row, "names the column " + name + " twice");
            }
            if (!HARMLESS_NOTE.matcher(match.note()).matches()
                    && !Numbers.isCurrency(match.note())
                    && !name.contains(match.note())) {
                throw new InvalidInput(
                        row,
                        "gives %s in '%s', but units are not converted. Convert the values, and name the column %s"
                                .formatted(name, match.note(), name));
            }
        }
        return this;
    }

    /** Blank rows hold no data; nor does the header again where files were joined, or the fence after pasted text. */
    public boolean isData(Grid.Line other) {
        return other.number() > line.number()
                && !other.blankFrom(0)
                && !other.cells().equals(line.cells())
                && !other.at(0).text().equals("```");
    }

    /** Says Total, and otherwise holds nothing but numbers. */
    public boolean isTotals(Grid.Line other) {
        String label = other.at(0).text();
        return Term.TOTAL.is(label)
                && other.cells().stream()
                        .map(Cell::text)
                        .filter(text -> !text.isEmpty() && !text.equals(label))
                        .allMatch(text -> !Numbers.read(text).marks().isEmpty());
    }

    List<String> ignored() {
        return IntStream.range(0, line.cells().size())
                .filter(place -> matches.stream().noneMatch(match -> match.place() == place))
                .mapToObj(place -> Words.shorten(line.at(place).text()))
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
