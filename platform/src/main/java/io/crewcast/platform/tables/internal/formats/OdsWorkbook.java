package io.crewcast.platform.tables.internal.formats;

import com.github.miachm.sods.OfficeCurrency;
import com.github.miachm.sods.OfficePercentage;
import com.github.miachm.sods.Sheet;
import com.github.miachm.sods.SpreadSheet;
import io.crewcast.platform.tables.internal.cells.Cell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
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
    private static final String TYPE = "mimetype";
    private static final Pattern ERROR = Pattern.compile("#[A-Z/0]+[!?]|#N/A|Err:\\d+");

    private final SheetCells cells = new SheetCells(false);

    private OdsWorkbook() {}

    static List<Tab> tabs(Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        List<List<Merge>> merges;
        try (ZipFile zip = new ZipFile(file.toFile());
                ZipOutputStream copy = Archive.copyTo(bytes)) {
            Archive.requireWithinLimits(zip, name -> name.endsWith(".xml") || name.equals(TYPE));
            if (Archive.text(zip, "META-INF/manifest.xml").contains("encryption-data")) {
                throw Grids.locked();
            }
            OdsContent content = OdsContent.of(Archive.text(zip, CONTENT));
            merges = content.merges();
            copy.putNextEntry(new ZipEntry(TYPE));
            copy.write(Archive.text(zip, TYPE).getBytes(StandardCharsets.ISO_8859_1));
            copy.putNextEntry(new ZipEntry(CONTENT));
            copy.write(content.xml().getBytes(StandardCharsets.ISO_8859_1));
        }
        List<Sheet> sheets = new SpreadSheet(new ByteArrayInputStream(bytes.toByteArray())).getSheets();
        OdsWorkbook workbook = new OdsWorkbook();
        return IntStream.range(0, sheets.size())
                .mapToObj(i -> new Tab(
                        Merge.filledDown(workbook.grid(sheets.get(i)), merges.get(i)),
                        !sheets.get(i).isHidden()))
                .toList();
    }

    /** The library looks for a row from the top each time, so each is removed once it is read. */
    private Grid grid(Sheet sheet) {
        List<Grid.Line> lines = new ArrayList<>();
        for (int number = 1; sheet.getMaxRows() > 0 && sheet.getMaxColumns() > 0; number++) {
            Object[] values = sheet.getRange(0, 0, 1, sheet.getMaxColumns()).getValues()[0];
            lines.add(
                    new Grid.Line(number, Arrays.stream(values).map(this::read).toList()));
            sheet.deleteRow(0);
        }
        return HeldGrid.of("ods", sheet.getName(), lines);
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
        String text = Objects.toString(value, "");
        return ERROR.matcher(text).matches() ? new Cell(text, Cell.Type.ERROR) : Cell.typed(text);
    }
}
