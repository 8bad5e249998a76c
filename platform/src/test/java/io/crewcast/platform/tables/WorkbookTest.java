package io.crewcast.platform.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest extends ExportReading {
    private static final String SIGN_INS = """
            Log
            Date,Driver
            2026-03-12,ann
            ^,bo
            2026-03-13,ann
            2026-03-16,bo
            """;

    @ParameterizedTest
    @EnumSource
    void aMergedCellCountsInEachOfItsRowsAndAHiddenSheetInNone(Workbooks format) throws IOException {
        Path file = write(format, ".Old\nDate,Driver\n2026-03-10,cy\n2026-03-11,cy", SIGN_INS);

        assertReadTwice(file, "");
        assertThat(report.source().format()).isEqualToIgnoringCase(format.name());
        assertThat(came(file, options("sheet=.old"))).hasSize(2);
    }

    @ParameterizedTest
    @EnumSource
    void aRegistersHeaderMayBeMergedOverTwoRows(Workbooks format) throws IOException {
        assertReadTwice(write(format, """
                March
                Name,2026-03-12,,2026-03-13,,2026-03-16,
                ^,In,Out,In,Out,In,Out
                ann,08:57,17:00,09:00,17:00,,
                bo,09:00,17:00,,,09:00,17:00
                """), "");
        assertThat(report.warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void eachWorkerMayHaveASheet(Workbooks format) throws IOException {
        String top = "\nUren\n\nWeek 1,Datum,Aantal uren\n";
        Path file = write(
                format,
                "Totaal" + top + ",2026-03-12,16\n,2026-03-13,8\n,2026-03-14,1\n,2026-03-16,8",
                "ann" + top + "do,2026-03-12,8\nvr,2026-03-13,8\nWeek 2,Datum,Aantal uren\nma,2026-03-16,",
                "bo" + top + ",2026-03-12,08:00\n,2026-03-16,07:30");

        assertThatThrownBy(() -> read(file, ReadOptions.DETECT)).hasMessageContaining("--column \"worker=(sheet)\"");
        assertReadTwice(file, "column=worker=(sheet)");
    }

    @ParameterizedTest
    @EnumSource
    void aClocksPunchesOutrankItsSchedule(Workbooks format) throws IOException {
        Path file = write(
                format, "Schedule\nName,2026-03-12,2026-03-13,2026-03-16" + "\nann,1,1,1\nbo,1,1,1".repeat(10), """
                Exceptions
                Stat.Date:,2026-03-12 ~ 2026-03-16
                ID,Name,Date,First time zone,,Second time zone,,Absence(Min)
                ^,^,^,On-duty,Off-duty,On-duty,Off-duty,^
                1,ann,2026-03-12,08:50,,,,0
                1,ann,2026-03-13,,17:00,,,0
                1,ann,2026-03-16,,,,,480
                2,bo,2026-03-12,,,,17:00,0
                2,bo,2026-03-16,09:00,17:00,,,0
                """);

        assertReadTwice(file, "");
        assertReadTwice(file, "column=present=4+5+6+7");
    }

    @ParameterizedTest
    @EnumSource
    void aFolderMayHoldAnyFormat(Workbooks format) throws IOException {
        String ending = "." + format.name().toLowerCase(Locale.ROOT);
        format.write(folder.resolve("workers" + ending), "a\nWorker,Cost,Joined\nann,2.5,2026-03-01\nbo,3,");
        format.write(folder.resolve("tasks" + ending), "a\ntask,site,quality_target,budget\ntill,shop,1,10");
        format.write(folder.resolve("history" + ending), SIGN_INS);

        var campaign = CampaignFolder.read(folder, options("site=shop"));

        assertThat(campaign.workers()).map(Worker::cost).containsExactly(2.5, 3.0);
        assertThat(campaign.history()).hasSize(4);
    }

    @ParameterizedTest
    @EnumSource
    void aFileThatIsCutShortIsNamedAsDamaged(Workbooks format) throws IOException {
        Path file = write(format, SIGN_INS);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));

        assertRefused(file, "is not a readable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "T00:00:00", "T00:00:00.000Z"})
    void datesMayBeStoredAsText(String time) throws IOException {
        Path file = edited(
                write(Workbooks.XLSX, SIGN_INS),
                xml -> Pattern.compile("t=\"n\"><v>(\\d+)[.0]*</v>")
                        .matcher(xml)
                        .replaceAll(cell ->
                                "t=\"d\"><v>" + LocalDate.of(1899, 12, 30).plusDays(Integer.parseInt(cell.group(1)))
                                        + time + "</v>"));

        assertReadTwice(file, "time-zone=America/Chicago");
    }

    @Test
    void anOdsSheetMayBePaddedToItsFullSize() throws IOException {
        String padding = "<table:table-cell table:number-columns-repeated=\"16000\"/>";
        Path file = ods(row(1, text("Name") + text("Date") + padding)
                + row(20_000, padding)
                + row(
                        2,
                        "<table:table-cell office:value-type=\"float\" office:value=\"7\"><text:p>007</text:p></table:table-cell>"
                                + text("2026-03-12")
                                + padding)
                + row(1_000_000, padding));

        assertThat(came(file, ReadOptions.DETECT)).containsExactly("2026-03-12 007");
    }

    @Test
    void anOdsFileCannotRepeatOrUnpackBeyondTheLimits() throws IOException {
        String wide =
                text("x").replace("<table:table-cell", "<table:table-cell table:number-columns-repeated=\"9000\"");

        assertRefused(ods(row(9_000, wide)), "more than 1000000 cells");
        assertRefused(ods(row(1, wide + wide)), "more than 10000 columns");
        assertRefused(ods(row(1, text("x".repeat(9 << 20)))), "more than 8 MB");
    }

    @Test
    void aLongOdsSheetKeepsEachRowInItsPlace() throws IOException {
        String rows = IntStream.range(0, 3_000)
                .mapToObj(i -> row(1, text("é" + i) + text(i == 2_900 ? "soon" : "2026-03-12")) + row(2, ""))
                .collect(Collectors.joining());

        assertThat(came(ods(row(1, text("Name") + text("Date")) + rows), ReadOptions.DETECT))
                .hasSize(2_999)
                .contains("2026-03-12 é2999");
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("In row 8702, time is 'soon'"));
    }

    @Test
    void anXlsFileCannotHoldMoreCellsThanTheLimit() throws IOException {
        Path file = folder.resolve("sparse");
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet();
            IntStream.range(0, 8_000)
                    .forEach(row -> sheet.createRow(row).createCell(255).setCellValue(1));
            book.write(file.toFile());
        }

        assertRefused(file, "more than 1000000 cells");
    }

    @Test
    void anXlsFormulaIsReadAsItsSavedResult() throws IOException {
        Path file = folder.resolve("formulas");
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet();
            List<List<String>> rows = List.of(
                    List.of("\"Name\"", "\"Date\"", "\"Present\""),
                    List.of("\"a\"&\"nn\"", "DATE(2026,3,12)", "1=1"),
                    List.of("\"bo\"", "DATE(2026,3,12)", "1=2"));
            for (List<String> formulas : rows) {
                HSSFRow row = sheet.createRow(rows.indexOf(formulas));
                IntStream.range(0, 3).forEach(i -> row.createCell(i).setCellFormula(formulas.get(i)));
            }
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
            book.write(file.toFile());
        }

        assertThat(came(file, ReadOptions.DETECT)).containsExactly("2026-03-12 ann");
    }

    @Test
    void aPasswordIsNamedInEachFormat() throws IOException {
        Biff8EncryptionKey.setCurrentUserPassword("secret");
        Path xls;
        try {
            xls = write(Workbooks.XLS, SIGN_INS);
        } finally {
            Biff8EncryptionKey.setCurrentUserPassword(null);
        }
        assertRefused(xls, "has a password");

        Path xlsx = folder.resolve("locked");
        try (POIFSFileSystem container = new POIFSFileSystem();
                OutputStream out = Files.newOutputStream(xlsx)) {
            container.createDocument(new ByteArrayInputStream(new byte[8]), "EncryptedPackage");
            container.writeFilesystem(out);
        }
        assertRefused(xlsx, "has a password");

        assertRefused(
                edited(
                        write(Workbooks.ODS, SIGN_INS),
                        xml -> xml.replace("</manifest:manifest>", "<manifest:encryption-data/></manifest:manifest>")),
                "has a password");
    }

    private void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> read(file, ReadOptions.DETECT))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    private Path write(Workbooks format, String... sheets) throws IOException {
        return format.write(folder.resolve("workbook"), sheets);
    }

    private Path ods(String rows) throws IOException {
        return edited(
                write(Workbooks.ODS, "Sheet\nx"),
                xml -> xml.replaceFirst("(?s)<table:table-row.*</table:table-row>", rows));
    }

    private static String row(int times, String cells) {
        return "<table:table-row table:number-rows-repeated=\"%d\">%s</table:table-row>".formatted(times, cells);
    }

    private static String text(String text) {
        return "<table:table-cell office:value-type=\"string\"><text:p>" + text + "</text:p></table:table-cell>";
    }

    /** A copy in which each part has been changed, of which at least one must be. */
    private Path edited(Path workbook, UnaryOperator<String> change) throws IOException {
        Path copy = folder.resolve("edited");
        boolean changed = false;
        try (ZipFile zip = new ZipFile(workbook.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            for (ZipEntry entry : zip.stream().toList()) {
                String before = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                String after = change.apply(before);
                changed |= !after.equals(before);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(after.getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(changed).isTrue();
        return copy;
    }
}
