package io.crewcast.e2e;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A site with one of everything that a route can name, and a worker whom it shares with another. */
final class ManagedSite {
    final TestSite site;

    /** By the name of the path parameter. */
    final Map<String, String> ids = new HashMap<>();

    ManagedSite(String shared) {
        site = new TestSite(7, Map.of("schedule", "0 18 * * *", "maxWaves", 0))
                .withTask("count", 1, 40)
                .withHistory(0.8);
        String worker = site.planAndSign().get(0);
        String round = site.recruitAmong(List.of(worker));
        site.playOut(round, offer -> true);
        site.fate(
                worker,
                site.send(Events.DISPUTE, new WorkerEvent.Dispute(site.id, round, worker, "Too little.", null)));
        site.operator.post(
                "/payments/adjustments",
                Map.of("round", round, "task", "count", "worker", shared, "amount", 7, "note", "A tip"));
        JsonNode coming = site.operator.list(site.path("/roster")).get(2);
        ids.putAll(Map.of(
                "site",
                site.id,
                "task",
                "count",
                "worker",
                worker,
                "round",
                round,
                "startsAt",
                coming.required("startsAt").asText(),
                "booking",
                coming.requiredAt("/bookings/0/id").asText(),
                "plan",
                firstOf(site.path("/plans")),
                "contract",
                firstOf(site.path("/contracts")),
                "review",
                firstOf("/reviews?site=" + site.id),
                "run",
                site.operator
                        .post("/pay-runs", Map.of("site", site.id, "from", "2026-03-01", "to", "2026-03-01"))
                        .required("id")
                        .asText()));
    }

    static Api managerOf(String... sites) {
        return new Api(
                Running.operator().gateway(),
                Running.installation().secrets().token("manager", "boss", List.of(sites), Duration.ofHours(1)),
                true);
    }

    private String firstOf(String list) {
        return site.operator.list(list).get(0).required("id").asText();
    }
}
