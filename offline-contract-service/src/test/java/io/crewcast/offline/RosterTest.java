package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.Crewcast;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.SiteWorkloads;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RosterTest {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void eachChangeShowsAtOnceAndADayOffMovesOnlyItsOwnRound(CrewKind crew) {
        TestSite site = new TestSite(14, Map.of("crew", crew, "schedule", "0 9 * * MON,THU"))
                .withTask("a", 1, 60)
                .withTask("b", 3, 60)
                .withHistory(0.8);
        site.patch(site.path("/tasks/b"), Map.of("maxShortfallRisk", 0.3));
        LocalDate monday = today.plusWeeks(2).with(DayOfWeek.MONDAY);
        String week = site.path("/roster?from=" + monday + "&to=" + monday.plusDays(6));
        assertThat(texts(site.operator.list(week), "tasks/0/shortfallRisk")).containsExactly("1.0", "1.0");

        List<String> signed = site.planAndSign();
        List<JsonNode> before = site.operator.list(week);
        site.phone(signed.get(0)).post("/me/days-off", Map.of("from", monday, "to", monday.plusDays(1)));
        List<JsonNode> after = site.operator.list(week);

        assertThat(texts(before, "startsAt")).containsExactly(monday + "T09:00:00Z", monday.plusDays(3) + "T09:00:00Z");
        assertThat(texts(before.get(0).required("bookings"), "worker")).containsExactlyInAnyOrderElementsOf(signed);
        assertThat(risks(before.get(0))).doesNotHaveDuplicates();
        assertThat(texts(after.get(0).required("bookings"), "worker"))
                .hasSize(signed.size() - 1)
                .doesNotContain(signed.get(0));
        assertThat(sum(risks(after.get(0)))).isGreaterThan(sum(risks(before.get(0))));
        assertThat(after.get(1)).isEqualTo(before.get(1));
        JsonNode days = site.operator.get(site.path("/days-off")).required("days");
        assertThat(texts(days, "date")).as("Tuesday has no round").containsExactly(monday.toString());
        assertThat(texts(days.requiredAt("/0/tasks"), "shortfallRisk")).isEqualTo(risks(after.get(0)));
        assertThat(texts(days.requiredAt("/0/tasks"), "usualShortfallRisk")).isEqualTo(risks(before.get(0)));

        site.operator.post("/contracts/"
                + site.operator
                        .list(site.path("/contracts"))
                        .get(1)
                        .required("id")
                        .asText() + "/terminate");
        site.patch(site.path(""), Map.of("closedOn", List.of(monday)));
        assertThat(site.operator.list(week))
                .map(round -> round.required("bookings").size())
                .containsExactly(signed.size() - 1);
    }

    @Test
    void withNoScheduleItGuessesFromTheHistoryAndANewImportMovesItsRisks() {
        TestSite site = new TestSite(10, Map.of()).withTask("a", 2, 60).withHistory(0.8);
        site.planAndSign();
        String roster = site.path("/roster?from=" + today.plusDays(1));
        List<JsonNode> before = site.operator.list(roster);
        String page = site.operator.get(roster + "&limit=3").required("next").asText();

        assertThat(before)
                .hasSize(28)
                .allMatch(round -> round.required("guessed").asBoolean()
                        && round.required("shift").asText().equals("18:00"));
        assertThat(site.operator.get(roster + "&limit=2&cursor=" + page).required("items"))
                .containsExactlyElementsOf(before.subList(3, 5));
        assertThat(texts(site.operator.list(site.path("/roster?from=2026-02-27&to=2026-03-01")), "guessed"))
                .containsExactly("false", "false", "true");
        assertProblem(attempt(site.operator, "GET", site.path("/roster?to=2020-01-01"), ""), 400, "to");
        assertProblem(attempt(site.operator, "GET", "/sites/nowhere/roster", ""), 404, "site");

        site.importTable("history", rows(site, LocalDate.of(2026, 3, 1), 5));
        assertThat(sum(risks(site.operator.list(roster).get(0)))).isGreaterThan(sum(risks(before.get(0))));
    }

    @Test
    void theCommandPrintsItAndGivesCsvInWhichNoNameIsAFormula() {
        TestSite site = new TestSite(8, Map.of("schedule", "30 17 * * *"))
                .withTask("=a", 1, 60)
                .withHistory(0.8);
        String worker = site.planAndSign().get(0);
        String day = today.plusDays(2).toString();

        assertThat(roster(site, "--from", day, "--to", day)).contains(day + " 17:30", "% risk", worker);
        assertThat(roster(site, "--from", "2020-01-01", "--to", "2020-01-02"))
                .contains("over its limit of 10.0%", "No contract covers 2 of these rounds");
        Running.assertProblem(Running.attempt(site.operator, "GET", site.path("/roster?to=2027-02-30"), ""), 400, "to");
        assertThat(roster(site, "--from", day, "--to", day, "--csv").lines())
                .hasSize(2)
                .last()
                .asString()
                .startsWith(day)
                .contains(",17:30,", ",'=a,1,", worker);
    }

    @Test
    void theSitesWorstWeekdayFollowsDaysOffWhileItsPromiseStands() {
        TestSite site = new TestSite(10, Map.of("schedule", "0 9 * * *"))
                .withTask("a", 2, 60)
                .withHistory(0.8);
        List<String> crew = site.planAndSign();
        JsonNode signed = site.operator.get(site.path("/risk"));
        List<LocalDate> fridays = today.datesUntil(today.plusWeeks(5))
                .filter(day -> day.getDayOfWeek() == DayOfWeek.FRIDAY)
                .toList();

        crew.forEach(worker -> site.patch("/workers/" + worker, Map.of("daysOff", fridays)));

        JsonNode risk = site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                seen -> seen.requiredAt("/worstWeekday/shortfallRisk").asDouble() > 0.99);
        assertThat(signed.requiredAt("/worstWeekday/warning").isNull()).isTrue();
        assertThat(risk.requiredAt("/worstWeekday/warning").asText()).startsWith("On Fridays");
        assertThat(risk.required("tasks")).isEqualTo(signed.required("tasks"));
    }

    @Test
    void rowsForNextWeekTeachNothingAndAWarningSaysSo() {
        TestSite site = new TestSite(8, Map.of()).withTask("a", 2, 60).withHistory(0.8);
        JsonNode before = site.operator.get(site.path("/statistics"));

        JsonNode imported = site.importTable("history", rows(site, today.plusDays(3), 5));

        assertThat(imported.requiredAt("/tables/0/report/warnings").toString()).contains("have not happened yet");
        assertThat(site.operator.get(site.path("/statistics"))).isEqualTo(before);
        assertThat(site.plan(Map.of()).requiredAt("/result/notes").toString()).contains("have not happened yet");
        assertThat(site.phone(site.workers.get(1)).get("/me/attendance").requiredAt("/sites/0/rounds"))
                .hasSize(40);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 200})
    void inAPlanForPastDaysAContractHoldsUntilItsWorkerLeftAndIsListedAsEnded(int daysAgo) {
        TestSite site = new TestSite(8, Map.of("schedule", "0 9 * * *"))
                .withTask("a", 2, 60)
                .withHistory(0.8);
        String leaver = site.workers.get(0);
        LocalDate from = today.minusDays(daysAgo);
        LocalDate left = from.plusDays(4);
        site.patch("/workers/" + leaver, Map.of("left", left));

        site.operator.post("/plans/"
                + site.plan(Map.of("from", from, "pins", List.of(Map.of("worker", leaver, "task", "a"))))
                        .required("id")
                        .asText()
                + "/sign");

        assertThat(texts(site.operator.list(site.path("/contracts")), "worker"))
                .isNotEmpty()
                .doesNotContain(leaver);
        JsonNode contract =
                site.operator.list("/workers/" + leaver + "/contracts?all=true").get(0);
        assertThat(List.of(
                        contract.required("until").asText(),
                        contract.required("lapsed").asText()))
                .containsExactly(left.toString(), "true");
        assertThat(site.operator.list(site.path("/roster?from=" + left + "&to=" + left.plusDays(1))))
                .map(round -> texts(round.required("bookings"), "worker").contains(leaver))
                .containsExactly(true, false);
        assertThat(latest(site, Topic.CONTRACTS, Keys.contract(site.id, leaver), Contract.class)
                        .until())
                .as("what a replayed round pays")
                .isEqualTo(left);
        assertThat(site.operator.get(site.path("/risk")).required("alert").isNull())
                .isTrue();
    }

    @Test
    void liveOffersGetTheWorkloadsOfTheRoundsThatPlansLearnFrom() {
        TestSite site = new TestSite(6, Map.of()).withTask("a", 1, 60).withHistory(0.8);
        SiteWorkloads usual = latest(site, Topic.CATALOGUE, Keys.workloads(site.id), SiteWorkloads.class);
        site.importTable(
                "history",
                site.workers.stream()
                        .map(worker -> "2026-03-05T18:00Z," + site.id + "," + worker + ",2\n")
                        .collect(Collectors.joining("", "round_start,site,worker,workload\n", "")));
        assertThat(latest(site, Topic.CATALOGUE, Keys.workloads(site.id), SiteWorkloads.class))
                .isNotEqualTo(usual);

        site.patch(site.path("/past-rounds"), Map.of("startsAt", "2026-03-05T18:00:00Z", "counted", false));
        site.planAndSign();

        assertThat(latest(site, Topic.CATALOGUE, Keys.workloads(site.id), SiteWorkloads.class))
                .isEqualTo(usual);
    }

    /** Daily rounds to which only the first worker came. */
    private static String rows(TestSite site, LocalDate first, int days) {
        return first.datesUntil(first.plusDays(days))
                .map(day -> day + "T18:00Z," + site.id + "," + site.workers.get(0) + "\n")
                .collect(Collectors.joining("", "round_start,site,worker\n", ""));
    }

    private static <T> T latest(TestSite site, Topic topic, String key, Class<T> type) {
        return site.kafka().readAll(topic).stream()
                .filter(record -> new String(record.key(), UTF_8).equals(key))
                .reduce((earlier, later) -> later)
                .map(record -> Json.read(record.value(), type))
                .orElseThrow();
    }

    private static String roster(TestSite site, String... flags) {
        StringWriter out = new StringWriter();
        String[] arguments = Stream.concat(
                        Stream.of(
                                "roster",
                                site.id,
                                "--url",
                                site.operator.gateway().toString(),
                                "--token",
                                site.operator.token()),
                        Stream.of(flags))
                .toArray(String[]::new);
        assertThat(Crewcast.commandLine().setOut(new PrintWriter(out)).execute(arguments))
                .isZero();
        return out.toString();
    }

    private static List<String> risks(JsonNode round) {
        return texts(round.required("tasks"), "shortfallRisk");
    }

    private static double sum(List<String> risks) {
        return risks.stream().mapToDouble(Double::parseDouble).sum();
    }
}
