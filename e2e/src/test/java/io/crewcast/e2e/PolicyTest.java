package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static io.crewcast.testkit.TestSite.assertCoveredBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The policies that need another service, from check-in to the ledger. */
class PolicyTest {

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
        double bid = schedule.requiredAt("/bids/0/bid").asDouble();

        String filled = site.recruitAmong(site.workers);
        JsonNode settled = site.playOut(filled, offer -> true);
        assertCoveredBy("POSTED_PRICE", settled);
        assertThat(settled.get("offers"))
                .hasSize(12)
                .allMatch(offer -> offer.requiredAt("/proposal/jobs/0/reward").asDouble() == bid);
        assertThat(site.ledger(filled))
                .hasSize(2)
                .allMatch(line -> line.get("amount").asDouble() == bid);

        String failed = site.recruitAmong(site.workers);
        site.playOut(failed, offer -> TestSite.workerOf(offer).equals(site.workers.get(0)));
        assertThat(site.ledger(failed)).isEmpty();

        assertThatThrownBy(() -> site.operator.post(site.path("/bid-schedule"), Map.of()))
                .hasMessageContaining("no schedule");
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
        assertThat(record.requiredAt("/model/intercept").asDouble()).isCloseTo(0.1, within(1e-9));

        String second = site.withTask("count", 1, 60).recruitAmong(site.workers);

        assertCoveredBy("LEARNED_ALLOCATION", site.playOut(second, offer -> true));
        assertThat(texts(site.ledger(second), "worker")).containsExactly(strong);
    }
}
