package io.crewcast.platform.tables.internal.layouts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.Column;
import io.crewcast.platform.tables.Layout;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.internal.cells.Words;
import io.crewcast.platform.tables.internal.formats.Grid;
import io.crewcast.platform.tables.internal.formats.Grids;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A table found in a file: the grid that holds it, and its header. */
public record Located(Grid grid, Header header) {
    private static final int ROWS_SEARCHED = 100;
    private static final Comparator<Located> BEST_FIRST = Comparator.comparing(
                    (Located found) -> found.header.missing().size())
            .thenComparing(found -> -found.header.matches().size());

    public static Located in(Path file, Layout<?> layout, ReadOptions options) throws IOException {
        List<Located> found = new ArrayList<>();
        InvalidInput damage = null;
        for (Grid grid : Grids.readings(file, options)) {
            List<Located> rows = new ArrayList<>();
            try (Grid.Cursor cursor = grid.open()) {
                for (Grid.Line line; rows.size() < ROWS_SEARCHED && (line = cursor.next()) != null; ) {
                    rows.add(new Located(grid, Header.of(line, layout.columns())));
                }
            } catch (InvalidInput e) {
                // Under the wrong delimiter any text can look damaged. The right one meets this again when it is read.
                damage = e;
            }
            rows.stream()
                    .filter(row -> !row.header.matches().isEmpty())
                    .min(BEST_FIRST)
                    .ifPresent(found::add);
        }
        if (found.isEmpty()) {
            List<String> needed = layout.columns().stream()
                    .filter(Column::required)
                    .map(Column::name)
                    .toList();
            throw requireNonNullElse(
                    damage,
                    new InvalidInput(
                            "the file",
                            "has no header. One of its first " + ROWS_SEARCHED + " rows must name the columns "
                                    + String.join(", ", needed)));
        }
        Located chosen = choose(found, layout.name());
        return new Located(chosen.grid, chosen.header.requireUsable());
    }

    private static Located choose(List<Located> found, String table) {
        List<Located> sheets = found.stream()
                .filter(one -> !one.grid.isText() && one.header.missing().isEmpty())
                .toList();
        if (sheets.size() < 2) {
            return Collections.min(found, BEST_FIRST);
        }
        List<String> names = sheets.stream()
                .map(one -> requireNonNull(one.grid.source().sheet()))
                .toList();
        int named = names.stream().map(Words::fold).toList().indexOf(Words.fold(table));
        if (named < 0) {
            throw new InvalidInput(
                    "the file",
                    "has %s on each of the sheets %s. Choose one with the option %s"
                            .formatted(table, names, ReadOptions.SHEET));
        }
        return sheets.get(named);
    }
}
