package io.crewcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.Layouts;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.platform.tables.Zones;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandsTest {
    private static final String EXAMPLE = "../examples/register.csv";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void convertWritesAHistoryWhosePresencesAreTheRegistersOwnTotals(@TempDir Path folder) throws IOException {
        assertThat(run("convert", EXAMPLE, "--site", "shop")).isZero();

        List<Presence> history = TableReader.readAll(
                Files.writeString(folder.resolve("history.csv"), out.toString()),
                Layouts.history(Zones.NONE),
                ReadOptions.DETECT);
        Map<String, Long> totals = Files.readAllLines(Path.of(EXAMPLE)).stream()
                .skip(2)
                .map(line -> List.of(line.split(",", -1)))
                .collect(Collectors.toMap(cells -> cells.get(0), cells -> Long.valueOf(cells.get(cells.size() - 1))));
        assertThat(history.stream()
                        .filter(Presence::present)
                        .collect(Collectors.groupingBy(Presence::worker, Collectors.counting())))
                .isEqualTo(totals);
        assertThat(err.toString()).contains("14 workers in 60 rounds", "Present: P");
    }

    @Test
    void planNeedsOnlyAnExportAndSaysWhenItsRiskCannotBeMet() {
        assertThat(run("plan", EXAMPLE)).isEqualTo(Crewcast.BAD_INPUT);
        assertThat(err.toString()).contains("--need");

        assertThat(run("plan", EXAMPLE, "--need", "6", "--json")).isZero();
        JsonNode plan = Json.read(out.toString(), JsonNode.class);
        assertThat(plan.required("contracts")).hasSizeBetween(7, 13);
        assertThat(plan.requiredAt("/tasks/0/promisedShortfallRisk").asDouble()).isLessThanOrEqualTo(0.1);
        assertThat(plan.requiredAt("/sites/0/backtest/rounds").asInt()).isEqualTo(20);

        assertThat(run("plan", EXAMPLE, "--need", "13")).isZero();
        assertThat(out.toString()).contains("Lower --need");
    }

    @Test
    void whereNoCrewKeepsTheLimitPlanSignsEveryoneAndPassesOverNextWeeksRows(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String rows = today.minusDays(60)
                .datesUntil(today)
                .flatMap(day -> IntStream.range(0, 12)
                        .filter(i -> random.nextBoolean())
                        .mapToObj(i -> "w" + i + "," + day + "\n"))
                .collect(Collectors.joining("", "worker,date\n", "w0," + today.plusDays(7) + "\n"));

        assertThat(run(
                        "plan",
                        Files.writeString(folder.resolve("half.csv"), rows).toString(),
                        "--need",
                        "3",
                        "--risk",
                        "0.001"))
                .isZero();

        assertThat(out.toString()).contains("sign these 12 of 12", "of 60 rounds", "have not happened yet", "weekday");
    }

    private int run(String... arguments) {
        return Crewcast.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }
}
