package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.core.Money;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

        assertThat(settled.requiredAt("/tasks/0/coveredByContracts").asBoolean())
                .isFalse();
        assertThat(settled.requiredAt("/tasks/0/covered").asBoolean()).isTrue();
        assertThat(texts(settled.get("waves"), "decision/staleModel")).containsExactly("false", "false");
        List<JsonNode> ledger = site.operator.list("/payments?round=" + round);
        assertThat(texts(ledger, "kind")).containsExactlyInAnyOrder("CONTRACT", "OFFER");
        double agreed = site.phone(regular)
                .get("/me/contracts")
                .requiredAt("/items/0/payment")
                .asDouble();
        assertThat(site.phone(regular)
                        .get("/me/earnings")
                        .requiredAt("/totals/USD")
                        .asDouble())
                .isEqualTo(agreed);
        assertThat(texts(site.phone(regular).list("/me/assignments?all=true"), "state"))
                .containsExactly("PAID");

        JsonNode risk = site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                seen -> seen.requiredAt("/tasks/0/rounds").asInt() == 1);
        assertThat(risk.requiredAt("/tasks/0/shortfalls").asInt()).isEqualTo(1);
        assertThat(risk.requiredAt("/tasks/0/promisedShortfallRisk").asDouble()).isLessThanOrEqualTo(0.1);
        assertThat(site.operator
                        .get("/workers/" + regular + "/attendance")
                        .requiredAt("/sites/0/rounds")
                        .asInt())
                .isEqualTo(41);
    }

    @Test
    void aTotalCostPlanCountsOnBackupsAndIsJudgedWithThemThroughARenewal() {
        TestSite site = new TestSite(20, Map.of("standardIncentive", 3, "crew", "POOLED"))
                .withTask("count", 2, 60)
                .withHistory(0.8);
        site.importTable(
                "offers",
                "worker,reward,accepted\n"
                        + IntStream.range(0, 400)
                                .mapToObj(i -> "%s,%s,%s\n"
                                        .formatted(
                                                site.workers.get(i % 20), new Money(100 + i / 20 * 25L), i / 20 >= 5))
                                .collect(Collectors.joining()));
        for (String worker : site.workers) {
            site.operator.await(
                    "/workers/" + worker + "/behaviour",
                    Running.PATIENCE,
                    seen -> seen.requiredAt("/profile/answers").asInt() == 20);
        }

        JsonNode plan = site.plan(Map.of("objective", "MIN_TOTAL_COST"));
        assertThat(plan.requiredAt("/result/totalCost/answers").asInt()).isEqualTo(400);
        assertThat(plan.requiredAt("/result/contracts"))
                .as("backups cost about 2.50, and contracts 5.00")
                .isEmpty();
        site.operator.post("/plans/" + plan.required("id").asText() + "/sign");

        JsonNode hired = site.playOut(site.recruitAmong(site.workers), offer -> true);
        assertThat(hired.requiredAt("/offerTally/hires").asInt()).isEqualTo(2);
        site.playOut(site.recruitAmong(site.workers), offer -> false);
        String renewal =
                site.operator.post(site.path("/renewals")).required("id").asText();
        site.operator.await(
                "/plans/" + renewal,
                Running.PATIENCE,
                job -> job.required("state").asText().equals("READY"));
        site.operator.post("/plans/" + renewal + "/sign");

        JsonNode risk = site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                seen -> seen.requiredAt("/tasks/0/rounds").asInt() == 2);
        assertThat(risk.requiredAt("/tasks/0/withBackups").asBoolean()).isTrue();
        assertThat(risk.requiredAt("/tasks/0/shortfalls").asInt()).isEqualTo(1);
        assertThat(risk.requiredAt("/tasks/0/promisedShortfallRisk").asDouble()).isLessThanOrEqualTo(0.05);
    }
}
