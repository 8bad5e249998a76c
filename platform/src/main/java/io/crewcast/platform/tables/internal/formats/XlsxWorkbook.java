package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Lists an xlsx workbook's sheets. Its library passes over merged cells and refuses dates stored as text, so both are found here. */
final class XlsxWorkbook {
    private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);
    private static final Pattern MERGE =
            Pattern.compile("mergeCell\\s[^<>]{0,100}?ref=[\"']([A-Z]{1,3}\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");
    private static final Pattern DATE_AS_TEXT = Pattern.compile("([<:]c\\s[^<>]{0,100}?\\bt=[\"'])d(?=[\"'])");
    private static final Pattern RELATIONSHIP = Pattern.compile("Relationship\\s[^<>]{0,1000}");
    private static final Pattern TARGET = Pattern.compile("Target=[\"'][^\"']*?(worksheets/[^\"']+)");
    private static final Pattern ID = Pattern.compile("\\bId=[\"']([^\"']+)");

    /** By the name of a sheet's part, from "worksheets/" on. */
    private final Map<String, List<Merge>> merges = new HashMap<>();

    private int mergeCount;
    private boolean hasDatesAsText;

    private XlsxWorkbook() {}

    static List<Tab> tabs(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Archive.requireWithinLimits(zip, name -> !name.contains("worksheets/") && !name.contains("media/"));
            XlsxWorkbook found = new XlsxWorkbook();
            for (ZipEntry entry : zip.stream().filter(XlsxWorkbook::isSheet).toList()) {
                String part = entry.getName().substring(entry.getName().indexOf("worksheets/"));
                Archive.stream(zip, entry, xml -> found.search(part, xml));
            }
            return found.tabs(found.opener(file, zip), partsById(zip));
        }
    }

    private List<Tab> tabs(XlsxSheet.Opener opener, Map<String, String> parts) throws IOException {
        try (ReadableWorkbook workbook = opener.open()) {
            return workbook.getSheets()
                    .map(sheet -> new Tab(
                            Merge.filledDown(new XlsxSheet(opener, sheet.getName()), mergesOf(sheet, parts)),
                            sheet.getVisibility() == SheetVisibility.VISIBLE))
                    .toList();
        }
    }

    private List<Merge> mergesOf(Sheet sheet, Map<String, String> parts) {
        return merges.getOrDefault(parts.getOrDefault(sheet.getId(), ""), List.of());
    }

    private void search(String part, String xml) {
        hasDatesAsText |= (xml.contains("t=\"d\"") || xml.contains("t='d'"))
                && DATE_AS_TEXT.matcher(xml).find();
        if (xml.contains("mergeCell")) {
            MERGE.matcher(xml).results().forEach(range -> {
                CellAddress first = new CellAddress(range.group(1));
                int lastRow = Integer.parseInt(range.group(2));
                if (lastRow > first.getRow() + 1) {
                    if (++mergeCount > HeldGrid.MOST_CELLS) {
                        throw new InvalidInput(
                                "the file",
                                "has more than " + HeldGrid.MOST_CELLS + " merged cells. Import it in parts");
                    }
                    merges.computeIfAbsent(part, any -> new ArrayList<>())
                            .add(new Merge(first.getRow() + 1, lastRow, first.getColumn()));
                }
            });
        }
    }

    private XlsxSheet.Opener opener(Path file, ZipFile zip) throws IOException {
        if (!hasDatesAsText) {
            return () -> new ReadableWorkbook(file.toFile(), WITH_FORMATS);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream copy = Archive.copyTo(bytes)) {
            for (ZipEntry entry : zip.stream()
                    .filter(part -> !part.getName().contains("media/"))
                    .toList()) {
                copy.putNextEntry(new ZipEntry(entry.getName()));
                Archive.stream(
                        zip,
                        entry,
                        xml -> copy.write(
                                (isSheet(entry) ? DATE_AS_TEXT.matcher(xml).replaceAll("$1str") : xml)
                                        .getBytes(StandardCharsets.ISO_8859_1)));
            }
        }
        byte[] mended = bytes.toByteArray();
        return () -> new ReadableWorkbook(new ByteArrayInputStream(mended), WITH_FORMATS);
    }

    private static Map<String, String> partsById(ZipFile zip) throws IOException {
        Map<String, String> parts = new HashMap<>();
        RELATIONSHIP
                .matcher(Archive.text(zip, "xl/_rels/workbook.xml.rels"))
                .results()
                .forEach(tag -> {
                    Matcher id = ID.matcher(tag.group());
                    Matcher target = TARGET.matcher(tag.group());
                    if (id.find() && target.find()) {
                        parts.put(id.group(1), target.group(1));
                    }
                });
        return parts;
    }

    private static boolean isSheet(ZipEntry entry) {
        return entry.getName().contains("worksheets/") && entry.getName().endsWith(".xml");
    }
}
