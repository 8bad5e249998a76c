package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.ResultSet;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PrivacyTest {
    @Test
    void anErasedWorkerIsInNoTableAndTheLedgerStillAddsUp() throws Exception {
        TestSite site = new TestSite(6, Map.of()).withTask("count", 1, 40).withHistory(0.8);
        String worker = site.planAndSign().get(0);
        site.importTable(
                "workers",
                "worker,name\n"
                        + site.workers.stream()
                                .map(id -> id + (id.equals(worker) ? ",Private Person" : ",Other") + "\n")
                                .collect(Collectors.joining()));
        Invited.signIn(site, worker).post("/me/calendar");
        site.withTask("count", 2, 40).withTask("extra", 1, 40);
        String round = site.open();
        site.send(
                Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, round, worker, new Position(12.3456, 65.4321), 0.4));
        String path = "/workers/" + worker + "/personal-data";
        assertThat(Running.attempt(site.operator, "DELETE", path, "").statusCode())
                .as("while a round is live")
                .isEqualTo(409);
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.playOut(round, offer -> true);
        site.importTable("offers", "worker,reward,accepted\n" + worker + ",3,yes\n");
        site.importTable(
                "history",
                "round_start,site,worker,workload\n2026-02-28T18:00Z,%s,%s,300\n".formatted(site.id, worker));
        assertThat(site.plan(Map.of()).requiredAt("/result/notes").toString()).contains(worker);
        assertThat(site.plan(Map.of(
                                "pins",
                                List.of(Map.of("worker", worker, "task", "extra")),
                                "exclusions",
                                List.of(Map.of("worker", worker))))
                        .required("failure")
                        .asText())
                .contains(worker);
        List<JsonNode> ledger = site.operator.list("/payments?site=" + site.id);

        JsonNode exported = site.operator.get(path);
        assertThat(exported.requiredAt("/rounds/0/position/latitude").asDouble())
                .isEqualTo(12.3456);
        assertThat(exported.requiredAt("/profile/0/name").asText()).isEqualTo("Private Person");
        assertThat(List.of("profile", "history", "contracts", "payments", "signIns"))
                .allMatch(part -> !exported.get(part).isEmpty());

        String alias = site.operator.delete(path).get("alias").asText();
        assertThat(site.operator.delete(path).required("alias").asText())
                .as("a retry")
                .isEqualTo(alias);

        assertThat(site.operator.list("/payments?site=" + site.id).toString())
                .isEqualTo(ledger.toString().replace(worker, alias));
        assertThat(site.operator
                        .get("/rounds/" + round)
                        .requiredAt("/assignments/0/worker")
                        .asText())
                .isEqualTo(alias);
        await().untilAsserted(() ->
                assertThat(tablesHolding(site.installation, worker)).isEmpty());
        assertThat(tablesHolding(site.installation, "12.3456,")).isEmpty();
        assertThat(tablesHolding(site.installation, "Private Person")).isEmpty();
        assertThat(logsHolding(site.installation, "Private Person")).isEmpty();
    }

    @Test
    void anErasedWorkerLeavesARostersWeek() {
        TestSite site = new TestSite(6, Map.of("crew", "ROSTERED"))
                .withTask("count", 1, 40)
                .withHistory(0.8);
        JsonNode plan = site.plan(Map.of());
        String worker = plan.requiredAt("/result/roster/shifts/0/workers/0").asText();

        site.operator.delete("/workers/" + worker + "/personal-data");

        await().untilAsserted(() ->
                assertThat(tablesHolding(site.installation, worker)).isEmpty());
    }

    @Test
    void whatAWorkerWroteOrWasToldInReviewsIsExportedAndErased() throws Exception {
        TestSite site = new TestSite(6, Map.of("approval", "MANUAL", "consent", true, "maxWaves", 0))
                .withTask("count", 1, 40)
                .withHistory(0.8);
        try (Receiver receiver = new Receiver()) {
            String webhook = site.operator
                    .post("/webhooks", Map.of("url", receiver.url()))
                    .required("id")
                    .asText();
            String worker = site.planAndSign().get(0);
            Api phone = site.phone(worker);
            phone.post("/me/contracts/"
                    + phone.list("/me/contracts").get(0).required("id").asText() + "/accept");
            LocalDate dayOff = LocalDate.now(ZoneOffset.UTC).plusDays(9);
            phone.post("/me/days-off", Map.of("from", dayOff));
            String round = site.recruitAmong(List.of(worker));
            site.fate(
                    worker,
                    site.send(
                            Events.COMPLETION,
                            new WorkerEvent.Completion(
                                    site.id,
                                    round,
                                    worker,
                                    null,
                                    "private-note",
                                    "https://photos.example/private-link")));
            site.operator.post(
                    "/reviews/"
                            + phone.list("/me/reviews").get(0).required("id").asText() + "/reject",
                    Map.of("note", "private-reason"));
            site.fate(
                    worker,
                    site.send(
                            Events.DISPUTE, new WorkerEvent.Dispute(site.id, round, worker, "private-dispute", null)));
            site.operator.post("/reviews/"
                    + phone.list("/me/reviews").get(0).required("id").asText() + "/approve");
            String run = "/pay-runs/"
                    + site.operator
                            .post("/pay-runs", Map.of("site", site.id, "from", "2026-03-01", "to", "2026-03-01"))
                            .required("id")
                            .asText();
            String path = "/workers/" + worker + "/personal-data";
            await().untilAsserted(() -> assertThat(site.operator.get(path).toString())
                    .contains(
                            "private-note",
                            "private-link",
                            "private-reason",
                            "private-dispute",
                            dayOff.toString(),
                            "CONTRACT_ACCEPTED",
                            "msg_"));

            String alias = site.operator.delete(path).required("alias").asText();

            assertThat(site.operator
                            .delete(path.replace(worker, "misspelt"))
                            .required("found")
                            .asBoolean())
                    .isFalse();
            assertThat(texts(site.operator.list("/audit"), "subject")).contains(alias);
            assertThat(site.operator.get(run).requiredAt("/totals/0/worker").asText())
                    .isEqualTo(alias);
            await().untilAsserted(() ->
                    assertThat(tablesHolding(site.installation, worker)).isEmpty());
            assertThat(tablesHolding(site.installation, "private-")).isEmpty();
            site.operator.delete("/webhooks/" + webhook);
        }
    }

    static List<String> tablesHolding(Installation installation, String text) throws Exception {
        List<String> holding = new ArrayList<>();
        for (Part part : Part.values()) {
            try (var database = installation.connect(part.database());
                    var statement = database.createStatement()) {
                List<String> tables = new ArrayList<>();
                for (ResultSet names =
                                statement.executeQuery("select tablename from pg_tables where schemaname = 'public'");
                        names.next(); ) {
                    tables.add(names.getString(1));
                }
                for (String table : tables) {
                    if (statement
                            .executeQuery("select from %s t where strpos(t::text, '%s') > 0".formatted(table, text))
                            .next()) {
                        holding.add(part + "." + table);
                    }
                }
            }
        }
        return holding;
    }

    static List<String> logsHolding(Installation installation, String text) throws IOException {
        List<String> holders = new ArrayList<>();
        for (Child child : installation.children()) {
            if (Files.readString(child.log()).contains(text)) {
                holders.add(child.name());
            }
        }
        return holders;
    }
}
