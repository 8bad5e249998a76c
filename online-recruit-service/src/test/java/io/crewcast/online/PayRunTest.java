package io.crewcast.online;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PayRunTest {
    @Test
    void aRoundOverMidnightBelongsToItsFirstDayAtTheSite() {
        TestSite site = Crew.contracted(Map.of("timeZone", "America/Los_Angeles"));
        String late = Crew.work(site, "2026-03-01T23:30:00-08:00");
        String early = Crew.work(site, "2026-03-02T00:30:00-08:00");
        String lines = "/payments?site=" + site.id;

        assertThat(texts(site.operator.list(lines + "&from=2026-03-01&to=2026-03-01"), "round"))
                .containsExactly(late);
        assertThat(csv(site, lines + "&from=2026-03-02"))
                .startsWith("id,paid_at,site,round,task,worker,kind,amount,currency,note\r\n")
                .contains(early)
                .doesNotContain(late);
        assertThat(csv(site, lines + "&excel=true")).isEqualTo("\uFEFF" + csv(site, lines));
        assertThat(csv(site, lines + "&dated=true")).contains(",note,work_day,pay_run\r\n", ",2026-03-01,\r\n");
        assertProblem(attempt(site.operator, "GET", lines + "&from=yesterday", ""), 400, "from");
        assertProblem(attempt(site.operator, "GET", lines + "&from=2026-03-02&to=2026-03-01", ""), 400, "to");
    }

    @Test
    void ofRequestsThatRaceOneTakesEveryLineAndACorrectionGoesIntoTheNext() {
        TestSite site = Crew.contracted(Map.of());
        String worker = site.workers.get(0);
        String round = Crew.work(site, "2026-03-02T09:00:00Z");
        Crew.work(site, "2026-03-08T09:00:00Z");
        Crew.work(site, "2026-03-09T09:00:00Z");

        List<HttpResponse<String>> replies = Running.race(
                6,
                i -> attempt(site.operator, "POST", "/pay-runs", Json.write(period(site, "2026-03-02", "2026-03-08"))));
        assertThat(replies).map(HttpResponse::statusCode).containsExactlyInAnyOrder(201, 409, 409, 409, 409, 409);
        String run = replies.stream()
                .filter(reply -> reply.statusCode() == 201)
                .map(Running::json)
                .findFirst()
                .orElseThrow()
                .required("id")
                .asText();

        site.operator.post(
                "/payments/adjustments",
                Map.of("round", round, "task", "count", "worker", worker, "amount", -1.5, "note", "Left early"));
        site.operator.post("/pay-runs/" + run + "/paid", Map.of("reference", "first"));
        assertThat(site.operator
                        .post("/pay-runs/" + run + "/paid", Map.of("reference", "again"))
                        .required("reference")
                        .asText())
                .isEqualTo("first");
        assertThat(csv(site, "/pay-runs/" + run))
                .isEqualTo("worker,amount,currency,pay_run\r\n" + worker + ",8.00,USD," + run + "\r\n");

        assertThat(site.operator
                        .post("/pay-runs", period(site, "2026-03-09", "2099-01-01"))
                        .requiredAt("/totals/0/amount")
                        .asDouble())
                .isEqualTo(2.5);
        JsonNode earnings = site.phone(worker).get("/me/earnings");
        assertThat(Stream.of("totals", "paidOut", "owed")
                        .map(part -> earnings.required(part).required("USD").asDouble()))
                .containsExactly(10.5, 8.0, 2.5);
    }

    @Test
    void aDebtIsCarriedUntilPayCoversIt() {
        TestSite site = Crew.contracted(Map.of());
        String worker = site.workers.get(0);
        String round = Crew.work(site, "2026-03-09T09:00:00Z");
        Map<String, Object> week = new HashMap<>(period(site, "2026-03-09", "2026-03-15"));
        week.put("carryDebts", true);
        site.operator.post("/pay-runs", week);
        adjust(site, round, -5);

        JsonNode carrying = site.operator.post("/pay-runs", week);
        assertThat(carrying.requiredAt("/leftOut/debts/0/amount").asDouble()).isEqualTo(-5);
        assertThat(csv(site, "/pay-runs/" + carrying.required("id").asText())).doesNotContain(worker);
        assertThat(attempt(site.operator, "POST", "/pay-runs", Json.write(week)).statusCode())
                .as("with nothing new")
                .isEqualTo(409);
        assertThat(site.phone(worker)
                        .get("/me/earnings")
                        .requiredAt("/carried/USD")
                        .asDouble())
                .isEqualTo(-5);

        Crew.work(site, "2026-03-10T09:00:00Z");
        assertThat(site.operator
                        .post("/pay-runs", week)
                        .requiredAt("/leftOut/debts/0/amount")
                        .asDouble())
                .isEqualTo(-1);

        // A run for an earlier week is the next one too, whether or not it carries debts itself.
        Crew.work(site, "2026-03-02T09:00:00Z");
        JsonNode paying = site.operator.post("/pay-runs", period(site, "2026-03-02", "2026-03-08"));
        JsonNode earnings = site.phone(worker).get("/me/earnings");
        assertThat(paying.requiredAt("/totals/0/amount").asDouble()).isEqualTo(3);
        assertThat(earnings.required("carried")).isEmpty();
        assertThat(texts(earnings.required("items"), "carried")).containsExactly("false", "true", "true", "false");
    }

    @Test
    void withoutCarryingANegativeTotalStaysInTheFile() {
        TestSite site = Crew.contracted(Map.of());
        String round = Crew.work(site, "2026-03-02T09:00:00Z");
        site.operator.post("/pay-runs", period(site, "2026-03-02", "2026-03-08"));
        adjust(site, round, -3);

        JsonNode run = site.operator.post("/pay-runs", period(site, "2026-03-02", "2026-03-08"));

        assertThat(csv(site, "/pay-runs/" + run.required("id").asText())).contains(",-3.00,USD,");
    }

    @Test
    void aPreviewShowsWhatClosingWouldPayAndLeaveAndClosesNothing() {
        TestSite site = Crew.contracted(Map.of());
        Crew.work(site, "2026-02-24T09:00:00Z");
        Crew.work(site, "2026-02-25T09:00:00Z");
        Crew.work(site, "2026-03-02T09:00:00Z");
        site.withSettings(Map.of("approval", "MANUAL"));
        Crew.work(site, "2026-03-08T23:00:00Z");
        Crew.work(site, "2026-03-09T00:00:00Z");
        Map<String, String> week = period(site, "2026-03-02", "2026-03-08");

        JsonNode preview = site.operator.post("/pay-runs?dryRun=true", week);
        Map<String, Object> inTheBody = new HashMap<>(week);
        inTheBody.put("dryRun", true);
        assertThat(site.operator.post("/pay-runs", inTheBody).required("totals"))
                .isEqualTo(preview.required("totals"));

        assertThat(preview.requiredAt("/totals/0/amount").asDouble()).isEqualTo(4);
        assertThat(preview.requiredAt("/leftOut/openReviews")).isEqualTo(backlog(1, "4.00", "2026-03-08"));
        assertThat(preview.requiredAt("/leftOut/olderLines")).isEqualTo(backlog(2, "8.00", "2026-02-24"));
        assertThat(texts(site.operator.list("/pay-runs"), "site")).doesNotContain(site.id);
        assertThat(site.phone(site.workers.get(0))
                        .get("/me/earnings")
                        .requiredAt("/pending/USD")
                        .asDouble())
                .isEqualTo(8);

        JsonNode run = site.operator.post("/pay-runs", week);
        assertThat(List.of("totals", "leftOut", "lines"))
                .allMatch(part -> run.required(part).equals(preview.required(part)));
        assertThat(Crew.awaitEvents(site, Events.PAY_RUN, 1)).hasSize(1);
        assertThat(attempt(site.operator, "POST", "/pay-runs", Json.write(week)).body())
                .contains("2, for 8.00 USD, since 2026-02-24");
    }

    @Test
    void totalsFollowTheFilterAndCountTheHoursOfRoundsThatWereWorked() {
        TestSite site = Crew.contracted(2, Map.of("roundMinutes", 90));
        String round = Crew.work(site, "2026-03-02T09:00:00Z");
        Crew.work(site, "2026-03-03T09:00:00Z");
        Crew.work(site, "2026-03-09T09:00:00Z");
        adjust(site, round, 0.5);
        site.operator.post(
                "/payments/adjustments",
                Map.of("round", round, "task", "count", "worker", site.workers.get(1), "amount", 1, "note", "Fare"));
        String cancelled = site.open(Map.of("startsAt", "2026-03-04T09:00:00Z"));
        site.checkIn(cancelled, site.workers.get(0));
        site.operator.post("/rounds/" + cancelled + "/close-check-in");
        site.operator.post("/rounds/" + cancelled + "/cancel");
        site.awaitPhase(cancelled, "CANCELLED");
        String totals = "/payments/totals?site=" + site.id + "&to=2026-03-08";

        assertThat(csv(site, totals).lines())
                .containsExactly(
                        "worker,amount,currency,hours,rounds,lines",
                        site.workers.get(0) + ",12.50,USD,3,2,4",
                        site.workers.get(1) + ",1.00,USD,0,0,1");
        JsonNode first = site.operator.get(totals + "&limit=1");
        assertThat(first.requiredAt("/items/0/hours").asDouble()).isEqualTo(3);
        assertThat(texts(
                        site.operator
                                .get(totals + "&cursor="
                                        + first.required("next").asText())
                                .required("items"),
                        "worker"))
                .containsExactly(site.workers.get(1));
    }

    @Test
    void aMisspeltSiteClosesNothing() {
        assertProblem(
                attempt(
                        Running.operator(),
                        "POST",
                        "/pay-runs",
                        "{\"sites\":\"north\",\"from\":\"2026-03-01\",\"to\":\"2026-03-31\"}"),
                400,
                "sites");
    }

    private static void adjust(TestSite site, String round, double amount) {
        site.operator.post(
                "/payments/adjustments",
                Map.of(
                        "round",
                        round,
                        "task",
                        "count",
                        "worker",
                        site.workers.get(0),
                        "amount",
                        amount,
                        "note",
                        "Left early"));
    }

    private static JsonNode backlog(int count, String dollars, String since) {
        return Json.read(
                "{\"count\":%d,\"amounts\":{\"USD\":%s},\"since\":\"%s\"}".formatted(count, dollars, since),
                JsonNode.class);
    }

    private static Map<String, String> period(TestSite site, String from, String to) {
        return Map.of("site", site.id, "from", from, "to", to);
    }

    private static String csv(TestSite site, String route) {
        return attempt(site.operator, "GET", route, "", "Accept", "text/csv").body();
    }
}
