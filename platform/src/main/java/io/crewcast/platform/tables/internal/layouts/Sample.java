package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The first rows of a grid that are not blank, from which an export's layout is guessed. */
public record Sample(Grid grid, List<Grid.Line> lines) {
    /** A header stands within so many, and they are enough to tell what a column holds. */
    static final int TOP = 100;

    private static final int MOST_LINES = 2000;
    private static final int MOST_WEIGHT = 2_000_000;

    static Sample of(Grid grid) throws IOException {
        List<Grid.Line> lines = new ArrayList<>();
        try (Grid.Cursor cursor = grid.open()) {
            int weight = 0;
            for (Grid.Line line;
                    lines.size() < MOST_LINES && weight < MOST_WEIGHT && (line = cursor.next()) != null; ) {
                weight += line.cells().stream()
                        .mapToInt(cell -> 8 + cell.text().length())
                        .sum();
                if (!line.blankFrom(0)) {
                    lines.add(line);
                }
            }
        } catch (InvalidInput damage) {
            // Under the wrong delimiter any text can look damaged. The right one meets this again when it is read.
            return new Sample(grid, lines);
        }
        return new Sample(grid, lines);
    }

    List<Grid.Line> top() {
        return lines.subList(0, Math.min(TOP, lines.size()));
    }

    /** Blank if it is not among the first. */
    Grid.Line row(int number) {
        return top().stream()
                .filter(line -> line.number() == number)
                .findFirst()
                .orElse(new Grid.Line(number, List.of()));
    }

    List<Grid.Line> below(int row) {
        return lines.stream().filter(line -> line.number() > row).toList();
    }

    /** What a column's first rows below this one hold, leaving out the empty cells. */
    List<String> column(int place, int row) {
        return lines.stream()
                .filter(line -> line.number() > row)
                .limit(2 * TOP)
                .map(line -> line.at(place).text())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** The same rows, cut to some columns. */
    Sample between(int from, int to) {
        return new Sample(
                grid,
                lines.stream()
                        .map(line -> line.between(from, to))
                        .filter(line -> !line.blankFrom(0))
                        .toList());
    }

    /** Whether most of what the column holds below this row is such, apart from repeats of its header. */
    boolean holds(int place, int row, Predicate<String> such) {
        String header = row(row).at(place).text();
        List<String> values = column(place, row).stream()
                .filter(text -> !Words.saysNothing(text) && (!text.equals(header) || such.test(text)))
                .toList();
        return 2 * values.stream().filter(such).count() > values.size();
    }

    int filledCells() {
        return lines.stream().mapToInt(line -> line.filled().size()).sum();
    }

    /** What stands above a row, the nearest first, and then the sheet's name. */
    List<String> titlesAbove(int row) {
        List<String> titles = new ArrayList<>(List.of(sheet()));
        top().stream()
                .filter(line -> line.number() < row)
                .forEach(line -> titles.add(0, Words.shorten(String.join(" ", line.filled()))));
        return titles;
    }

    /** High under the delimiter that splits most rows alike, and then into the most cells. */
    long regularity() {
        return top().stream()
                .map(line -> line.cells().size())
                .filter(size -> size > 1)
                .collect(Collectors.groupingBy(size -> size, Collectors.counting()))
                .entrySet()
                .stream()
                .mapToLong(size -> size.getValue() * 10_000 + Math.min(size.getKey(), 9_999))
                .max()
                .orElse(0);
    }

    public String sheet() {
        return requireNonNullElse(grid.source().sheet(), "");
    }
}
