package io.crewcast.platform.tables.internal.formats;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.TableReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its content. A workbook's library is loaded only when such a file is met. */
public final class Grids {
    private static final int HEAD_BYTES = 512;
    private static final Pattern MARKUP =
            Pattern.compile("(?is)[\\uFEFF\\s]*<(\\?xml|!doctype|html|table|meta|head)\\b.*");

    private Grids() {}

    /** A text file under each delimiter. Of a workbook, the sheet that was asked for, or else every visible one. */
    public static List<Grid> readings(Path file, ReadOptions options) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidInput("the path", "is a folder, but must be a table");
        }
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        }
        if (Encodings.startsWith(head, 'P', 'K', 3, 4)) {
            return Archive.isOpenDocument(file)
                    ? sheets("ods", () -> OdsWorkbook.tabs(file), options.sheet())
                    : sheets("xlsx", () -> XlsxWorkbook.tabs(file), options.sheet());
        }
        if (Encodings.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            return sheets("xls", () -> XlsWorkbook.tabs(file), options.sheet());
        }
        Charset encoding = Encodings.detect(file, head, options.encoding());
        if (MARKUP.matcher(new String(head, encoding)).matches()) {
            throw new InvalidInput(
                    "the file",
                    "is a web page or XML, whatever its name. Open it in a spreadsheet, and save it as xlsx or CSV");
        }
        if (!Encodings.decodes(file, encoding)) {
            throw new InvalidInput(
                    "the file",
                    "is not %s text. Name its encoding with the option %s".formatted(encoding, ReadOptions.ENCODING));
        }
        return TextGrid.readings(file, encoding);
    }

    public static InvalidInput tooManyRows() {
        return new InvalidInput("the file", "has more than " + TableReader.MOST_ROWS + " rows. Import it in parts");
    }

    static InvalidInput damaged(String format) {
        return new InvalidInput("the file", "is not a readable " + format + " workbook. Save it again as xlsx or CSV");
    }

    static InvalidInput locked() {
        return new InvalidInput("the file", "has a password. Save it without one");
    }

    private interface Workbook {
        List<Tab> tabs() throws IOException;
    }

    private static List<Grid> sheets(String format, Workbook workbook, @Nullable String asked) {
        List<Tab> tabs;
        try {
            tabs = workbook.tabs();
        } catch (InvalidInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(format);
        }
        if (tabs.isEmpty()) {
            throw damaged(format);
        }
        List<Grid> chosen = tabs.stream()
                .filter(tab -> asked == null ? tab.visible() : asked.equalsIgnoreCase(tab.name()))
                .map(Tab::grid)
                .toList();
        if (chosen.isEmpty()) {
            throw new InvalidInput(
                    ReadOptions.SHEET,
                    "must be one of " + tabs.stream().map(Tab::name).toList());
        }
        return chosen;
    }
}
