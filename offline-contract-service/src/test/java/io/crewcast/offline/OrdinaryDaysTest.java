package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Phase;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinaryDaysTest {
    @Test
    void aPatchChangesOnlyWhatItNamesAndNoEditStrandsAContractsCurrency() {
        TestSite site = new TestSite(8, Map.of("currency", "EUR", "staff", 3))
                .withTask("count", 1, 60)
                .withHistory(0.8);
        site.planAndSign();

        assertProblem(attempt(site.operator, "PUT", site.path(""), "{\"policy\":\"ENGAGEMENT\"}"), 409, "currency");
        assertThatThrownBy(() -> site.importTable("sites", "site,currency\n" + site.id + ",USD\n"))
                .hasMessageContaining("from EUR to USD");
        assertProblem(attempt(site.operator, "PATCH", site.path(""), "{\"polcy\":null}"), 400, "polcy");
        assertProblem(attempt(site.operator, "PATCH", "/workers/nobody", "{}"), 404, "worker");
        Site patched = Json.read(
                attempt(site.operator, "PATCH", site.path(""), "{\"policy\":\"ENGAGEMENT\",\"staff\":null}")
                        .body(),
                Site.class);

        assertThat(List.of(patched.policy(), patched.currency(), patched.staff()))
                .isEqualTo(List.of(PolicyKind.ENGAGEMENT, "EUR", 0));
        assertThat(site.patch(site.path("/tasks/count"), Map.of("priority", 2))
                        .required("budget")
                        .asInt())
                .isEqualTo(60);
        assertThat(site.patch("/workers/" + site.workers.get(0), Map.of("quality", 2))
                        .required("cost")
                        .asInt())
                .isEqualTo(2);

        site.operator
                .list(site.path("/contracts"))
                .forEach(contract -> site.operator.post(
                        "/contracts/" + contract.required("id").asText() + "/terminate"));
        site.patch(site.path(""), Map.of("currency", "USD"));
        assertThat(texts(site.operator.list(site.path("/contracts?all=true")), "currency"))
                .containsOnly("EUR");
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aTaskThatDropsAWorkerLosesItsContractAndHasItsRiskWorkedOutAgain(CrewKind kind) {
        TestSite site = new TestSite(12, Map.of("crew", kind))
                .withTask("a", 1, 60)
                .withTask("b", 1, 60)
                .withHistory(0.8);
        site.planAndSign();
        String outdated = site.plan(Map.of()).required("id").asText();
        List<String> crew = site.operator.list(site.path("/contracts")).stream()
                .filter(contract -> !contract.required("task").asText().equals("b"))
                .map(contract -> contract.required("worker").asText())
                .toList();

        site.patch(
                site.path("/tasks/a"),
                Map.of(
                        "capabilities",
                        site.workers.stream()
                                .filter(worker -> !crew.contains(worker))
                                .map(worker -> new Capability(worker, 1, 2))
                                .toList()));

        List<JsonNode> left = site.operator.list(site.path("/contracts"));
        assertThat(left)
                .isNotEmpty()
                .noneMatch(contract -> contract.required("task").asText().equals("a")
                        || contract.required("tasks").has("a"));
        JsonNode risk = site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                seen -> seen.requiredAt("/tasks/0/promisedShortfallRisk").asDouble() > 0.99);
        assertThat(risk.required("alert").asText()).contains("may no longer do it");
        assertThat(risk.requiredAt("/tasks/1/voided").isNull()).isTrue();
        assertThatThrownBy(() -> site.operator.post("/plans/" + outdated + "/sign"))
                .hasMessageContaining("Plan again");
    }

    /** At any time, one of these zones is on another date than UTC. */
    @ParameterizedTest
    @ValueSource(strings = {"Pacific/Kiritimati", "Etc/GMT+12"})
    void aWorkerLeavesByTheSitesOwnDay(ZoneId zone) {
        TestSite site = new TestSite(10, Map.of("timeZone", zone))
                .withTask("count", 2, 60)
                .withHistory(0.8);
        List<String> crew = site.planAndSign();
        LocalDate today = LocalDate.now(zone);

        site.patch("/workers/" + crew.get(0), Map.of("left", today));
        assertThat(site.operator
                        .get(site.path("/risk"))
                        .requiredAt("/tasks/0/voided")
                        .asText())
                .contains("leaves sooner");
        site.patch("/workers/" + crew.get(1), Map.of("left", today.minusDays(1)));

        assertThat(texts(site.operator.list(site.path("/contracts")), "worker"))
                .contains(crew.get(0))
                .doesNotContain(crew.get(1));
    }

    @Test
    void aRoundThatNobodyCameToIsSetAsideUntilItIsBroughtBackOrCorrected() {
        TestSite site = new TestSite(8, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        site.planAndSign();
        settle(site, "2026-03-01T18:00:37.412Z", List.of(), false);
        assertThat(texts(site.operator.list(site.path("/past-rounds")), "doubt"))
                .startsWith("NOBODY_CAME");
        assertThat(learnedAndObserved(site)).containsExactly(40, 1);
        String renewal =
                site.operator.post(site.path("/renewals")).required("id").asText();
        assertThat(site.operator
                        .await("/plans/" + renewal, Running.PATIENCE, job -> job.hasNonNull("result"))
                        .requiredAt("/result/renewal/aim")
                        .asDouble())
                .isEqualTo(1);

        site.patch(site.path("/past-rounds"), Map.of("startsAt", "2026-03-01T18:00:00Z", "counted", false));
        assertThat(learnedAndObserved(site)).containsExactly(40, 0);

        site.patch(site.path("/past-rounds"), Map.of("startsAt", "2026-03-01T18:00:00Z", "counted", true));
        assertThat(learnedAndObserved(site)).containsExactly(41, 1);
        site.patch(site.path("/past-rounds"), Map.of("startsAt", "2026-03-01T18:00:37.412Z"));
        assertThat(learnedAndObserved(site)).containsExactly(40, 1);

        site.importTable(
                "history",
                "round_start,site,worker\n2026-03-01 19:00 +01:00,%s,%s\n".formatted(site.id, site.workers.get(5)));
        assertThat(learnedAndObserved(site)).containsExactly(41, 1);
        assertThat(site.operator.list(site.path("/past-rounds?all=true"))).hasSize(41);

        site.importTable("sites", "site,closed_on\n%s,2026-03-01; 28 Feb 2026\n".formatted(site.id));
        assertThat(learnedAndObserved(site)).containsExactly(39, 0);
    }

    @Test
    void aRoundThatAnOutageSpoiledHoldsNobodyAbsent() {
        TestSite site = new TestSite(8, Map.of()).withTask("count", 1, 60).withHistory(0.8);
        site.planAndSign();
        settle(site, "2026-03-01T18:00:00Z", site.workers.subList(0, 5), true);

        assertThat(texts(site.operator.list(site.path("/past-rounds")), "doubt"))
                .startsWith("OUTAGE");
        assertThat(learnedAndObserved(site)).containsExactly(40, 0);
    }

    private static void settle(TestSite site, String start, List<String> present, boolean disrupted) {
        site.kafka()
                .send(
                        Events.ROUND_OUTCOME,
                        site.id,
                        new RoundOutcome(
                                site.id,
                                site.id + start,
                                Phase.SETTLED,
                                Instant.now(),
                                Instant.parse(start),
                                present.stream()
                                        .map(worker -> new RoundOutcome.Attendee(worker, null))
                                        .toList(),
                                List.of(new RoundOutcome.TaskResult(
                                        "count", 1, Money.of("60"), 0, 0, 0, false, false, Money.ZERO, Money.ZERO)),
                                List.of(),
                                disrupted));
        site.operator.await(
                site.path("/past-rounds?all=true"),
                Running.PATIENCE,
                page -> page.required("items").size() == 41);
    }

    private static List<Integer> learnedAndObserved(TestSite site) {
        return List.of(
                site.operator
                        .get(site.path("/statistics"))
                        .requiredAt("/attendance/rounds")
                        .asInt(),
                site.operator
                        .get(site.path("/risk"))
                        .requiredAt("/tasks/0/shortfalls")
                        .asInt());
    }
}
