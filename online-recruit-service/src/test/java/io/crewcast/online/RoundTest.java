package io.crewcast.online;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Part;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            POST | /sites/SITE/rounds        | {"startsAt":"tomorrow"}                             | 400 | startsAt
            POST | /sites/SITE/rounds        | {"endsAt":"2020-01-01T00:00:00Z"}                   | 400 | endsAt
            GET  | /payments?cursor=%21      | ~~                                                  | 400 | cursor
            GET  | /rounds/none              | ~~                                                  | 404 | round
            """)
    void aFaultGetsAProblemThatNamesItsField(String method, String path, String body, int status, String field) {
        TestSite site = new TestSite(0, Map.of()).withTask("count", 1, 10);
        assertProblem(
                attempt(site.operator, method, path.replace("SITE", site.id), body, "Content-Type", "application/json"),
                status,
                field);
        assertThat(site.operator.list(site.path("/rounds"))).isEmpty();
    }

    @Test
    void deadlinesAloneExpireOffersAndLeaveANoShowUnpaid() {
        TestSite site = new TestSite(3, Map.of("maxWaves", 1)).withTask("count", 3, 60);
        String round = site.open(Map.of("checkInSeconds", 3, "offerSeconds", 3, "completionSeconds", 1));
        site.workers.forEach(worker -> site.checkIn(round, worker));
        site.answer(round, site.awaitOffers(round).get(0), true);

        JsonNode settled = site.awaitPhase(round, "SETTLED");
        assertThat(texts(settled.get("offers"), "state")).containsExactly("ACCEPTED", "EXPIRED", "EXPIRED");
        assertThat(site.operator.list("/payments?round=" + round)).isEmpty();
        String worker = site.workers.get(0);
        assertThat(site.fate(worker, site.checkIn(round, worker)).get("fate").asText())
                .isEqualTo("LATE");
    }

    @Test
    void aScheduleOpensEachRoundOnceWithItsCutOffAtTheStart() {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 10);
        site.withSettings(Map.of("schedule", "* * * * *", "checkInMinutes", 3));
        site.operator.await(
                site.path("/rounds"),
                Running.PATIENCE,
                page -> page.get("items").size() >= 3);
        site.withSettings(Map.of());

        List<JsonNode> rounds = site.operator.list(site.path("/rounds"));
        assertThat(texts(rounds, "startsAt")).doesNotHaveDuplicates().allMatch(time -> time.endsWith(":00Z"));
        assertThat(rounds.get(0).get("deadline")).isEqualTo(rounds.get(0).get("startsAt"));
    }

    @Test
    void cancellingPaysWhoeverIsAssignedAndAnAdjustmentIsAFurtherLine() throws Exception {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String round = site.recruitAmong(site.workers);
        site.answer(round, site.awaitOffers(round).get(0), true);
        site.operator.post("/rounds/" + round + "/cancel");
        site.awaitPhase(round, "CANCELLED");
        site.operator.post(
                "/payments/adjustments",
                Map.of("round", round, "task", "count", "worker", site.workers.get(0), "amount", -0.5, "note", "=2+2"));

        String csv = Running.attempt(site.operator, "GET", "/payments?round=" + round, "", "Accept", "text/csv")
                .body();
        assertThat(csv.lines()).hasSize(3).last().asString().endsWith("ADJUSTMENT,-0.50,USD,'=2+2");
        try (var online = site.installation.connect("online");
                var statement = online.createStatement()) {
            assertThatThrownBy(() -> statement.execute("update payments set cents = 0"))
                    .hasMessageContaining("only grows");
        }
    }

    @Test
    void aSolverThatRefusesGivesWayToAFallbackThatIsLogged() {
        TestSite site = new TestSite(40, Map.of("policy", "MAX_QUALITY", "method", "EXHAUSTIVE"))
                .withTask("north", 9, 60)
                .withTask("south", 9, 60);
        String round = site.recruitAmong(site.workers);

        assertThat(site.awaitOffers(round)).isNotEmpty();
        assertThat(site.operator
                        .get("/rounds/" + round)
                        .requiredAt("/waves/0/decision/fallback")
                        .asText())
                .startsWith("The solver refused");
        Running.awaitLogged(Part.ONLINE, "Wave 1 of round " + round, "fell back from MAX_QUALITY");
    }
}
