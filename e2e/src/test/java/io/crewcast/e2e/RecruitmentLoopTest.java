package io.crewcast.e2e;

import static io.crewcast.e2e.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecruitmentLoopTest {
    @Test
    void historyBecomesContractsAndAGapBecomesAPaidOffer() {
        TestSite site = new TestSite(14, Map.of()).withTask("count", 2, 60).withHistory(0.8);
        List<String> crew = site.planAndSign();
        assertThat(crew.size()).as("overbooked").isBetween(3, 8);

        String regular = crew.get(0);
        List<String> spare =
                site.workers.stream().filter(worker -> !crew.contains(worker)).toList();
        String round = site.recruitAmong(
                Stream.concat(Stream.of(regular), spare.stream()).toList());
        JsonNode settled = site.playOut(round, offer -> offer.get("wave").asInt() > 1);

        assertThat(settled.at("/tasks/0/coveredByContracts").asBoolean()).isFalse();
        assertThat(settled.at("/tasks/0/covered").asBoolean()).isTrue();
        assertThat(texts(settled.get("waves"), "decision/staleModel")).containsExactly("false", "false");
        List<JsonNode> ledger = site.operator.list("/payments?round=" + round);
        assertThat(texts(ledger, "kind")).containsExactlyInAnyOrder("CONTRACT", "OFFER");
        double agreed =
                site.phone(regular).get("/me/contracts").at("/items/0/payment").asDouble();
        assertThat(site.phone(regular).get("/me/earnings").at("/totals/USD").asDouble())
                .isEqualTo(agreed);
        assertThat(texts(site.phone(regular).list("/me/assignments?all=true"), "state"))
                .containsExactly("PAID");

        JsonNode risk = site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                seen -> seen.at("/tasks/0/rounds").asInt() == 1);
        assertThat(risk.at("/tasks/0/shortfalls").asInt()).isEqualTo(1);
        assertThat(risk.at("/tasks/0/promisedShortfallRisk").asDouble()).isLessThanOrEqualTo(0.1);
        assertThat(site.operator
                        .get("/workers/" + regular + "/attendance")
                        .at("/sites/0/rounds")
                        .asInt())
                .isEqualTo(41);
    }

    @Test
    void replanningLeavesSignedContractsAloneAndMendsATermination() {
        TestSite site = new TestSite(20, Map.of()).withTask("first", 2, 60).withHistory(0.8);
        site.planAndSign();
        List<JsonNode> before = site.operator.list(site.path("/contracts"));
        String outdated = site.plan(Map.of()).get("id").asText();

        site.operator.post("/contracts/" + before.get(0).get("id").asText() + "/terminate");
        assertThat(site.operator.get(site.path("/risk")).at("/tasks/0/voided").asText())
                .contains("terminated");
        assertThatThrownBy(() -> site.operator.post("/plans/" + outdated + "/sign"))
                .hasMessageContaining("Plan again");

        site.withTask("second", 1, 60).planAndSign();
        assertThat(site.operator.list(site.path("/contracts")))
                .containsAll(before.subList(1, before.size()))
                .doesNotContain(before.get(0));
        assertThat(texts(site.operator.get(site.path("/risk")).get("tasks"), "guaranteed"))
                .containsExactly("true", "true");
    }

    @Test
    void aTaskThatCannotBeGuaranteedComesWithItsCause() {
        TestSite site = new TestSite(10, Map.of())
                .withTask("sound", 1, 60)
                .withTask("starved", 2, 1)
                .withHistory(0.8);
        JsonNode plan = site.plan(Map.of()).get("result");
        assertThat(plan.get("status").asText()).isEqualTo("PARTIAL");
        assertThat(texts(plan.get("tasks"), "cause")).containsExactly("null", "BUDGET");
    }

    @Test
    void deadlinesAloneExpireOffersAndLeaveANoShowUnpaid() {
        TestSite site = new TestSite(3, Map.of("maxWaves", 1)).withTask("count", 3, 60);
        String round = site.open(Map.of("checkInSeconds", 3, "offerSeconds", 3, "completionSeconds", 1));
        site.workers.forEach(worker -> site.checkIn(round, worker));
        site.answer(round, site.awaitOffers(round).get(0), true);

        JsonNode settled = site.awaitPhase(round, "SETTLED");
        assertThat(texts(settled.get("offers"), "state")).containsExactly("ACCEPTED", "EXPIRED", "EXPIRED");
        assertThat(site.operator.list("/payments?round=" + round)).isEmpty();
        String worker = site.workers.get(0);
        assertThat(site.fate(worker, site.checkIn(round, worker)).get("fate").asText())
                .isEqualTo("LATE");
    }

    @Test
    void aScheduleOpensEachRoundOnceWithItsCutOffAtTheStart() {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 10);
        site.operator.put(site.path(""), Map.of("schedule", "* * * * *", "checkInMinutes", 3));
        site.operator.await(
                site.path("/rounds"),
                Running.PATIENCE,
                page -> page.get("items").size() >= 3);
        site.operator.put(site.path(""), Map.of());

        List<JsonNode> rounds = site.operator.list(site.path("/rounds"));
        assertThat(texts(rounds, "startsAt")).doesNotHaveDuplicates().allMatch(time -> time.endsWith(":00Z"));
        assertThat(rounds.get(0).get("deadline")).isEqualTo(rounds.get(0).get("startsAt"));
    }

    @Test
    void cancellingPaysWhoeverIsAssignedAndAnAdjustmentIsAFurtherLine() throws Exception {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String round = site.recruitAmong(site.workers);
        site.answer(round, site.awaitOffers(round).get(0), true);
        site.operator.post("/rounds/" + round + "/cancel");
        site.awaitPhase(round, "CANCELLED");
        site.operator.post(
                "/payments/adjustments",
                Map.of("round", round, "task", "count", "worker", site.workers.get(0), "amount", -0.5, "note", "=2+2"));

        String csv = Running.attempt(site.operator, "GET", "/payments?round=" + round, "", "Accept", "text/csv")
                .body();
        assertThat(csv.lines()).hasSize(3).last().asString().endsWith("ADJUSTMENT,-0.50,USD,'=2+2");
        try (var online = site.installation.connect("online");
                var statement = online.createStatement()) {
            assertThatThrownBy(() -> statement.execute("update payments set cents = 0"))
                    .hasMessageContaining("only grows");
        }
    }
}
