package io.crewcast.e2e;

import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.json;
import static io.crewcast.testkit.Running.race;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OnceOnlyTest {
    @Test
    void aKeyReplaysItsFirstReplyAndRefusesAnotherBody() {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String[] key = {"Idempotency-Key", site.id};
        List<HttpResponse<String>> replies =
                race(6, i -> attempt(site.operator, "POST", site.path("/rounds"), "{}", key));

        assertThat(replies).extracting(HttpResponse::statusCode).containsOnly(201);
        assertThat(replies)
                .extracting(HttpResponse::body)
                .containsOnly(replies.get(0).body());
        assertThat(site.operator.list(site.path("/rounds"))).hasSize(1);
        assertThat(attempt(site.operator, "POST", site.path("/rounds"), "{\"offerSeconds\":5}", key)
                        .statusCode())
                .isEqualTo(422);
    }

    @Test
    void aRequestWhoseReplyWasNeverStoredIsNotDoneTwice() throws Exception {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String body = Json.write(Map.of(
                "round", site.open(), "task", "count", "worker", site.workers.get(0), "amount", 5, "note", "bonus"));
        JsonNode first =
                json(attempt(site.operator, "POST", "/payments/adjustments", body, "Idempotency-Key", site.id));
        try (var gateway = site.installation.connect("gateway");
                var statement = gateway.createStatement()) {
            // What a gateway that died just after the service's commit would have left.
            statement.execute("update idempotent_requests set status = null where key = '" + site.id + "'");
        }
        assertThat(json(attempt(site.operator, "POST", "/payments/adjustments", body, "Idempotency-Key", site.id)))
                .isEqualTo(first);
        assertThat(site.operator.list("/payments?site=" + site.id)).hasSize(1);
    }

    @Test
    void anEventSentManyTimesAppliesOnceAndItsIdIsTheWorkersOwn() {
        TestSite site = new TestSite(2, Map.of()).withTask("count", 1, 20);
        String round = site.open();
        race(10, i -> {
            Map<String, Object> event = new HashMap<>(Api.event(
                    Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, round, site.workers.get(i % 2), null, null)));
            event.put("id", "the same");
            site.operator.send(List.of(event, event));
            return i;
        });
        site.operator.post("/rounds/" + round + "/close-check-in");
        assertThat(site.awaitPhase(round, "RECRUITING").get("events").toString())
                .isEqualTo("{\"applied\":2,\"late\":0,\"rejected\":0}");
    }
}
