package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Trims an ods workbook's XML to what is read, and counts its cells. The library makes an object of every cell, and a few
 * bytes can repeat one a billion times, as spreadsheets do to pad each sheet to its full size.
 */
final class OdsContent {
    /** The library passes over a longer repeat without a word. */
    private static final int LONGEST_REPEAT = 10_000;

    private static final String IN_TAG = "[^<>]{0,2000}?";
    private static final Pattern TAG =
            Pattern.compile("<(/?)(table:(?:covered-)?table(?:-row|-cell)?)(?=[\\s/>])([^<>]*+)>");
    private static final Pattern REPEAT = Pattern.compile("table:number-(?:rows|columns)-repeated=[\"']([^\"']*)");
    private static final Pattern ROWS_SPANNED = Pattern.compile("table:number-rows-spanned=[\"']([^\"']*)");
    private static final Pattern SPAN = Pattern.compile("table:number-(?:rows|columns)-spanned=[\"'][^\"']*[\"']");

    private record Edit(Pattern find, String put) {
        Edit(String find, String put) {
            this(Pattern.compile(find), put);
        }
    }

    private static final List<Edit> EDITS = List.of(
            // Only a sheet's own style matters, which may hide it. The library stumbles over some fonts and colours.
            new Edit("style:family=[\"']table-(?:cell|row|column)[\"']", "style:family=\"unused\""),
            new Edit("<table:table-column\\s" + IN_TAG + "/>", ""),
            new Edit("\\stext:c=[\"']\\d{3,}[\"']", ""),
            // An id that is shown as 007 stays so.
            new Edit(
                    "office:value-type=\"float\"(?=" + IN_TAG + "><text:p>0\\d+</text:p>)",
                    "office:value-type=\"string\""));

    private final StringBuilder kept = new StringBuilder();
    private final List<List<Merge>> merges = new ArrayList<>();

    /** They are kept only if something follows them. */
    private long blankRows;

    private long cellsOfEarlierSheets;
    private long rows;
    private long width;

    private OdsContent() {}

    static OdsContent of(String xml) {
        String edited = xml;
        for (Edit edit : EDITS) {
            edited = edit.find.matcher(edited).replaceAll(edit.put);
        }
        OdsContent content = new OdsContent();
        content.read(edited);
        return content;
    }

    /** It has no merged cells, so that they are treated as in the other formats. */
    String xml() {
        return SPAN.matcher(kept).replaceAll("");
    }

    /** By sheet. */
    List<List<Merge>> merges() {
        return merges;
    }

    private void read(String xml) {
        Matcher tag = TAG.matcher(xml);
        int from = 0;
        while (tag.find(from)) {
            kept.append(xml, from, tag.start());
            if (tag.group(2).equals("table:table-row") && tag.group(1).isEmpty()) {
                from = readRow(xml, tag);
            } else {
                if (tag.group(2).equals("table:table") && tag.group(1).isEmpty()) {
                    merges.add(new ArrayList<>());
                    cellsOfEarlierSheets += rows * width;
                    rows = 0;
                    width = 0;
                    blankRows = 0;
                }
                kept.append(tag.group());
                from = tag.end();
            }
        }
        kept.append(xml, from, xml.length());
    }

    /** The matcher stands on the row's first tag. Says where the row ends. */
    private int readRow(String xml, Matcher tag) {
        int start = tag.start();
        long times = count(REPEAT, tag.group(3));
        boolean open = !tag.group(3).endsWith("/");
        int lastFilled = -1;
        long columns = 0;
        long filledColumns = 0;
        while (open) {
            if (!tag.find()) {
                throw Grids.damaged("ods");
            }
            open = !tag.group(2).equals("table:table-row");
            if (open && tag.group(1).isEmpty()) {
                int spanned = count(ROWS_SPANNED, tag.group(3));
                if (spanned > 1) {
                    int row = (int) (rows + blankRows + 1);
                    merges.get(merges.size() - 1).add(new Merge(row, row + spanned - 1, (int) columns));
                }
                columns += count(REPEAT, tag.group(3));
            }
            if (open && (!tag.group(1).isEmpty() || tag.group(3).contains("office:value"))) {
                lastFilled = tag.end();
                filledColumns = columns;
            }
        }
        if (lastFilled < 0) {
            blankRows += times;
            return tag.end();
        }
        rows += blankRows + times;
        width = Math.max(width, filledColumns);
        HeldGrid.requireFew(
                cellsOfEarlierSheets + Math.min(rows, Integer.MAX_VALUE) * Math.min(width, Integer.MAX_VALUE));
        if (times > LONGEST_REPEAT || width > LONGEST_REPEAT) {
            throw new InvalidInput(
                    "the file",
                    "has over " + LONGEST_REPEAT + " columns, or repeats a row as often. Save it as xlsx or CSV");
        }
        for (; blankRows > 0; blankRows -= Math.min(blankRows, LONGEST_REPEAT)) {
            kept.append("<table:table-row table:number-rows-repeated=\"%s\"/>"
                    .formatted(Math.min(blankRows, LONGEST_REPEAT)));
        }
        kept.append(xml, start, lastFilled).append("</table:table-row>");
        return tag.end();
    }

    private static int count(Pattern attribute, String attributes) {
        Matcher count = attribute.matcher(attributes);
        return attributes.contains("table:number-") && count.find() ? Math.max(1, Integer.parseInt(count.group(1))) : 1;
    }
}
