package io.crewcast.e2e;

import static io.crewcast.e2e.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of the five optional policies, from check-in to the ledger. */
class PolicyTest {
    @Test
    void engagementSendsCheapStaffAndRecruitsTheRest() {
        TestSite site = new TestSite(
                        8, Map.of("policy", "ENGAGEMENT", "staff", 1, "staffCost", 0.25, "staffProductivity", 2))
                .withTask("count", 3, 60);

        String round = site.recruitAmong(site.workers);
        JsonNode settled = site.playOut(round, offer -> true);

        assertCoveredBy("ENGAGEMENT", settled);
        assertThat(settled.at("/waves/0/forecasts/0/coverProbability").asDouble())
                .isGreaterThanOrEqualTo(0.95);
        assertThat(texts(ledger(site, round), "kind")).containsExactlyInAnyOrder("STAFF", "OFFER");
    }

    @Test
    void postedPriceFollowsTheStoredScheduleAndPaysNobodyWithoutAQuorum() {
        TestSite site = new TestSite(12, Map.of("policy", "POSTED_PRICE", "maxWaves", 1))
                .withTask("count", 2, 60)
                .withHistory(0.8);
        List<String> starts = List.of("2026-03-01T18:00:00Z", "2026-03-02T18:00:00Z");
        Map<String, Object> guarantee = Map.of("type", "JOINT", "confidence", 0.6);
        JsonNode schedule =
                site.operator.post(site.path("/bid-schedule"), Map.of("guarantee", guarantee, "rounds", starts));
        assertThat(schedule.get("probability").asDouble()).isGreaterThanOrEqualTo(0.6);
        assertThat(site.operator.get(site.path("/bid-schedule"))).isEqualTo(schedule);
        double bid = schedule.at("/bids/0/bid").asDouble();

        String filled = site.recruitAmong(site.workers);
        JsonNode settled = site.playOut(filled, offer -> true);
        assertCoveredBy("POSTED_PRICE", settled);
        assertThat(settled.get("offers"))
                .hasSize(12)
                .allMatch(offer -> offer.at("/proposal/jobs/0/reward").asDouble() == bid);
        assertThat(ledger(site, filled))
                .hasSize(2)
                .allMatch(line -> line.get("amount").asDouble() == bid);

        String failed = site.recruitAmong(site.workers);
        site.playOut(failed, offer -> TestSite.workerOf(offer).equals(site.workers.get(0)));
        assertThat(ledger(site, failed)).isEmpty();

        assertThatThrownBy(() -> site.operator.post(site.path("/bid-schedule"), Map.of()))
                .hasMessageContaining("no schedule");
    }

    @ParameterizedTest
    @CsvSource({"SINGLE_CHOICE, SINGLE", "PAIRED_CHOICE, PAIR"})
    void choiceGivesEachWorkerOneTaskOfThoseOffered(String policy, String kind) {
        TestSite site = new TestSite(6, Map.of("policy", policy, "minReward", 0.5))
                .withTask("north", 1, 60)
                .withTask("south", 1, 60);

        String round = site.recruitAmong(site.workers);
        JsonNode settled =
                site.playOut(round, offer -> offer.at("/proposal/jobs/0/reward").asDouble() > 0.5);

        assertCoveredBy(policy, settled);
        assertThat(settled.at("/offers/0/group/kind").asText()).isEqualTo(kind);
        assertThat(texts(ledger(site, round), "task")).containsExactlyInAnyOrder("north", "south");
        assertThat(texts(ledger(site, round), "worker")).doesNotHaveDuplicates();
    }

    @Test
    void learnedAllocationTurnsFromAWorkerWhoDeliveredLittle() {
        TestSite site = new TestSite(2, Map.of("policy", "LEARNED_ALLOCATION")).withTask("count", 2, 60);
        String weak = site.workers.get(0);
        String strong = site.workers.get(1);
        String first = site.recruitAmong(site.workers);
        site.awaitOffers(first).forEach(offer -> site.answer(first, offer, true));
        site.awaitPhase(first, "WORKING");
        site.send(Events.COMPLETION, new WorkerEvent.Completion(site.id, first, weak, 0.1));
        site.complete(first, strong);
        JsonNode record = site.operator.await(
                "/workers/" + weak + "/performance",
                Running.PATIENCE,
                seen -> seen.get("deliveries").asInt() == 1);
        assertThat(record.at("/model/intercept").asDouble()).isCloseTo(0.1, within(1e-9));

        String second = site.withTask("count", 1, 60).recruitAmong(site.workers);

        assertCoveredBy("LEARNED_ALLOCATION", site.playOut(second, offer -> true));
        assertThat(texts(ledger(site, second), "worker")).containsExactly(strong);
    }

    private static void assertCoveredBy(String policy, JsonNode round) {
        assertThat(texts(round.get("waves"), "decision/policy")).containsOnly(policy);
        assertThat(texts(round.get("waves"), "decision/fallback")).containsOnly("null");
        assertThat(texts(round.get("tasks"), "covered")).containsOnly("true");
    }

    private static List<JsonNode> ledger(TestSite site, String round) {
        return site.operator.list("/payments?round=" + round);
    }
}
