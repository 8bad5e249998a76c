package io.crewcast.online;

import static io.crewcast.testkit.Running.texts;
import static io.crewcast.testkit.TestSite.assertCoveredBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.testkit.TestSite;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The optional policies that need no other service, from check-in to the ledger. */
class PolicyTest {
    @Test
    void engagementSendsCheapStaffAndRecruitsTheRest() {
        TestSite site = new TestSite(
                        8, Map.of("policy", "ENGAGEMENT", "staff", 1, "staffCost", 0.25, "staffProductivity", 2))
                .withTask("count", 3, 60);

        String round = site.recruitAmong(site.workers);
        JsonNode settled = site.playOut(round, offer -> true);

        assertCoveredBy("ENGAGEMENT", settled);
        assertThat(settled.requiredAt("/waves/0/forecasts/0/coverProbability").asDouble())
                .isGreaterThanOrEqualTo(0.95);
        assertThat(texts(site.ledger(round), "kind")).containsExactlyInAnyOrder("STAFF", "OFFER");
    }

    @ParameterizedTest
    @CsvSource({"SINGLE_CHOICE, SINGLE", "PAIRED_CHOICE, PAIR"})
    void choiceGivesEachWorkerOneTaskOfThoseOffered(String policy, String kind) {
        TestSite site = new TestSite(6, Map.of("policy", policy, "minReward", 0.5))
                .withTask("north", 1, 60)
                .withTask("south", 1, 60);

        String round = site.recruitAmong(site.workers);
        JsonNode settled = site.playOut(
                round, offer -> offer.requiredAt("/proposal/jobs/0/reward").asDouble() > 0.5);

        assertCoveredBy(policy, settled);
        assertThat(settled.requiredAt("/offers/0/group/kind").asText()).isEqualTo(kind);
        assertThat(texts(site.ledger(round), "task")).containsExactlyInAnyOrder("north", "south");
        assertThat(texts(site.ledger(round), "worker")).doesNotHaveDuplicates();
    }
}
