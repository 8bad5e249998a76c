package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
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
}
