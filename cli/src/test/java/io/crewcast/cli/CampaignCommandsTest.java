package io.crewcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.engine.crowd.SampleWeek;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.tables.CampaignWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CampaignCommandsTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void writeCampaign() throws IOException {
        CampaignWriter.write(SampleCampaign.endingOn(LocalDate.of(2026, 3, 2), 1), folder);
    }

    @Test
    void planListsEachSitesContractsAndTasks() {
        JsonNode plan = json("plan", folder.toString(), "--work-limit", "20000000");
        assertThat(plan.get("sites"))
                .hasSize(3)
                .allMatch(site -> site.hasNonNull("status") && site.hasNonNull("objective"));
        assertThat(plan.get("tasks"))
                .hasSize(12)
                .allMatch(task -> task.get("guaranteed").asBoolean()
                        && task.get("promisedShortfallRisk").asDouble() <= 0.1 + 1e-9);
        assertThat(plan.get("contracts"))
                .allMatch(contract -> contract.get("worker")
                        .asText()
                        .startsWith(contract.get("site").asText()));
    }

    @Test
    void backtestComparesThreeWaysAndWritesAPageThatNeedsNothingElse() throws IOException {
        Path report = folder.resolve("report.html");
        JsonNode policies = json(
                        "backtest",
                        folder.toString(),
                        "--from",
                        "2026-03-01",
                        "--work-limit",
                        "20000000",
                        "--report",
                        report.toString())
                .get("policies");
        assertThat(policies.fieldNames()).toIterable().containsExactly("CONTRACTS_ONLY", "BACKUP_ONLY", "HYBRID");
        assertThat(policies.requiredAt("/HYBRID/coverage").asDouble())
                .isGreaterThanOrEqualTo(
                        policies.requiredAt("/CONTRACTS_ONLY/coverage").asDouble());
        assertThat(Files.readString(report)).contains("costPerRound").doesNotContain(" src=", "<link");
    }

    @Test
    void aRenewedPoolListsContractsFromWhichItsPayCanBeRecounted() {
        JsonNode backtest = json(
                "backtest",
                folder.toString(),
                "--from",
                "2026-02-26",
                "--work-limit",
                "1000000",
                "--crew",
                "POOLED",
                "--term-days",
                "3",
                "--renew-days",
                "2");

        double pay = 0;
        for (Presence row : SampleCampaign.endingOn(LocalDate.of(2026, 3, 2), 1).history()) {
            String day = row.roundStart().toLocalDate().toString();
            pay += backtest.required("contracts")
                    .valueStream()
                    .filter(contract -> contract.required("worker").asText().equals(row.worker())
                            && contract.required("from").asText().compareTo(day) <= 0
                            && contract.required("until").asText().compareTo(day) >= 0)
                    .mapToDouble(contract -> contract.required("payment").asDouble())
                    .sum();
        }
        assertThat(backtest.required("renewals").asInt()).isGreaterThanOrEqualTo(6);
        assertThat(backtest.requiredAt("/policies/CONTRACTS_ONLY/paid").asDouble())
                .isPositive()
                .isCloseTo(pay, within(1e-6));
    }

    @Test
    void aRosterIsPlannedAsAWeekAndItsBacktestListsTheBookings() throws IOException {
        Path week = folder.resolve("week");
        CampaignWriter.write(SampleWeek.endingOn(LocalDate.of(2026, 3, 8), 1), week);

        JsonNode plan = json("plan", week.toString(), "--from", "2026-03-09", "--work-limit", "2000000");
        out.getBuffer().setLength(0);
        JsonNode backtest = json("backtest", week.toString(), "--from", "2026-03-02", "--work-limit", "2000000");

        assertThat(plan.requiredAt("/contracts/0/shifts/0").fieldNames())
                .toIterable()
                .contains("shift", "day", "payment");
        assertThat(backtest.required("shifts")).hasSize(16);
        assertThat(backtest.required("bookings")
                        .valueStream()
                        .mapToDouble(booking -> booking.required("payment").asDouble())
                        .sum())
                .isBetween(
                        backtest.requiredAt("/policies/CONTRACTS_ONLY/paid").asDouble(),
                        1.5
                                * backtest.requiredAt("/policies/CONTRACTS_ONLY/paid")
                                        .asDouble());
    }

    @Test
    void fitFindsTheRewardAtWhichHalfAccept() throws IOException {
        Path offers = Files.writeString(folder.resolve("answers.csv"), """
                worker,reward,accepted,time
                a,2,no,2026-01-01 10:00
                b,2,no,
                c,2,yes,
                d,4,yes,
                e,4,yes,
                f,4,no,
                """);
        JsonNode coefficients =
                json("fit", "acceptance", offers.toString(), "--pooled").get("coefficients");
        assertThat(-coefficients.get("intercept").asDouble()
                        / coefficients.get("reward").asDouble())
                .isCloseTo(3, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "backtest FOLDER --from 2030-01-01, no round from then on",
        "backtest FOLDER --from soon, --from",
        "backtest FOLDER --from 2026-03-01 --crowd-reach 30, --crowd-reach is 30",
        "plan FOLDER --term-days 0, --term-days is 0",
        "plan FOLDER --crew POOLED --method GP_SCA, Use AUTO or CP_SAT",
        "demo FOLDER/missing, does not exist",
        "fit acceptance FOLDER/tasks.csv, reward",
        "token --role worker --data FOLDER, --subject"
    })
    void badInputExitsWithTwoAndNamesItsCause(String command, String cause) {
        assertThat(run(Stream.of(command.split(" ")).map(word -> word.replace("FOLDER", folder.toString()))))
                .isEqualTo(Crewcast.BAD_INPUT);
        assertThat(err.toString()).contains(cause);
    }

    @Test
    void upNamesAPortThatIsTaken() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(run(Stream.of(
                            "up", "--port", Integer.toString(taken.getLocalPort()), "--data", folder.toString())))
                    .isEqualTo(Crewcast.FAILED);
            assertThat(err.toString()).contains("Port " + taken.getLocalPort() + " is taken");
        }
    }

    private JsonNode json(String... arguments) {
        assertThat(run(Stream.concat(Stream.of(arguments), Stream.of("--json"))))
                .as(err.toString())
                .isEqualTo(Crewcast.DONE);
        return Json.read(out.toString(), JsonNode.class);
    }

    private int run(Stream<String> arguments) {
        return Crewcast.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments.toArray(String[]::new));
    }
}
