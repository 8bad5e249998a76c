package io.crewcast.e2e;

import static io.crewcast.e2e.Running.attempt;
import static io.crewcast.e2e.Running.json;
import static io.crewcast.e2e.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.round.Decision;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundCommand;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    @Test
    void fiftyAcceptsRacingForOnePlaceGiveOneWinner() {
        TestSite site = new TestSite(50, Map.of("maxWaves", 1)).withTask("count", 1, 5);
        String round = site.open();
        site.workers.forEach(worker -> site.checkIn(round, worker));
        List<Proposal> call = site.workers.stream()
                .map(worker -> new Proposal(
                        worker, List.of(new Job("count", Level.HARD, 1, Money.of("5"))), null, 1, "an open call"))
                .toList();
        Wave wave = new Wave(List.of(new OfferGroup.OpenCall(call, 1, 1)), List.of(), false, List.of());
        try (RawKafka kafka = new RawKafka(site.installation)) {
            // Written with the cut-off in one batch, so it comes before the site's own planner can answer.
            kafka.sendTogether(
                    site.id,
                    Events.ROUND_COMMAND.name(),
                    Stream.of(
                                    new RoundInput.CloseCheckIn(),
                                    new RoundInput.WavePlanned(
                                            new Decision(1, PolicyKind.POSTED_PRICE, 1, 0, false, null, 50, 0), wave))
                            .map(input -> Json.write(new RoundCommand(site.id, round, input)))
                            .toList());
        }
        List<JsonNode> offers = site.awaitOffers(round);
        race(50, i -> site.answer(round, offers.get(i), true));

        List<String> states = texts(site.playOut(round, offer -> true).get("offers"), "state");
        assertThat(states).hasSize(50).containsOnlyOnce("ACCEPTED").containsOnly("ACCEPTED", "NOT_SELECTED");
        assertThat(site.operator.list("/payments?round=" + round)).hasSize(1);
    }

    @Test
    void aWorkerWhoAcceptsAtTwoSitesAtOnceGetsOneAssignment() {
        List<TestSite> sites = Stream.generate(() -> new TestSite(0, Map.of()).withTask("count", 1, 20))
                .limit(2)
                .toList();
        String worker = sites.get(0).id + "-roamer";
        sites.get(0)
                .operator
                .put(
                        "/workers/" + worker,
                        Map.of("sites", sites.stream().map(site -> site.id).toList()));
        List<String> rounds =
                sites.stream().map(site -> site.recruitAmong(List.of(worker))).toList();
        List<JsonNode> offers = List.of(
                sites.get(0).awaitOffers(rounds.get(0)).get(0),
                sites.get(1).awaitOffers(rounds.get(1)).get(0));

        List<String> fates = race(
                2,
                i -> sites.get(i)
                        .fate(worker, sites.get(i).answer(rounds.get(i), offers.get(i), true))
                        .get("fate")
                        .asText());

        assertThat(fates).containsExactlyInAnyOrder("APPLIED", "LATE");
        assertThat(texts(sites.get(0).phone(worker).list("/me/offers?all=true"), "state"))
                .containsExactlyInAnyOrder("ACCEPTED", "WITHDRAWN");
        assertThat(sites.get(0).phone(worker).list("/me/assignments")).hasSize(1);
    }

    private static <T> List<T> race(int runners, IntFunction<T> run) {
        ExecutorService pool = Executors.newFixedThreadPool(runners);
        try {
            return IntStream.range(0, runners)
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> run.apply(i), pool))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            pool.shutdown();
        }
    }
}
