package io.crewcast.platform.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    private static final Layout<Task> TASKS = Layouts.tasks((site, id) -> Optional.empty());
    private static final Layout<Worker> WORKERS = Layouts.workers(id -> Optional.empty());
    private static final String CLEAN =
            "task,site,quality_target,budget,max_shortfall_risk\n007,Café,2.5,1200.50,0.05\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFtask,site,quality_target,budget,max_shortfall_risk\r\n007,Café,2.5,1200.5,5%\r\n",
                "sep=;\nTask;Site;Quality Target;Budget;Max shortfall risk\n007;Café;2,5;1.200,50 €;5 %",
                "Tasks, \"spring\"\n\nBUDGET (USD)\tnote\tsite\tTask ID\tqualityTarget\tmax-shortfall-risk (%)\n\t\t\n$1,200.50\tx\t Café \t007\t2.5\t5\n",
                "task, site, quality_target, budget, max_shortfall_risk,\n=\"007\", \"Cafe\u0301\", 25e-1, \"1 200,50\", .05,\n"
            })
    void readsTheSameTaskHoweverItIsWritten(String text) throws IOException {
        Task task = read(text, TASKS).get(0);
        assertThat(List.of(task)).isEqualTo(read(CLEAN, TASKS));
        assertThat(task.id()).isEqualTo("007");
        assertThat(task.budget()).isEqualTo(Money.of("1200.50"));
        assertThat(task.maxShortfallRisk()).isEqualTo(0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void detectsTheEncoding(String encoding) throws IOException {
        Path file = Files.writeString(folder.resolve("body"), CLEAN, Charset.forName(encoding));
        assertThat(TableReader.readAll(file, TASKS, ReadOptions.DETECT)).isEqualTo(read(CLEAN, TASKS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-31T18:00:00+02:00",
                "2025-03-31 16:00Z",
                "2025-03-31 18:00",
                "31.03.2025 18:00",
                "3/31/25 6:00 PM",
                "Mon, 31 Mar 2025 16:00:00 GMT",
                "March 31st, 2025 at 6pm",
                "31-Mar-25 18:00",
                "31. März 2025 18:00",
                "20250331T180000",
                "45747.75",
                "1743436800"
            })
    void readsTimesInTheSitesZone(String time) throws IOException {
        assertThat(history(time).get(0).roundStart().toInstant()).isEqualTo("2025-03-31T16:00:00Z");
    }

    @Test
    void asksForACodePageThatIsPlainlyNotWestern() throws IOException {
        Path file = Files.writeString(folder.resolve("body"), "worker\nМария", Charset.forName("windows-1251"));
        assertThatThrownBy(() -> TableReader.readAll(file, WORKERS, ReadOptions.DETECT))
                .hasMessageContaining("option encoding");
        assertThat(TableReader.readAll(file, WORKERS, ReadOptions.parse(Map.of("encoding", "cp1251")::get)))
                .containsExactly(Worker.named("Мария"));
    }

    @Test
    void aRowOfTotalsIsNobody() throws IOException {
        assertThat(read("worker,cost\nann,1\nbob,2\nTotal,3", WORKERS))
                .extracting(Worker::id)
                .containsExactly("ann", "bob");
    }

    @Test
    void refusesTimesThatTheClocksSkipOrRepeat() {
        assertThatThrownBy(() -> history("2025-03-30 02:30")).hasMessageContaining("skip in Europe/Paris");
        assertThatThrownBy(() -> history("2025-10-26 02:30")).hasMessageContaining("+02:00 or +01:00");
    }

    @Test
    void settlesAmbiguityByALaterRowOrAnOptionAndNeverByGuessing() throws IOException {
        String open = "worker;cost;joined\na;1.250;03/04/2025\n";
        assertThatThrownBy(() -> read(open, WORKERS)).hasMessageContainingAll("row 2", "date-order", "decimal-mark");

        Worker european = read(open + "b;2,5;25/04/2025\n", WORKERS).get(0);
        assertThat(european.cost()).isEqualTo(1250);
        assertThat(european.joined()).isEqualTo("2025-04-03");

        ReadOptions options = ReadOptions.parse(Map.of("date-order", "mdy", "decimal-mark", "point")::get);
        Worker american = TableReader.readAll(file(open), WORKERS, options).get(0);
        assertThat(american.cost()).isEqualTo(1.25);
        assertThat(american.joined()).isEqualTo("2025-03-04");
        assertThat(ReadOptions.parse(options.parameters()::get)).isEqualTo(options);
    }

    @Test
    void reportsEachProblemByRowAndColumn() throws IOException {
        Path file = file("""
                worker,cost,max_profit_risk,shoe size
                a,1,0.2,41

                b,cheap,high
                c,1,10
                a,1,0.2,41
                a,2,0.2
                d,1,5,0.2,41
                "e,1
                """);
        try (var reader = TableReader.open(file, "workers.csv", WORKERS, ReadOptions.DETECT)) {
            assertThat(reader.next(10)).extracting(Row::number).containsExactly(2);
            TableReport report = Json.read(Json.write(reader.report()), TableReport.class);
            assertThat(report.ignoredColumns()).containsExactly("shoe size");
            assertThat(report.repeatedRows()).isEqualTo(1);
            assertThat(report.samples().get(0)).containsEntry("max_profit_risk", "0.2");
            assertThat(report.problems())
                    .extracting(problem -> problem.row() + " " + problem.column())
                    .containsExactly("4 cost", "4 max_profit_risk", "5 max_profit_risk", "7 null", "8 null", "9 null");
            assertThatThrownBy(reader::requireClean)
                    .hasMessageContainingAll("workers.csv, row 5: max_profit_risk is 10", "Did you mean 10%?");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "task,site,budget|no column quality_target",
                "a,b|has no header",
                "task,site,quality_target,budget,Budget|budget twice",
                "task,site,quality_target,budget (cents)|units are not converted"
            })
    void refusesAHeaderThatItWouldHaveToGuessAt(String header, String message) {
        assertThatThrownBy(() -> read(header, TASKS))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMissingColumnKeepsTheStoredValueAndAnEmptyCellRestoresTheDefault() throws IOException {
        Worker stored =
                read("worker,quality,cost,left\na,3,4,2025-01-01", WORKERS).get(0);
        Worker again = read("worker,cost,left\na,5,", Layouts.workers(id -> Optional.of(stored)))
                .get(0);
        assertThat(again)
                .extracting(Worker::quality, Worker::cost, Worker::left)
                .containsExactly(3.0, 5.0, null);
    }

    @Test
    void readsAWorkbookAsItIsShown() throws IOException {
        Path file = folder.resolve("body");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Read me");
            Worksheet sheet = book.newWorksheet("Spring");
            List<String> header = List.of("Worker", "Cost", "Max profit risk (%)", "Joined");
            IntStream.range(0, header.size()).forEach(i -> sheet.value(2, i + 1, header.get(i)));
            sheet.value(3, 1, 7);
            sheet.style(3, 1).format("000").set();
            sheet.value(3, 2, 0.1 + 0.2);
            sheet.value(3, 3, 0.25);
            sheet.style(3, 3).format("0%").set();
            sheet.value(3, 4, LocalDate.of(2025, 4, 3));
            sheet.style(3, 4).format("dd/mm/yyyy").set();
        }
        assertThat(TableReader.readAll(file, WORKERS, ReadOptions.DETECT))
                .isEqualTo(read("worker,cost,max_profit_risk,joined\n007,0.3,0.25,2025-04-03", WORKERS));
    }

    @Test
    void refusesAWorkbookThatUnpacksBeyondTheLimit() throws IOException {
        Path file = folder.resolve("body");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabyte = 0; megabyte < 65; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> TableReader.readAll(file, WORKERS, ReadOptions.DETECT))
                .hasMessageContaining("unpacks to more");
    }

    private List<Presence> history(String time) throws IOException {
        List<Site> sites = read("site,time zone\ns,europe/paris", Layouts.sites(id -> Optional.empty()));
        return read("round_start;site;worker\n" + time + ";s;w", Layouts.history(Zones.of(sites, List.of())));
    }

    private <T> List<T> read(String text, Layout<T> layout) throws IOException {
        return TableReader.readAll(file(text), layout, ReadOptions.DETECT);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table"), text);
    }
}
