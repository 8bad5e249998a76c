package io.crewcast.online;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.SiteTurns;
import io.crewcast.testkit.TestSite;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PoolTest {
    @Test
    void thoseWhoseTermRunsArePlacedInTurnAndPaidTheirOnePrice() {
        TestSite site = new TestSite(4, Map.of("crew", "POOLED", "maxWaves", 0))
                .withTask("a", 2, 60)
                .withTask("b", 2, 60);
        LocalDate day = LocalDate.of(2026, 3, 1);
        for (String worker : site.workers) {
            LocalDate until = worker.equals(site.workers.get(3)) ? day.minusDays(1) : day;
            Contract contract = new Contract(
                    site.id,
                    null,
                    worker,
                    Level.HARD,
                    Money.of("3.50"),
                    1,
                    0,
                    Workload.constant(0),
                    Map.of("a", 1.0, "b", 1.0),
                    day.minusDays(7),
                    until);
            site.kafka().send(Events.CONTRACT, Keys.contract(contract), contract);
        }
        site.kafka().send(Events.TURNS, Keys.turns(site.id), new SiteTurns(site.id, List.of("b", "a")));

        String round = site.recruitAmong(site.workers);

        JsonNode seen = site.phone(site.workers.get(0)).list("/me/rounds").get(0);
        assertThat(seen.required("contractedTask").isNull()).isTrue();
        assertThat(seen.required("pooledTasks")).map(JsonNode::asText).containsExactly("a", "b");
        assertThat(texts(site.playOut(round, offer -> false).required("tasks"), "coveredByContracts"))
                .containsExactly("false", "true");
        assertThat(site.ledger(round))
                .map(line -> line.required("task").asText() + " "
                        + line.required("amount").asDouble())
                .containsExactlyInAnyOrder("a 3.5", "b 3.5", "b 3.5");
    }
}
