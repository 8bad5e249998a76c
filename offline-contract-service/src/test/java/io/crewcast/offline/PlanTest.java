package io.crewcast.offline;

import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Phase;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.Topic;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanTest {
    @Test
    void replanningLeavesSignedContractsAloneAndMendsATermination() {
        TestSite site = new TestSite(20, Map.of()).withTask("first", 2, 60).withHistory(0.8);
        site.planAndSign();
        List<JsonNode> before = site.operator.list(site.path("/contracts"));
        String outdated = site.plan(Map.of()).get("id").asText();

        site.operator.post("/contracts/" + before.get(0).get("id").asText() + "/terminate");
        assertThat(site.operator
                        .get(site.path("/risk"))
                        .requiredAt("/tasks/0/voided")
                        .asText())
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
    void aPlanBelowAFloorThatHasSinceRisenIsNotSigned() {
        TestSite site = new TestSite(8, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        String cheap = site.plan(Map.of()).required("id").asText();
        site.withSettings(Map.of("minReward", 9));

        assertThatThrownBy(() -> site.operator.post("/plans/" + cheap + "/sign"))
                .hasMessageContainingAll("floor", "9.00");
        site.planAndSign();
        assertThat(site.operator.list(site.path("/contracts")))
                .isNotEmpty()
                .allMatch(contract -> contract.required("payment").asDouble() == 9);

        site.patch(site.path(""), Map.of("minHourlyPay", 40));
        assertThat(site.operator.get(site.path("/risk")).required("alert").asText())
                .contains("floor was raised to 40.00");
    }

    @Test
    void anOutlyingWorkloadIsShown() {
        TestSite site = new TestSite(8, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        site.importTable(
                "history",
                "round_start,site,worker,workload\n2026-02-28T18:00Z,%s,%s,300\n"
                        .formatted(site.id, site.workers.get(3)));

        assertThat(texts(site.operator.get(site.path("/statistics")).required("workloadOutliers"), "worker"))
                .containsExactly(site.workers.get(3));
        assertThat(site.plan(Map.of()).requiredAt("/result/notes").toString()).contains("300", site.workers.get(3));
    }

    @Test
    void withTheBehaviourServiceAwayATotalCostPlanLeansTowardContracts() {
        TestSite site = new TestSite(12, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        JsonNode plan = site.plan(Map.of("objective", "MIN_TOTAL_COST")).required("result");

        assertThat(plan.requiredAt("/totalCost/answers").asInt()).isZero();
        assertThat(plan.required("contracts")).isNotEmpty();
        assertThat(plan.required("notes").toString()).contains("leans toward contracts");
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
    void signingPublishesEachContractAndOneEndsWhenItsWorkerMayNoLongerCome() {
        TestSite site = new TestSite(12, Map.of()).withTask("count", 3, 60).withHistory(0.8);
        List<String> crew = site.planAndSign();
        Running.awaitLogged(Part.OFFLINE, "site " + site.id + " is made", "1 of 1 tasks guaranteed");
        Running.awaitLogged(Part.OFFLINE, "site " + site.id + " is signed: " + crew.size());

        site.withWorker(crew.get(0), Map.of("sites", List.of("elsewhere")));
        site.withWorker(crew.get(1), Map.of("sites", List.of(site.id), "left", "2020-01-01"));
        site.withWorker(crew.get(2), Map.of("sites", List.of(site.id), "joined", "2099-01-01"));

        Map<String, Boolean> inForce = new HashMap<>();
        site.kafka()
                .readAll(Topic.CONTRACTS)
                .forEach(record -> inForce.put(new String(record.key(), UTF_8), record.value() != null));
        List<String> kept = crew.subList(2, crew.size());
        assertThat(crew)
                .allSatisfy(worker ->
                        assertThat(inForce).containsEntry(Keys.contract(site.id, worker), kept.contains(worker)));
        assertThat(texts(site.operator.list(site.path("/contracts")), "worker")).isEqualTo(kept);
    }

    @Test
    void aSettledRoundCountsOnceInHistoryAndRiskAndACancelledOneNotAtAll() {
        TestSite site = new TestSite(8, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        site.planAndSign();
        for (RoundOutcome round : List.of(
                outcome(site, 1, Phase.SETTLED, false),
                outcome(site, 1, Phase.SETTLED, false),
                outcome(site, 2, Phase.CANCELLED, false),
                outcome(site, 3, Phase.SETTLED, true))) {
            site.kafka().send(Events.ROUND_OUTCOME, site.id, round.round(), round);
        }

        site.operator.await(
                site.path("/statistics"),
                Running.PATIENCE,
                seen -> seen.requiredAt("/attendance/rounds").asInt() == 42);
        JsonNode risk = site.operator.get(site.path("/risk"));
        assertThat(risk.requiredAt("/tasks/0/rounds").asInt()).isEqualTo(2);
        assertThat(risk.requiredAt("/tasks/0/shortfalls").asInt()).isEqualTo(1);
    }

    private static RoundOutcome outcome(TestSite site, int day, Phase phase, boolean covered) {
        double quality = covered ? 1 : 0;
        return new RoundOutcome(
                site.id,
                site.id + "-" + day,
                phase,
                Instant.now(),
                Instant.parse("2026-03-0" + day + "T18:00:00Z"),
                List.of(new RoundOutcome.Attendee(site.workers.get(0), 0.5)),
                List.of(new RoundOutcome.TaskResult(
                        "count",
                        1,
                        Money.of("60"),
                        quality,
                        quality,
                        quality,
                        covered,
                        covered,
                        Money.ZERO,
                        Money.ZERO)),
                List.of());
    }
}
