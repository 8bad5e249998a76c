package io.crewcast.platform.tables.internal.formats;

import com.github.miachm.sods.OfficeCurrency;
import com.github.miachm.sods.OfficePercentage;
import com.github.miachm.sods.Sheet;
import com.github.miachm.sods.SpreadSheet;
import io.crewcast.platform.tables.internal.cells.Cell;
import io.crewcast.platform.tables.internal.cells.Memo;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** An OpenDocument spreadsheet, as LibreOffice saves it. */
final class OdsWorkbook {
    private static final String CONTENT = "content.xml";
    private static final String MANIFEST = "META-INF/manifest.xml";
    private static final String TYPE = "application/vnd.oasis.opendocument.spreadsheet";
    private static final Pattern ERROR = Pattern.compile("#[A-Z/0]+[!?]|#N/A|Err:\\d+");

    private final SheetCells cells = new SheetCells(false);
    private final List<Tab> tabs = new ArrayList<>();
    private final List<Grid.Line> lines = new ArrayList<>();
    private final List<Merge> merges = new ArrayList<>();
    private final Memo<Cell> texts = new Memo<>();
    private long characters;

    private OdsWorkbook() {}

    static List<Tab> tabs(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Archive.requireWithinLimits(zip, MANIFEST::equals);
            if (Archive.text(zip, MANIFEST).contains("encryption-data")) {
                throw Grids.locked();
            }
            OdsWorkbook workbook = new OdsWorkbook();
            OdsContent content = new OdsContent(workbook::add);
            Archive.stream(zip, zip.getEntry(CONTENT), content::take);
            content.end();
            return workbook.tabs;
        }
    }

    private void add(OdsContent.Batch batch) {
        Sheet sheet = parse(batch.xml());
        for (int i = 0; i < batch.rows().size(); i++) {
            OdsContent.Row row = batch.rows().get(i);
            List<Cell> values = Arrays.stream(
                            sheet.getRange(i, 0, 1, row.width()).getValues()[0])
                    .map(this::read)
                    .toList();
            IntStream.range(0, row.times()).forEach(copy -> lines.add(new Grid.Line(row.number() + copy, values)));
        }
        merges.addAll(batch.merges());
        if (batch.endsItsSheet()) {
            tabs.add(new Tab(
                    Merge.filledDown(HeldGrid.of("ods", sheet.getName(), List.copyOf(lines)), merges),
                    !sheet.isHidden()));
            lines.clear();
            merges.clear();
        }
    }

    private static Sheet parse(String xml) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ZipOutputStream copy = Archive.copyTo(bytes)) {
                copy.putNextEntry(new ZipEntry("mimetype"));
                copy.write(TYPE.getBytes(StandardCharsets.ISO_8859_1));
                copy.putNextEntry(new ZipEntry(CONTENT));
                copy.write(xml.getBytes(StandardCharsets.ISO_8859_1));
            }
            return new SpreadSheet(new ByteArrayInputStream(bytes.toByteArray())).getSheet(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Cell read(@Nullable Object value) {
        if (value instanceof Double number) {
            return cells.number(number, 0, "");
        } else if (value instanceof OfficePercentage share) {
            return cells.number(share.getValue(), 0, "%");
        } else if (value instanceof OfficeCurrency money) {
            return cells.number(money.getValue(), 0, "");
        } else if (value instanceof Duration time) {
            return cells.number((double) time.toMillis() / Duration.ofDays(1).toMillis(), 0, "h:mm");
        } else if (value instanceof LocalDate day) {
            return Cell.typed(day.atStartOfDay().toString());
        }
        return texts.get(Objects.toString(value, ""), this::text);
    }

    private Cell text(String text) {
        characters += text.length();
        if (characters > Archive.MOST_HELD) {
            throw Archive.tooLarge();
        }
        return ERROR.matcher(text).matches() ? new Cell(text, Cell.Type.ERROR) : Cell.typed(text);
    }
}
