package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.cli.client.Api;
import io.crewcast.testkit.Running;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every {@code sh} block of a guide, in order. */
class GuideTest {
    @TempDir
    Path folder;

    @Test
    void aWorkerGetsFromCheckInToPay() throws Exception {
        assertThat(run("mobile.md")).contains("\"state\": \"ASSIGNED\"", "\"EUR\": ", "event: io.crewcast.offer.v1");
    }

    @Test
    void anOperatorGetsFromAFinishedWeekToAPayoutFile() throws Exception {
        String printed = run("pay.md");

        List<String> file = Files.readAllLines(folder.resolve("payout.csv"));
        assertThat(file).hasSize(2).startsWith("worker,amount,currency,pay_run");
        assertThat(file.get(1)).startsWith("pay-guide-worker,26.50,EUR,");
        assertThat(printed)
                .containsPattern("\"paidOut\": \\{\\s+\"EUR\": 26.5")
                .containsSubsequence(
                        "pay-guide-worker,26.50,EUR,2,2,3",
                        "\"dryRun\": true",
                        "{\"totals\":[],\"debts\":[{\"worker\":\"pay-guide-worker\",\"amount\":-3",
                        "\"why\":[\"Left early\"]",
                        "[{\"worker\":\"pay-guide-worker\",\"amount\":9");
    }

    @Test
    void aWorkerIsInvitedAndSignsIn() throws Exception {
        assertThat(run("invitations.md"))
                .containsSubsequence("[\"kiosk-1\"]", "{\"id\":\"kiosk-1\",\"name\":\"Kiosk Rider\"}");
    }

    @Test
    void aSaturdayGoesFromAtRiskToCovered() throws Exception {
        String tokens = IntStream.rangeClosed(1, 6)
                .mapToObj(n ->
                        "market-" + n + ") echo " + Running.phone("market-" + n).token() + ";;")
                .collect(Collectors.joining(" ", "token_of() { case $1 in ", " esac; }\n"));

        String printed = run("mending.md", tokens);

        assertThat(printed).containsSubsequence("GIVEN_UP", "day is at risk", "\"payment\":84.1", "CLAIMED");
        assertThat(Pattern.compile("\"risk\":([\\d.]+)")
                        .matcher(printed)
                        .results()
                        .map(risk -> Double.parseDouble(risk.group(1)) > 0.1))
                .containsExactly(false, true, false);
    }

    @Test
    void aSiteGoesFromAnImportThroughAShadowWeekToLive() throws Exception {
        assertThat(run("shadow.md"))
                .containsSubsequence(
                        "{\"dryRun\":true,\"shadow\":true,\"booked\":[\"auditor-",
                        "{\"changed\":7}",
                        "\"rounds\": 7",
                        "\"paid\": 525",
                        "is an estimate",
                        "{\"shadow\":false}",
                        "{\"worker\":\"auditor-");
        Api operator = Running.operator();
        assertThat(Running.texts(operator.list("/payments?site=pilot"), "workDay"))
                .containsOnly("2026-03-09");
        assertThat(Running.texts(operator.list("/sites/pilot/rounds"), "shadow"))
                .hasSize(8)
                .containsOnlyOnce("false");
    }

    private String run(String page) throws Exception {
        return run(page, "");
    }

    private String run(String page, String prelude) throws Exception {
        String guide = Files.readString(Running.HOME.resolve("docs").resolve(page));
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(guide)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining("\n"));
        Path output = folder.resolve("output");
        ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", prelude + script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        shell.environment()
                .putAll(Map.of(
                        "API",
                        Running.operator().gateway() + "/v1",
                        "OPERATOR",
                        Running.operator().token(),
                        "PHONE",
                        Running.phone("guide-worker").token()));

        Process process = shell.start();
        boolean ended = process.waitFor(Running.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        process.destroyForcibly();

        String printed = Files.readString(output);
        assertThat(ended && process.exitValue() == 0).as(printed).isTrue();
        return printed;
    }
}
