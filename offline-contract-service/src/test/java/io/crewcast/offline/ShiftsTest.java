package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.testkit.TestSite;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShiftsTest {

    private final LocalDate monday =
            LocalDate.now(ZoneOffset.UTC).plusDays(1).with(TemporalAdjusters.next(DayOfWeek.MONDAY));

    @Test
    void shiftsAndDemandAreEditedImportedAndUndone() {
        TestSite site = new TestSite(0, Map.of()).withTask("ride", 2, 100);
        site.operator.put(
                site.path("/shifts/dinner"), Map.of("days", List.of("Mon-Fri"), "start", "6pm", "end", "24:00"));
        site.operator.put(
                site.path("/tasks/ride/demand"), Map.of("shift", "Dinner", "day", "friday", "qualityTarget", 5));
        String shifts = site.importTable(
                        "shifts", "site,shift,days,start,end\n" + site.id + ",lunch,Sat;Sun,11am,2pm\n")
                .required("id")
                .asText();
        String demand = site.importTable(
                        "demand", "site,task,shift,day,quality_target\n" + site.id + ",ride,lunch,,0\n")
                .required("id")
                .asText();
        assertThat(site.importTable("shifts", "site,shift,days,start,end\n" + site.id + ",lunch,Sat;Sun,11:00,14:00\n")
                        .requiredAt("/tables/0/changed")
                        .asInt())
                .isZero();
        site.withSettings(Map.of()).withTask("ride", 2, 100);

        assertThat(texts(site.operator.list(site.path("/shifts")), "start")).containsExactly("11:00", "18:00");
        assertThat(texts(site.operator.list(site.path("/demand")), "shift")).containsExactly("lunch", "dinner");
        assertThat(texts(week(site), "tasks/0/qualityTarget")).containsExactly("2.0", "2.0", "2.0", "2.0", "5.0");
        assertProblem(attempt(site.operator, "PUT", site.path(""), "{\"schedule\":\"0 9 * * *\"}"), 400, "schedule");
        assertProblem(
                attempt(
                        site.operator,
                        "PUT",
                        site.path("/tasks/ride/demand"),
                        "{\"shift\":\"tea\",\"qualityTarget\":1}"),
                400,
                "shift");

        site.operator.post("/imports/" + demand + "/undo");
        site.operator.post("/imports/" + shifts + "/undo");
        assertThat(texts(site.operator.list(site.path("/shifts")), "id")).containsExactly("dinner");
        assertThat(attempt(site.operator, "DELETE", site.path("/tasks/ride/demand?shift=dinner&day=FRI"), "")
                        .statusCode())
                .isEqualTo(204);
        assertThat(site.operator.list(site.path("/demand"))).isEmpty();
        assertThat(attempt(site.operator, "DELETE", site.path("/shifts/dinner"), "")
                        .statusCode())
                .isEqualTo(204);
        assertThat(site.operator.list(site.path("/shifts"))).isEmpty();
    }

    @Test
    void theRosterAndEachWorkersScheduleShowTheSignedPlan() {
        TestSite site = rostered(8, Map.of());
        site.withWorker(
                site.workers.get(0),
                Map.of("cost", 0, "hourlyCost", 0.25, "available", List.of("Tue dinner"), "sites", List.of(site.id)));
        JsonNode plan = sign(site);

        List<JsonNode> week = week(site);
        for (int day = 0; day < 7; day++) {
            JsonNode planned = plan.requiredAt("/result/roster/shifts/" + day);
            assertThat(texts(week.get(day).required("bookings"), "worker"))
                    .containsExactlyInAnyOrderElementsOf(planned.required("workers")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
            assertThat(week.get(day).requiredAt("/tasks/0/shortfallRisk").asDouble())
                    .isCloseTo(planned.requiredAt("/tasks/0/shortfallRisk").asDouble(), within(1e-6));
        }
        assertThat(site.phone(site.workers.get(0)).list("/me/schedule"))
                .hasSize(2)
                .allSatisfy(round -> {
                    assertThat(round.required("shift").asText()).isEqualTo("dinner");
                    assertThat(round.required("payment").asDouble()).isEqualTo(1.10);
                });

        site.patch("/workers/" + site.workers.get(0), Map.of("available", List.of("WED")));
        assertThat(site.operator
                        .get(site.path("/risk"))
                        .requiredAt("/tasks/0/voided")
                        .asText())
                .contains("available");
    }

    @Test
    void theSitesRiskOwnsUpToAWeakShiftAndToHoursThatAMovedShiftBreaks() {
        TestSite site = rostered(8, Map.of());
        site.operator.put(site.path("/shifts/early"), Map.of("days", List.of("SUN"), "start", "6am", "end", "7am"));
        site.workers.stream()
                .skip(1)
                .forEach(worker -> site.patch("/workers/" + worker, Map.of("available", List.of("dinner"))));
        sign(site);

        JsonNode risk = site.operator.get(site.path("/risk"));
        assertThat(risk.required("promisedShortfallRisk").asDouble()).isLessThan(0.1);
        assertThat(risk.requiredAt("/tasks/0/guaranteed").asBoolean()).isFalse();
        assertThat(risk.required("alert").asText()).contains("SUN early: only 1 worker is available");

        site.operator.put(
                site.path("/shifts/dinner"), Map.of("days", List.of("MON-SUN"), "start", "12:00", "end", "22:00"));
        assertThat(site.operator
                        .get(site.path("/risk"))
                        .requiredAt("/tasks/0/voided")
                        .asText())
                .contains("break a working-time rule");
    }

    @Test
    void aPlanIsNotSignedOnceItsDemandHasChangedOrAnotherSiteHasTakenTheHours() {
        TestSite site = rostered(6, Map.of());
        TestSite other = rostered(0, Map.of());
        other.operator.put(
                other.path("/shifts/dinner"), Map.of("days", List.of("MON-SUN"), "start", "12:00", "end", "16:00"));
        site.workers.forEach(worker -> site.withWorker(worker, Map.of("sites", List.of(site.id, other.id))));
        String stale = draft(site);
        site.operator.put(site.path("/tasks/ride/demand"), Map.of("day", "SUN", "qualityTarget", 0));
        String crowded = draft(site);
        sign(other);

        assertThatThrownBy(() -> site.operator.post(stale + "/sign")).hasMessageContaining("have changed");
        assertThatThrownBy(() -> site.operator.post(crowded + "/sign")).hasMessageContaining("max_hours_per_week");
        sign(site);
        assertThat(Stream.of(site, other)
                        .flatMap(each -> week(each).stream())
                        .flatMap(round -> texts(round.required("bookings"), "worker").stream())
                        .collect(Collectors.groupingBy(worker -> worker, Collectors.counting()))
                        .values())
                .allMatch(rounds -> rounds <= 4);
    }

    @Test
    void shiftsThatARenewalAddsNeedConsentAndAreNotOfferedTwice() {
        TestSite site = rostered(6, Map.of("consent", true, "maxHoursPerWeek", 40));
        site.workers.forEach(worker -> site.patch("/workers/" + worker, Map.of("maxHoursPerWeek", 12)));
        sign(site);
        site.operator.list(site.path("/contracts")).forEach(contract -> answer(site, contract, "accept"));
        site.workers.forEach(worker -> site.patch("/workers/" + worker, Map.of("maxHoursPerWeek", 40)));
        List<String> before = texts(week(site).get(4).required("bookings"), "worker");
        site.operator.put(site.path("/tasks/ride/demand"), Map.of("day", "FRI", "qualityTarget", 4));

        site.renewAndSign(monday.toString());

        List<JsonNode> asked = site.operator.list(site.path("/contracts")).stream()
                .filter(contract -> contract.required("shifts")
                        .valueStream()
                        .anyMatch(held -> held.required("pending").asBoolean()
                                && held.required("day").asText().equals("FRI")))
                .toList();
        assertThat(texts(asked, "consent")).hasSizeGreaterThan(1).containsOnly("PENDING");
        assertThat(texts(week(site).get(4).required("bookings"), "worker")).isEqualTo(before);
        answer(site, asked.get(0), "accept");
        JsonNode declined = answer(site, asked.get(1), "decline");
        assertThat(answer(site, asked.get(1), "decline")).isEqualTo(declined);
        assertThat(declined.required("terminatedAt").isNull()).isTrue();
        site.renewAndSign(monday.toString());
        assertThat(texts(week(site).get(4).required("bookings"), "worker"))
                .contains(asked.get(0).required("worker").asText());
        assertThat(site.phone(declined.required("worker").asText()).list("/me/contracts"))
                .singleElement()
                .satisfies(contract ->
                        assertThat(texts(contract.required("shifts"), "day")).doesNotContain("FRI"));
    }

    @Test
    void underBookedOnlyTheBookedAreLearnedAsAbsent() {
        TestSite site = rostered(8, Map.of());
        LocalDate past = monday.minusWeeks(3);
        site.operator.post(
                "/plans/" + site.plan(Map.of("from", past)).required("id").asText() + "/sign");
        List<String> booked = texts(
                site.operator
                        .list(site.path("/roster?from=" + past + "&to=" + past))
                        .get(0)
                        .required("bookings"),
                "worker");

        site.importTable(
                "history", "round_start,site,worker\n" + past + "T18:00Z," + site.id + "," + booked.get(0) + "\n");

        assertThat(site.operator
                        .get(site.path("/statistics"))
                        .required("workers")
                        .valueStream()
                        .filter(each -> each.required("rounds").asInt() > 0)
                        .map(each -> each.required("worker").asText()))
                .hasSizeBetween(2, 3)
                .containsExactlyInAnyOrderElementsOf(booked);
        assertThat(site.workers)
                .allSatisfy(worker -> assertThat(
                                site.phone(worker).get("/me/attendance").requiredAt("/sites/0/rounds"))
                        .hasSize(booked.contains(worker) ? 1 : 0));
    }

    private static TestSite rostered(int workers, Map<String, Object> more) {
        Map<String, Object> settings = new HashMap<>(Map.of(
                "crew",
                "ROSTERED",
                "absence",
                "BOOKED",
                "expectedAttendance",
                0.85,
                "termDays",
                14,
                "maxHoursPerWeek",
                16));
        settings.putAll(more);
        TestSite site = new TestSite(workers, settings).withTask("ride", 1, 100);
        site.operator.put(
                site.path("/shifts/dinner"), Map.of("days", List.of("MON-SUN"), "start", "18:00", "end", "22:00"));
        return site;
    }

    private String draft(TestSite site) {
        return "/plans/" + site.plan(Map.of("from", monday)).required("id").asText();
    }

    private JsonNode sign(TestSite site) {
        return site.operator.post(draft(site) + "/sign");
    }

    private List<JsonNode> week(TestSite site) {
        return site.operator.list(site.path("/roster?from=" + monday + "&to=" + monday.plusDays(6)));
    }

    private static JsonNode answer(TestSite site, JsonNode contract, String verb) {
        return site.phone(contract.required("worker").asText())
                .post("/me/contracts/" + contract.required("id").asText() + "/" + verb);
    }
}
