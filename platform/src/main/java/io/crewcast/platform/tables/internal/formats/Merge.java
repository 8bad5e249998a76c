package io.crewcast.platform.tables.internal.formats;

import io.crewcast.platform.tables.internal.cells.Cell;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A cell that is merged over several rows, and counts in each. One that is merged across columns stays in the first, as a
 * title should.
 *
 * @param place its first column, from 0
 */
record Merge(int firstRow, int lastRow, int place) {
    static Grid filledDown(Grid grid, List<Merge> merges) {
        List<Merge> tall = merges.stream()
                .filter(merge -> merge.lastRow > merge.firstRow)
                .sorted(Comparator.comparingInt(Merge::firstRow))
                .toList();
        return tall.isEmpty() ? grid : ChangedGrid.of(grid, () -> new Filling(tall));
    }

    private static final class Filling implements UnaryOperator<Grid.Line> {
        private record Open(int lastRow, Cell value) {}

        private final Deque<Merge> coming;
        private final Map<Integer, Open> byPlace = new HashMap<>();

        Filling(List<Merge> inOrder) {
            coming = new ArrayDeque<>(inOrder);
        }

        @Override
        public Grid.Line apply(Grid.Line line) {
            byPlace.values().removeIf(open -> open.lastRow < line.number());
            List<Cell> cells = new ArrayList<>(line.cells());
            byPlace.forEach((place, open) -> Cell.put(cells, place, open.value));
            while (!coming.isEmpty() && coming.getFirst().firstRow <= line.number()) {
                Merge merge = coming.removeFirst();
                if (merge.firstRow == line.number() && !line.at(merge.place).isEmpty()) {
                    byPlace.put(merge.place, new Open(merge.lastRow, line.at(merge.place)));
                }
            }
            // A row that holds nothing of its own is no record.
            return line.blankFrom(0) ? line : new Grid.Line(line.number(), cells);
        }
    }
}
