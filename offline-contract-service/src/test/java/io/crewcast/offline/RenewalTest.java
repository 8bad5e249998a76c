package io.crewcast.offline;

import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Phase;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.SiteTurns;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RenewalTest {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    @Test
    void aDueRenewalIsSignedOnceWithTheLastRequestAndWhatIsOverLapses() {
        TestSite site = pooled(Map.of("termDays", 7, "renewal", "AUTO"));
        String excluded = site.workers.get(0);
        String first =
                sign(site, Map.of("from", today.minusDays(8), "exclusions", List.of(Map.of("worker", excluded))));

        JsonNode risk = awaitRisk(
                site, seen -> !seen.requiredAt("/tasks/0/plan").asText().equals(first));

        assertThat(risk.required("alert").isNull()).isTrue();
        List<JsonNode> plans = site.operator.list(site.path("/plans"));
        assertThat(texts(plans, "renews")).containsExactly(first, "null");
        assertThat(plans.get(0).requiredAt("/request/exclusions/0/worker").asText())
                .isEqualTo(excluded);
        List<JsonNode> contracts = site.operator.list(site.path("/contracts"));
        assertThat(texts(contracts, "task")).containsOnly("null");
        assertThat(texts(contracts, "worker")).doesNotHaveDuplicates().doesNotContain(excluded);
        assertThat(texts(contracts, "from"))
                .containsOnly(plans.get(0).requiredAt("/request/from").asText());
        assertThat(texts(site.operator.list(site.path("/contracts?all=true")), "lapsed"))
                .contains("true", "false");

        assertThatThrownBy(() -> site.operator.post(site.path("/renewals"), Map.of("from", today.plusDays(60))))
                .hasMessageContaining("none would be made in between");
        site.operator.post("/contracts/" + contracts.get(0).required("id").asText() + "/terminate");
        site.operator.post(site.path("/renewals"));
        awaitRisk(site, seen -> !seen.requiredAt("/tasks/0").hasNonNull("voided"));
        assertThat(texts(site.operator.list(site.path("/contracts")), "worker"))
                .doesNotContain(contracts.get(0).required("worker").asText());
    }

    @Test
    void twoInstancesOfWhichOneIsKilledRenewEachSiteOnce() throws Exception {
        Child second = Running.installation()
                .launch(Part.OFFLINE, "second", Ports.free(), Running.SETTINGS)
                .awaitReady();
        List<TestSite> sites = Stream.generate(() -> pooled(Map.of("termDays", 7, "renewal", "AUTO")))
                .limit(6)
                .toList();
        Map<TestSite, String> first = sites.stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        site -> site.plan(Map.of("from", today.minusDays(7)))
                                .required("id")
                                .asText()));
        Running.race(sites.size(), i -> sites.get(i).operator.post("/plans/" + first.get(sites.get(i)) + "/sign"));
        awaitRisk(sites.get(0), seen -> seen.hasNonNull("proposal") || !seen.hasNonNull("alert"));

        second.kill();

        for (TestSite site : sites) {
            awaitRisk(site, seen -> !seen.requiredAt("/tasks/0/plan").asText().equals(first.get(site)));
            assertThat(texts(site.operator.list(site.path("/plans")), "state")).containsExactly("SIGNED", "SIGNED");
            assertThat(texts(site.operator.list(site.path("/contracts")), "worker"))
                    .isNotEmpty()
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void aProposalWaitsForItsSigningAndSaysWhenWorkersHaveRunOut() {
        TestSite site = pooled(Map.of("termDays", 7));
        sign(site, Map.of("from", today.minusDays(7)));
        assertThat(site.operator.get(site.path("/risk")).required("alert").asText())
                .contains("no renewal is signed");
        site.operator.await(
                site.path("/contracts"),
                Running.PATIENCE,
                page -> page.required("items").isEmpty());
        site.workers.stream().skip(3).forEach(worker -> site.withWorker(worker, Map.of("sites", List.of("elsewhere"))));
        site.withSettings(Map.of("crew", "POOLED", "termDays", 7, "renewal", "PROPOSE"));

        String path = "/plans/"
                + awaitRisk(site, seen -> seen.hasNonNull("proposal"))
                        .required("proposal")
                        .asText();
        JsonNode proposal = site.operator.await(path, Running.PATIENCE, job -> job.hasNonNull("result"));

        assertThat(proposal.required("state").asText()).isEqualTo("READY");
        assertThat(texts(proposal.requiredAt("/result/renewal/changes"), "reason"))
                .anyMatch(reason -> reason.contains("may not work"));
        site.operator.post(path + "/sign");
        assertThat(site.operator.get(site.path("/risk")).required("alert").asText())
                .startsWith("Workers have run out");
    }

    @Test
    void shortfallsLowerTheAimAndMoveTheTurnsAndARenewalCarriesTheRecordOn() {
        TestSite site = pooled(Map.of("termDays", 28));
        sign(site, Map.of("from", "2026-03-01"));
        List<RoundOutcome.TaskResult> results = Stream.of("a", "b")
                .map(task -> new RoundOutcome.TaskResult(
                        task, 2, Money.ZERO, 0, 0, 0, task.equals("a"), true, Money.ZERO, Money.ZERO))
                .toList();
        site.kafka()
                .send(
                        Events.ROUND_OUTCOME,
                        site.id,
                        site.id,
                        new RoundOutcome(
                                site.id,
                                site.id,
                                Phase.SETTLED,
                                Instant.now(),
                                Instant.parse("2026-03-01T18:00:00Z"),
                                List.of(new RoundOutcome.Attendee(site.workers.get(0), null)),
                                results,
                                List.of()));
        awaitRisk(site, seen -> seen.required("taskRounds").asInt() == 2);

        String path = "/plans/"
                + site.operator
                        .post(site.path("/renewals"), Map.of("from", "2026-03-08"))
                        .required("id")
                        .asText();
        site.operator.await(path, Running.PATIENCE, job -> job.hasNonNull("result"));

        assertThat(site.operator
                        .post(path + "/sign")
                        .requiredAt("/result/renewal/aim")
                        .asDouble())
                .isCloseTo(1 + 0.03 * (0.2 - 1) / 0.2, within(1e-9));
        assertThat(texts(site.operator.get(site.path("/risk")).required("tasks"), "shortfalls"))
                .containsExactly("0", "1");
        assertThat(site.kafka().readAll(Topic.CATALOGUE))
                .filteredOn(record -> new String(record.key(), UTF_8).equals(Keys.turns(site.id)))
                .map(record -> Json.read(record.value(), SiteTurns.class).tasks())
                .containsExactly(List.of("a", "b"), List.of("b", "a"));
    }

    @Test
    void nobodyIsSignedAtTwoSitesForTheSameHour() {
        TestSite north = new TestSite(12, Map.of("schedule", "0 9 * * *"))
                .withTask("a", 2, 60)
                .withHistory(0.8);
        TestSite south = new TestSite(0, Map.of("schedule", "30 9 * * *")).withTask("a", 2, 60);
        north.workers.forEach(worker -> north.withWorker(worker, Map.of("sites", List.of(north.id, south.id))));
        south.importTable(
                "history",
                north.workers.stream()
                        .map(worker -> "2026-02-01T09:30Z," + south.id + "," + worker + "\n")
                        .collect(Collectors.joining("", "round_start,site,worker\n", "")));
        String early = south.plan(Map.of(
                        "workLimit", 1_000_000, "pins", List.of(Map.of("worker", north.workers.get(0), "task", "a"))))
                .required("id")
                .asText();
        sign(north, Map.of("pins", List.of(Map.of("worker", north.workers.get(0), "task", "a"))));

        assertThatThrownBy(() -> south.operator.post("/plans/" + early + "/sign"))
                .hasMessageContaining(north.id + "' for the same hours");
        assertThat(south.planAndSign())
                .isNotEmpty()
                .doesNotContainAnyElementsOf(texts(north.operator.list(north.path("/contracts")), "worker"));
    }

    @Test
    void aScheduleThatMakesSignedContractsClashVoidsBothPromises() {
        TestSite north = new TestSite(1, Map.of("schedule", "0 9 * * *")).withTask("a", 1, 60);
        TestSite south = new TestSite(0, Map.of("schedule", "0 10 * * *")).withTask("a", 1, 60);
        north.withWorker(north.workers.get(0), Map.of("sites", List.of(north.id, south.id)));
        List.of(north, south)
                .forEach(site ->
                        sign(site, Map.of("pins", List.of(Map.of("worker", north.workers.get(0), "task", "a")))));

        south.withSettings(Map.of("schedule", "59 9 * * *"));

        assertThat(List.of(north, south))
                .allSatisfy(site -> assertThat(site.operator
                                .get(site.path("/risk"))
                                .requiredAt("/tasks/0/voided")
                                .asText())
                        .contains("for the same hours"));
    }

    @Test
    void aNewcomerIsNotAbsentFromTheRoundsBeforeItWasAdded() {
        TestSite site = new TestSite(4, Map.of()).withTask("a", 1, 60).withHistory(1);
        JsonNode before = site.operator.get(site.path("/statistics")).requiredAt("/attendance/siteRate");

        site.withWorker(site.id + "-new", Map.of("sites", List.of(site.id)));

        JsonNode after = site.operator.get(site.path("/statistics"));
        assertThat(after.requiredAt("/attendance/siteRate")).isEqualTo(before);
        assertThat(texts(after.required("workers"), "rounds")).containsExactly("0", "40", "40", "40", "40");
    }

    private static TestSite pooled(Map<String, Object> terms) {
        Map<String, Object> settings = new HashMap<>(terms);
        settings.put("crew", "POOLED");
        return new TestSite(14, settings)
                .withTask("a", 2, 60)
                .withTask("b", 2, 60)
                .withHistory(0.8);
    }

    private static String sign(TestSite site, Map<String, Object> request) {
        String plan = site.plan(request).required("id").asText();
        site.operator.post("/plans/" + plan + "/sign");
        return plan;
    }

    private static JsonNode awaitRisk(TestSite site, Predicate<JsonNode> condition) {
        return site.operator.await(site.path("/risk"), Running.PATIENCE, condition);
    }
}
