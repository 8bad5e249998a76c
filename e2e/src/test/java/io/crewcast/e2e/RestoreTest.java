package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The manual's restore, with a copy of PostgreSQL's folder as the backup. */
@InALane
class RestoreTest {
    private Installation installation;
    private Api operator;
    private Path cluster;

    @BeforeEach
    void start() throws IOException {
        installation = Running.start("restore", (data, secrets) -> new EmbeddedBackbone(data, secrets, 1));
        operator = Running.operator(installation);
        cluster = Running.folder("restore").folder("postgres").resolve("data");
    }

    @AfterEach
    void stop() {
        installation.close();
    }

    @Test
    void kafkaBringsItUpToDateAndBringsNobodyBack() throws Exception {
        TestSite staffed = new TestSite(installation, 12, Map.of())
                .withTask("count", 4, 80)
                .withHistory(0.8);
        List<String> crew = staffed.planAndSign();
        staffed.playOut(staffed.recruitAmong(crew), offer -> true);
        TestSite busy = new TestSite(installation, 6, Map.of("offerSeconds", 600)).withTask("count", 2, 40);
        busy.playOut(busy.recruitAmong(busy.workers), offer -> true);
        TestSite late =
                new TestSite(installation, 6, Map.of()).withTask("count", 1, 40).withHistory(0.8);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        TestSite renewing = new TestSite(installation, 12, Map.of("termDays", 7, "crew", "POOLED"))
                .withTask("count", 1, 40)
                .withHistory(0.8);
        operator.post("/plans/"
                + renewing.plan(Map.of("from", today.minusDays(8)))
                        .required("id")
                        .asText() + "/sign");
        letTheInboxesExpire();

        terminate(crew.get(0));
        erase(crew.get(1));
        String round = busy.open();
        busy.fate(busy.workers.get(0), busy.checkIn(round, busy.workers.get(0)));
        makeTheContractsLookAsTheFirstReleaseLeftThem();
        Path backup = backUp();

        terminate(crew.get(2));
        erase(crew.get(3));
        renewing.renewAndSign(today.toString());
        String letGo =
                texts(operator.list(renewing.path("/contracts")), "worker").get(0);
        terminate(letGo);
        assertThat(late.planAndSign()).isNotEmpty();
        busy.workers.stream().skip(1).forEach(worker -> busy.checkIn(round, worker));
        operator.post("/rounds/" + round + "/close-check-in");
        JsonNode settled = busy.playOut(round, offer -> true);
        List<String> ledger = ledger(busy);
        JsonNode run = operator.post("/pay-runs", period(busy));
        operator.post("/pay-runs/" + run.required("id").asText() + "/paid");

        restore(backup);

        assertThat(busy.awaitPhase(round, "SETTLED").required("events")).isEqualTo(settled.required("events"));
        assertThat(ledger(busy)).hasSize(4).containsExactlyInAnyOrderElementsOf(ledger);
        List<String> left = crew.subList(4, crew.size());
        await().untilAsserted(() -> {
            assertThat(texts(operator.list(staffed.path("/contracts")), "worker"))
                    .containsExactlyInAnyOrderElementsOf(left);
            assertThat(column(
                            Part.ONLINE,
                            "select body ->> 'worker' from catalogue where key like 'contract/%' and body ->> 'site' <> '"
                                    + renewing.id + "'"))
                    .as("whom a round would pay")
                    .containsExactlyInAnyOrderElementsOf(left);
            assertThat(texts(operator.list("/workers"), "id")).doesNotContain(crew.get(1), crew.get(3));
            assertThat(texts(operator.list("/audit"), "action")).contains("PAY_RUN_CLOSED", "PAY_RUN_PAID");
        });
        assertThat(PrivacyTest.tablesHolding(installation, crew.get(1))).isEmpty();

        renewing.renewAndSign(today.toString());
        assertThat(texts(operator.list(renewing.path("/contracts")), "worker"))
                .as("a renewal that is made again")
                .isNotEmpty()
                .doesNotContain(letGo);

        // What the manual leaves to the operator.
        assertThat(Files.readAllLines(
                        Running.process(installation, Part.OFFLINE.module()).log()))
                .anyMatch(line -> line.contains(crew.get(3)) && line.contains("erase it again"));
        erase(crew.get(3));
        assertThat(operator.post("/pay-runs", period(busy)).required("totals")).isEqualTo(run.required("totals"));
        assertThat(operator.list("/dead-letters")).isEmpty();
    }

    /** As after 35 days. Every topic still has its records. */
    private void letTheInboxesExpire() throws IOException, SQLException {
        for (Part part : Part.values()) {
            column(part, "delete from inbox returning id");
        }
    }

    /** With no bookmark, and an inbox that knows the tombstones and not what they removed. */
    private void makeTheContractsLookAsTheFirstReleaseLeftThem() throws IOException, SQLException {
        assertThat(column(Part.ONLINE, "delete from bookmarks where topic = 'crewcast.contracts' returning topic"))
                .hasSize(1);
        assertThat(
                        column(
                                Part.ONLINE,
                                "update inbox set sender = '/crewcast/offline-contract-service' where sender = 'crewcast.contracts' returning id"))
                .hasSize(2);
    }

    private void terminate(String worker) {
        operator.post("/contracts/"
                + operator.list("/workers/" + worker + "/contracts")
                        .get(0)
                        .required("id")
                        .asText() + "/terminate");
    }

    private void erase(String worker) {
        await().untilAsserted(() -> {
            operator.delete("/workers/" + worker + "/personal-data");
            assertThat(PrivacyTest.tablesHolding(installation, worker)).isEmpty();
        });
    }

    private Path backUp() throws Exception {
        Path backup = cluster.resolveSibling("backup");
        Child postgres = Running.process(installation, "postgres");
        postgres.close();
        Running.output("cp", "-a", cluster.toString(), backup.toString());
        postgres.start().awaitReady();
        return backup;
    }

    private void restore(Path backup) throws Exception {
        List<Child> services = Stream.of(Part.values())
                .map(part -> Running.process(installation, part.module()))
                .toList();
        Child postgres = Running.process(installation, "postgres");
        services.forEach(Child::close);
        postgres.close();
        DataFolder.deleteTree(cluster);
        Files.move(backup, cluster);
        RawKafka.deleteGroups(
                Map.of("bootstrap.servers", installation.backbone().bootstrapServers()));
        postgres.start().awaitReady();
        for (Child service : services) {
            service.start();
        }
        for (Child service : services) {
            service.awaitReady();
        }
    }

    private List<String> ledger(TestSite site) {
        return operator.list("/payments?site=" + site.id).stream()
                .map(line -> line.get("round") + " " + line.get("worker") + " " + line.get("amount"))
                .toList();
    }

    private static Map<String, String> period(TestSite site) {
        return Map.of("site", site.id, "from", "2026-03-01", "to", "2026-03-31");
    }

    private List<String> column(Part part, String sql) throws IOException, SQLException {
        try (Connection database = installation.connect(part.database())) {
            return Snapshot.column(database, sql);
        }
    }
}
