package io.crewcast.behaviour;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AcceptanceTest {
    @Test
    void answersBecomeAStoredModelThatTellsWorkersApart() {
        TestSite site = new TestSite(2, Map.of());
        String keen = site.workers.get(0);
        String dear = site.workers.get(1);
        site.kafka().sendTogether(Events.OFFER_OUTCOME, keen, answers(keen, 8));
        site.kafka().sendTogether(Events.OFFER_OUTCOME, dear, answers(dear, 28));

        JsonNode behaviour = site.operator.await(
                "/workers/" + dear + "/behaviour",
                Running.PATIENCE,
                seen -> seen.requiredAt("/profile/answers").asInt() == 40);
        long due = Population.versionDue(behaviour.get("modelVersion").asLong());
        site.operator.await(
                "/models",
                Running.PATIENCE,
                page -> texts(page.get("items"), "version").contains(Long.toString(due)));
        Running.awaitLogged(Part.BEHAVIOUR, "Model " + due + " is fitted");

        JsonNode predictions = site.operator
                .post(
                        "/acceptance",
                        Map.of(
                                "queries",
                                List.of(
                                        Map.of("worker", keen, "reward", 4.5),
                                        Map.of("worker", dear, "reward", 4.5),
                                        Map.of("worker", dear, "probability", 0.5),
                                        Map.of("worker", "stranger", "reward", 4.5))))
                .get("predictions");

        assertThat(predictions.requiredAt("/0/probability").asDouble()).isGreaterThan(0.8);
        assertThat(predictions.requiredAt("/1/probability").asDouble()).isLessThan(0.2);
        assertThat(predictions.requiredAt("/2/reward").asDouble()).isCloseTo(7, within(1.0));
        assertThat(predictions.requiredAt("/0/reason").asText()).contains("40 answers");
        assertThat(predictions.requiredAt("/3/reason").asText()).contains("No answers from this worker");
        assertThatThrownBy(() -> site.operator.post("/acceptance", Map.of("queries", List.of(Map.of("worker", keen)))))
                .hasMessageContaining("queries[0].reward");
    }

    @Test
    void eachSiteAnswersOnItsOwnScaleAndANewOneOnItsCosts() {
        TestSite cheap = new TestSite(1, Map.of());
        TestSite dear = new TestSite(1, Map.of());
        String costly = dear.workers.get(0);
        dear.withWorker(costly, Map.of("cost", 800, "sites", List.of(dear.id)));
        String roaming = cheap.id + "-roaming";
        cheap.kafka()
                .sendTogether(
                        Events.OFFER_OUTCOME,
                        roaming,
                        answers(roaming, 20).stream()
                                .map(offer -> offer.orAt(cheap.id))
                                .toList());
        awaitAnswers(cheap, roaming, 40);
        dear.operator.await(
                "/workers/" + costly + "/behaviour",
                Running.PATIENCE,
                seen -> seen.requiredAt("/curve/40/reward").asDouble() > 200);

        JsonNode predictions = dear.operator
                .post(
                        "/acceptance",
                        Map.of(
                                "queries",
                                List.of(
                                        Map.of("worker", roaming, "probability", 0.5, "site", cheap.id),
                                        Map.of("worker", roaming, "probability", 0.5, "site", dear.id),
                                        Map.of("worker", costly, "probability", 0.5),
                                        Map.of("worker", costly, "reward", 5, "site", "misspelt"))))
                .required("predictions");
        assertThat(predictions.requiredAt("/0/reward").asDouble()).isCloseTo(5, within(1.0));
        assertThat(predictions.requiredAt("/3/reason").asText()).startsWith("That site is not known");
        assertThat(predictions.requiredAt("/1/reward").asDouble()).isBetween(400.0, 1600.0);
        assertThat(predictions.requiredAt("/2/reward").asDouble())
                .as("at its only site")
                .isBetween(400.0, 1600.0);

        cheap.withSettings(Map.of("currency", "JPY"))
                .withWorker(cheap.workers.get(0), Map.of("cost", 300, "sites", List.of(cheap.id)));
        assertThat(cheap.operator
                        .await(
                                "/workers/" + roaming + "/behaviour?site=" + cheap.id,
                                Running.PATIENCE,
                                seen -> seen.requiredAt("/curve/40/reward").asDouble() > 100)
                        .requiredAt("/profile/answers")
                        .asInt())
                .as("in a new currency, its record stays and its amounts go")
                .isEqualTo(40);
    }

    @Test
    void aProfileFollowsEachAnswerAndARepeatTeachesNothing() {
        TestSite site = new TestSite(1, Map.of());
        String worker = site.workers.get(0);
        List<PastOffer> offers = answers(worker, 1);
        site.kafka().send(Events.OFFER_OUTCOME, worker, "first", offers.get(0));
        awaitAnswers(site, worker, 1);
        site.kafka().send(Events.OFFER_OUTCOME, worker, "first", offers.get(0));
        site.kafka().send(Events.OFFER_OUTCOME, worker, "second", offers.get(1));
        awaitAnswers(site, worker, 2);

        JsonNode known = knowledge(site, new Behaviour.Wanted(List.of(worker, "stranger"), false));
        assertThat(Json.read(known, Knowledge.class).acceptance().workers())
                .containsOnlyKeys(worker)
                .allSatisfy((id, profile) -> assertThat(profile.answers()).isEqualTo(2));
    }

    @Test
    void aProfileThatTheCallerHoldsIsSentAgainOnlyOnceItHasChanged() {
        TestSite site = new TestSite(1, Map.of());
        String worker = site.workers.get(0);
        List<PastOffer> offers = answers(worker, 1);
        site.kafka().send(Events.OFFER_OUTCOME, worker, offers.get(0));
        awaitAnswers(site, worker, 1);

        // A refit of the crowd may come in between, and changes every profile.
        Behaviour.Wanted holding = await().until(
                        () -> new Behaviour.Wanted(
                                site.workers,
                                false,
                                null,
                                Json.read(
                                                knowledge(site, new Behaviour.Wanted(site.workers, false)),
                                                Behaviour.Reply.class)
                                        .stamps()),
                        wanted -> knowledge(site, wanted)
                                .requiredAt("/acceptance/workers")
                                .isEmpty());
        assertThat(holding.held()).containsOnlyKeys(worker);

        site.kafka().send(Events.OFFER_OUTCOME, worker, offers.get(1));
        awaitAnswers(site, worker, 2);
        assertThat(knowledge(site, holding)
                        .requiredAt("/acceptance/workers/" + worker + "/answers")
                        .asInt())
                .isEqualTo(2);
    }

    private static JsonNode knowledge(TestSite site, Behaviour.Wanted wanted) {
        return Running.json(Api.exchange(HttpRequest.newBuilder(
                        site.operator.gateway().resolve(Behaviour.PATH))
                .header(
                        "Authorization",
                        "Bearer "
                                + site.installation.client("service", "online").token())
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(wanted)))));
    }

    /** Forty offers in steps of 0.25, accepted from this step on. */
    private static List<PastOffer> answers(String worker, int firstYes) {
        return IntStream.rangeClosed(1, 40)
                .mapToObj(
                        step -> new PastOffer(worker, new Money(25L * step), step >= firstYes, null, null, null, null))
                .toList();
    }

    private static void awaitAnswers(TestSite site, String worker, int answers) {
        site.operator.await(
                "/workers/" + worker + "/behaviour",
                Running.PATIENCE,
                seen -> seen.requiredAt("/profile/answers").asInt() == answers);
    }
}
