package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DatedTaskTest {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aTaskThatStartsDuringATermLeavesTheOthersPromiseAndIsOnTheRosterOnlyOnItsDates(CrewKind crew) {
        TestSite site = daily(crew).withTask("usual", 2, 90);
        site.planAndSign();
        JsonNode promise = site.operator.get(site.path("/risk")).required("tasks");
        List<String> risks = Running.texts(roster(site), "tasks/0/shortfallRisk");

        site.importTable(
                "tasks",
                "site,task,quality_target,budget,from,until\n%s,wares,3,90,%s,%s\n".formatted(site.id, day(3), day(4)));

        assertThat(site.operator.get(site.path("/risk")).required("tasks")).isEqualTo(promise);
        assertThat(Running.texts(roster(site), "tasks/0/shortfallRisk")).isEqualTo(risks);
        assertThat(roster(site)).map(round -> round.required("tasks").size()).containsExactly(1, 1, 2, 2, 1);
        site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                risk -> risk.required("alert").asText().contains("at risk"));
    }

    @Test
    void aCampaignsCrewIsBookedOnlyOnItsDatesAndIsFreeForTheNext() {
        TestSite site = daily(CrewKind.PER_TASK).withTask("usual", 1, 90);
        campaign(site, "first", 2, 3);
        site.planAndSign();
        List<JsonNode> crew = site.operator.list(site.path("/contracts")).stream()
                .filter(contract -> contract.required("task").asText().equals("first"))
                .toList();
        String worker = crew.get(0).required("worker").asText();

        assertThat(Running.texts(crew, "until")).containsOnly(day(3));
        assertThat(roster(site))
                .map(round ->
                        Running.texts(round.required("bookings"), "worker").contains(worker))
                .containsExactly(false, true, true, false, false);
        assertThat(site.phone(worker).list("/me/schedule")).hasSize(2);
        assertThat(site.operator.get(site.path("/risk")).required("renewalDue").isNull())
                .isTrue();

        campaign(site, "second", 5, 5);
        JsonNode next = site.plan(Map.of("from", day(4), "pins", List.of(Map.of("worker", worker, "task", "second"))));
        site.operator.post("/plans/" + next.required("id").asText() + "/sign");

        assertThat(Running.texts(next.requiredAt("/result/tasks"), "id")).containsExactly("second", "usual");
        assertThat(Running.texts(site.phone(worker).list("/me/schedule"), "tasks/0"))
                .containsExactly("first", "first", "second");
        assertThat(Running.texts(site.operator.get(site.path("/risk")).required("tasks"), "task"))
                .containsExactly("first", "second", "usual");
    }

    @Test
    void moreDatesVoidOnlyThatTasksPromiseAndItsCrewHearsOfFewer() {
        TestSite site = daily(CrewKind.PER_TASK).withTask("usual", 1, 90);
        campaign(site, "fair", 2, 4);
        site.planAndSign();

        site.patch(site.path("/tasks/fair"), Map.of("until", day(3)));
        assertThat(voided(site)).containsExactly("null", "null");
        await().untilAsserted(() -> assertThat(site.kafka().readAll(Topic.WORKER_NOTICES))
                .anyMatch(notice -> Events.SCHEDULE_CHANGE.name().equals(RawKafka.header(notice, "ce_type"))
                        && new String(notice.key(), UTF_8).startsWith(site.id + "-")));

        site.patch(site.path("/tasks/fair"), Map.of("from", day(1)));
        assertThat(voided(site)).containsExactly("The task was given dates that its plan did not count on.", "null");
        assertProblem(
                Running.attempt(site.operator, "PATCH", site.path("/tasks/fair"), Json.write(Map.of("until", day(0)))),
                400,
                "until");
    }

    @Test
    void theNextRoundsAreThoseThatHaveATask() {
        TestSite site = new TestSite(0, Map.of("schedule", "0 9 * * *"));
        campaign(site, "job", 40, 40);

        assertThat(site.operator.get(site.path("/next-rounds")).required("starts"))
                .singleElement()
                .matches(start -> start.asText().startsWith(day(40)));
    }

    private static TestSite daily(CrewKind crew) {
        return new TestSite(14, Map.of("crew", crew, "schedule", "0 9 * * *")).withHistory(0.85);
    }

    private void campaign(TestSite site, String task, int first, int last) {
        site.operator.put(
                site.path("/tasks/" + task),
                Map.of("qualityTarget", 1, "budget", 90, "from", day(first), "until", day(last)));
    }

    private List<JsonNode> roster(TestSite site) {
        return site.operator.list(site.path("/roster?from=" + day(1) + "&to=" + day(5)));
    }

    private static List<String> voided(TestSite site) {
        return Running.texts(site.operator.get(site.path("/risk")).required("tasks"), "voided");
    }

    private String day(int ahead) {
        return today.plusDays(ahead).toString();
    }
}
