package io.crewcast.platform.tables.internal.cells;

import java.text.Normalizer;
import java.util.List;

/** A cell's content. A workbook's numbers are written with a point whatever its locale, and its dates in ISO 8601. */
public record Cell(String text, Type type) {
    public static final Cell EMPTY = new Cell("", Type.TEXT);

    public enum Type {
        TEXT,
        NUMBER,
        /** A number that the workbook shows as a percentage: 0.1 for 10%. */
        PERCENTAGE,
        ERROR
    }

    /** Trims what cannot be seen, and composes accents, so that ids which look alike are alike. */
    public static Cell typed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && invisible(text.charAt(from))) {
            from++;
        }
        while (from < to && invisible(text.charAt(to - 1))) {
            to--;
        }
        String trimmed = text.substring(from, to).replace('\u00a0', ' ');
        return from == to ? EMPTY : new Cell(Normalizer.normalize(trimmed, Normalizer.Form.NFC), Type.TEXT);
    }

    /** Lengthens the row as far as is needed. */
    public static void put(List<Cell> row, int place, Cell cell) {
        while (row.size() <= place) {
            row.add(EMPTY);
        }
        row.set(place, cell);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    private static boolean invisible(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
