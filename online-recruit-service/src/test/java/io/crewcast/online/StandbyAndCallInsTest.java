package io.crewcast.online;

import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StandbyAndCallInsTest {

    @Test
    void spareWorkersTakeTurnsAtGoingHomeAndOneWhoIsCalledBackIsPaidOnceInFull() {
        TestSite site = new TestSite(3, Map.of("standbyPay", 0.25)).withTask("count", 2, 100);
        for (String worker : site.workers) {
            Contract contract =
                    new Contract(site.id, "count", worker, Level.HARD, Money.of("8"), 1, 0, Workload.constant(0));
            site.kafka().send(Events.CONTRACT, Keys.contract(contract), contract);
        }
        List<JsonNode> sentHome = Stream.generate(() -> site.playOut(site.recruitAmong(site.workers), offer -> true))
                .limit(3)
                .map(round -> round.requiredAt("/standby/0"))
                .toList();
        assertThat(texts(sentHome, "worker")).containsExactlyInAnyOrderElementsOf(site.workers);
        assertThat(texts(sentHome, "jobs/0/reward")).containsOnly("2.0");

        String round = site.recruitAmong(site.workers);
        JsonNode working = site.awaitPhase(round, "WORKING");
        String spare = working.requiredAt("/standby/0/worker").asText();
        assertThat(texts(site.phone(spare).list("/me/assignments"), "state")).containsExactly("STANDBY");
        String leaver = working.requiredAt("/assignments/0/worker").asText();
        site.fate(leaver, site.send(Events.WITHDRAWAL, new WorkerEvent.DropOut(site.id, round, leaver)));
        site.playOut(round, offer -> true);

        assertThat(texts(site.ledger(round), "worker")).hasSize(2).containsOnlyOnce(spare);
        assertThat(texts(site.ledger(round), "amount")).containsOnly("8.0");
    }

    @Test
    void theLedgerRefusesStandbyBesideFullPayEvenForAnotherTask() throws Exception {
        String round = new TestSite(0, Map.of()).withTask("count", 1, 10).open();
        String line =
                "insert into payments (round, site, task, worker, kind, cents, currency, paid_at) values ('%s', 's', '%s', 'w', '%s', 1, 'USD', now())";
        try (var database = Running.installation().connect("online");
                var statement = database.createStatement()) {
            database.setAutoCommit(false);
            statement.execute(line.formatted(round, "a", "STANDBY"));

            assertThatThrownBy(() -> statement.execute(line.formatted(round, "b", "CONTRACT")))
                    .hasMessageContaining("paid_once");
        }
    }

    @Test
    void absenteesAreCalledAfterThoseWhoCameAndTheirAnswersAreLearnedApart() {
        TestSite site = new TestSite(3, Map.of("callIns", true));
        // Other tests leave workers who may work anywhere.
        site.kafka()
                .send(
                        Events.TASK,
                        Keys.task(site.id, "count"),
                        Task.named(site.id, "count", 1, Money.of("20"))
                                .withCapabilities(site.workers.stream()
                                        .map(worker -> new Capability(worker, 1, 2))
                                        .toList()));
        String present = site.workers.get(0);
        String atHome = site.workers.get(1);
        site.withWorker(
                site.workers.get(2), Map.of("sites", List.of(site.id), "daysOff", List.of("2026-03-01", "2026-03-02")));

        JsonNode round = site.playOut(
                site.recruitAmong(List.of(present)),
                offer -> !TestSite.workerOf(offer).equals(present));
        JsonNode next = site.playOut(site.recruitAmong(List.of()), offer -> true);

        assertThat(texts(round.required("offers"), "proposal/worker"))
                .startsWith(present)
                .containsOnly(present, atHome);
        assertThat(texts(round.required("payments"), "worker")).containsExactly(atHome);
        assertThat(texts(round.required("attendees"), "worker")).containsExactly(present);
        assertThat(next.requiredAt("/offers/0/proposal/reach").asDouble()).isGreaterThan(0.5);
        assertThat(site.kafka().readAll(Topic.OFFER_OUTCOMES))
                .noneMatch(record -> new String(record.key(), UTF_8).equals(atHome));
    }

    @Test
    void withoutTheSettingNobodyIsCalled() {
        TestSite site = new TestSite(2, Map.of()).withTask("count", 1, 20);

        assertThat(site.awaitPhase(site.recruitAmong(List.of()), "SETTLED").required("offers"))
                .isEmpty();
    }
}
