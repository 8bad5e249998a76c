package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Cuts an ods workbook's XML into small documents, without its blank rows and trailing cells. The library makes an object of
 * every cell of a document, and a few bytes can repeat one a billion times, as spreadsheets do to pad each sheet.
 */
final class OdsContent {
    /** The library passes over a longer repeat without a word. */
    private static final int MOST_COLUMNS = 10_000;

    /** Of a row, and of the styles before the first. */
    private static final long MOST_PENDING = 8 * Archive.MEGABYTE;

    private static final String ROW_END = "</table:table-row>";
    private static final Pattern ROOT = Pattern.compile("<office:document-content[^<>]*+>");
    private static final Pattern TAG =
            Pattern.compile("<(/?)(table:(?:covered-)?table(?:-row|-cell)?)(?=[\\s/>])([^<>]*+)>");
    private static final Pattern REPEAT = Pattern.compile("table:number-(?:rows|columns)-repeated=[\"']([^\"']*)");
    private static final Pattern ROWS_SPANNED = Pattern.compile("table:number-rows-spanned=[\"']([^\"']*)");

    /** Only a sheet's own style matters, which may hide it. The library stumbles over some fonts and colours. */
    private static final Pattern SHEET_STYLE =
            Pattern.compile("<style:style\\s[^<>]*+>\\s*+<style:table-properties\\s[^<>]*+>");

    /** Merged cells are treated as in the other formats, and a count of spaces can be a billion too. */
    private static final Pattern UNWANTED =
            Pattern.compile("table:number-(?:rows|columns)-spanned=[\"'][^\"']*[\"']|text:c=[\"']\\d{3,}[\"']");

    /** An id that is shown as 007 stays so. */
    private static final Pattern PADDED_NUMBER =
            Pattern.compile("office:value-type=\"float\"(?=[^<>]{0,2000}><text:p>0\\d+</text:p>)");

    /** A row that holds something, and stands so many times from this number on. */
    record Row(int number, int times, int width) {}

    /** A document with some rows of one sheet, each once. Its text has a character for each byte. */
    record Batch(String xml, List<Row> rows, List<Merge> merges, boolean endsItsSheet) {}

    private final Consumer<Batch> batches;
    private final StringBuilder pending = new StringBuilder();
    private final StringBuilder kept = new StringBuilder();
    private final List<Row> rows = new ArrayList<>();
    private final List<Merge> merges = new ArrayList<>();
    private String head = "";

    /** The open sheet's first tag. Empty between sheets. */
    private String sheet = "";

    private long lastRow;
    private long cells;

    OdsContent(Consumer<Batch> batches) {
        this.batches = batches;
    }

    /** Takes the next piece of the XML, which does not end inside a tag. */
    void take(String piece) {
        int rowEnd = piece.lastIndexOf(ROW_END);
        int cut = rowEnd < 0 ? 0 : rowEnd + ROW_END.length();
        if (cut > 0) {
            read(pending + piece.substring(0, cut));
            pending.setLength(0);
        }
        if (pending.append(piece, cut, piece.length()).length() > MOST_PENDING) {
            throw new InvalidInput(
                    "the file",
                    "has a row, or styles, of more than %d MB. Save it as xlsx or CSV"
                            .formatted(MOST_PENDING / Archive.MEGABYTE));
        }
    }

    void end() {
        read(pending.toString());
        if (!sheet.isEmpty()) {
            throw Grids.damaged("ods");
        }
    }

    private void read(String xml) {
        if (head.isEmpty()) {
            head = headOf(xml);
        }
        Matcher tag = TAG.matcher(xml);
        while (tag.find()) {
            boolean opens = tag.group(1).isEmpty();
            if (opens && tag.group(2).equals("table:table-row")) {
                readRow(xml, tag);
            } else if (tag.group(2).equals("table:table")) {
                if (opens) {
                    sheet = tag.group().replaceFirst("/>$", ">");
                    lastRow = 0;
                }
                if (!opens || tag.group(3).endsWith("/")) {
                    pass(true);
                    sheet = "";
                }
            }
        }
        if (!rows.isEmpty()) {
            pass(false);
        }
    }

    private static String headOf(String xml) {
        return ROOT.matcher(xml).results().findFirst().orElseThrow().group()
                + "<office:automatic-styles>"
                + SHEET_STYLE
                        .matcher(xml)
                        .results()
                        .map(MatchResult::group)
                        .map(style -> style.replaceFirst("/?>$", "/></style:style>"))
                        .collect(Collectors.joining())
                + "</office:automatic-styles><office:body><office:spreadsheet>";
    }

    /** The matcher stands on the row's first tag, and is left on its last. */
    private void readRow(String xml, Matcher tag) {
        int start = tag.end();
        int times = count(REPEAT, tag.group(3));
        int number = (int) Math.min(lastRow + 1, Integer.MAX_VALUE / 2);
        boolean open = !tag.group(3).endsWith("/");
        int end = start;
        long columns = 0;
        long width = 0;
        while (open) {
            if (!tag.find()) {
                throw Grids.damaged("ods");
            }
            open = !tag.group(2).equals("table:table-row");
            if (open && tag.group(1).isEmpty()) {
                int spanned = count(ROWS_SPANNED, tag.group(3));
                if (spanned > 1 && columns < MOST_COLUMNS) {
                    HeldGrid.requireFew(++cells);
                    merges.add(new Merge(number, number + spanned - 1, (int) columns));
                }
                columns += count(REPEAT, tag.group(3));
            }
            if (open && (!tag.group(1).isEmpty() || tag.group(3).contains("office:value"))) {
                end = tag.end();
                width = columns;
            }
        }
        lastRow += times;
        if (width > MOST_COLUMNS) {
            throw new InvalidInput("the file", "has more than " + MOST_COLUMNS + " columns. Save it as xlsx or CSV");
        }
        if (width > 0) {
            cells += times * width;
            HeldGrid.requireFew(cells);
            rows.add(new Row(number, times, (int) width));
            kept.append("<table:table-row>").append(xml, start, end).append(ROW_END);
        }
    }

    private void pass(boolean endsItsSheet) {
        String edited =
                PADDED_NUMBER.matcher(UNWANTED.matcher(kept).replaceAll("")).replaceAll("office:value-type=\"string\"");
        batches.accept(new Batch(
                head + sheet + edited + "</table:table></office:spreadsheet></office:body></office:document-content>",
                List.copyOf(rows),
                List.copyOf(merges),
                endsItsSheet));
        kept.setLength(0);
        rows.clear();
        merges.clear();
    }

    private static int count(Pattern attribute, String attributes) {
        Matcher count = attribute.matcher(attributes);
        return attributes.contains("table:number-") && count.find() ? Math.max(1, Integer.parseInt(count.group(1))) : 1;
    }
}
