package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a shadow site's contracts mean for its workers and for other sites, before and after it goes live. */
class GoingLiveTest {

    @Test
    void workersHearNothingUntilThenAndAreThenAskedForTheirConsent() {
        MarketDay market = MarketDay.signed(8, Map.of("shadow", true, "consent", true, "openShiftDays", 7));
        TestSite site = market.site;
        List<String> crew = market.booked();
        String gone = crew.get(0);
        String held = crew.get(1);
        String single = market.unbooked().get(0);
        String contract = site.operator
                .list("/workers/" + held + "/contracts")
                .get(0)
                .required("id")
                .asText();
        site.operator.post("/contracts/"
                + site.operator
                        .list("/workers/" + gone + "/contracts")
                        .get(0)
                        .required("id")
                        .asText() + "/terminate");
        market.book(single);
        site.withTask("stall", 5, 100).patch(site.path("/tasks/stall"), Map.of("address", "2 Quay Street"));
        site.patch(site.path(""), Map.of("minReward", 9));
        await().until(() -> !market.sent(Events.ROUND_RISK, site.id).isEmpty());

        assertThat(market.booked()).contains(held, single);
        assertThat(noticesAt(site)).isEmpty();
        assertThat(site.phone(held).get("/me/attendance").required("sites")).isEmpty();
        for (String route : List.of("/me/contracts?all=true", "/me/schedule", "/me/open-shifts")) {
            assertThat(site.workers)
                    .allSatisfy(worker ->
                            assertThat(site.phone(worker).list(route)).as(route).isEmpty());
        }
        assertProblem(
                Running.attempt(site.phone(held), "POST", "/me/bookings/" + market.bookingOf(held) + "/give-up", ""),
                404,
                "booking");
        assertProblem(
                Running.attempt(site.phone(held), "POST", "/me/contracts/" + contract + "/decline", ""),
                404,
                "contract");

        site.patch(site.path(""), Map.of("shadow", false));

        assertThat(Running.texts(market.sent(Events.CONTRACT_CHANGE, held), "change"))
                .containsExactly("OFFERED");
        assertThat(Running.texts(market.sent(Events.BOOKING, single), "step")).containsExactly("ASKED");
        assertThat(Running.texts(market.sent(Events.ACTIVITY, site.id), "action"))
                .contains("SITE_WENT_LIVE");
        assertThat(site.phone(gone).list("/me/contracts?all=true")).isEmpty();
        assertThat(market.booked()).isEmpty();
        site.phone(held).post("/me/contracts/" + contract + "/accept");
        assertThat(market.booked()).containsExactly(held);
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aLiveSiteTakesTheSameHoursAndKeepsThem(CrewKind crew) {
        MarketDay shadow = MarketDay.unplanned(8, Map.of("shadow", true, "crew", crew));
        MarketDay live = MarketDay.unplanned(0, Map.of("crew", crew));
        shadow.site.workers.forEach(worker ->
                shadow.site.withWorker(worker, Map.of("cost", 2, "sites", List.of(shadow.site.id, live.site.id))));
        List<String> tried = shadow.site.planAndSign();
        List<String> taken = live.site.withTask("stall", 1, 100).planAndSign();
        assertThat(tried).containsAnyElementsOf(taken);

        shadow.site.patch(shadow.site.path(""), Map.of("maxWaves", 2));
        shadow.site.patch(shadow.site.path(""), Map.of("shadow", false));

        List<String> left =
                tried.stream().filter(worker -> !taken.contains(worker)).toList();
        assertThat(shadow.booked()).isNotEmpty().containsExactlyInAnyOrderElementsOf(left);
        assertThat(Running.texts(live.site.operator.get(live.site.path("/risk")).required("tasks"), "voided"))
                .containsOnly("null");
        assertThat(shadow.site
                        .operator
                        .get(shadow.site.path("/risk"))
                        .required("alert")
                        .asText())
                .contains("void");
        assertThat(tried)
                .allSatisfy(worker -> assertThat(Running.texts(shadow.sent(Events.CONTRACT_CHANGE, worker), "site"))
                        .containsExactly(left.contains(worker) ? shadow.site.id : live.site.id));
    }

    @Test
    void aBookingThatNobodyKnewOfIsNoAbsence() {
        TestSite site = new TestSite(
                        8,
                        Map.of("shadow", true, "absence", "BOOKED", "expectedAttendance", 0.9, "schedule", "0 9 * * *"))
                .withTask("count", 2, 60);
        site.operator.post("/plans/"
                + site.plan(Map.of("from", "2026-03-02")).required("id").asText() + "/sign");
        List<String> crew = Running.texts(site.operator.list(site.path("/contracts")), "worker");
        String other = site.workers.stream()
                .filter(worker -> !crew.contains(worker))
                .findFirst()
                .orElseThrow();
        site.importTable(
                "history",
                "round_start,site,worker\n2026-03-02T09:00Z,%1$s,%2$s\n2026-03-03T09:00Z,%1$s,%2$s\n"
                        .formatted(site.id, other));

        assertThat(roundsSeen(site)).containsEntry(crew.get(0), 0).containsEntry(other, 2);
        site.patch(site.path(""), Map.of("shadow", false));
        assertThat(roundsSeen(site)).containsEntry(crew.get(0), 0).containsEntry(other, 2);
        site.importTable("history", "round_start,site,worker\n2026-03-04T09:00Z,%s,%s\n".formatted(site.id, other));
        assertThat(roundsSeen(site)).containsEntry(crew.get(0), 1).containsEntry(other, 2);
    }

    private static Map<String, Integer> roundsSeen(TestSite site) {
        return site.operator
                .get(site.path("/statistics"))
                .required("workers")
                .valueStream()
                .collect(Collectors.toMap(
                        each -> each.required("worker").asText(),
                        each -> each.required("rounds").asInt()));
    }

    private static List<String> noticesAt(TestSite site) {
        return site.kafka().readAll(Topic.WORKER_NOTICES).stream()
                .filter(notice -> site.workers.contains(new String(notice.key(), UTF_8)))
                .map(notice -> RawKafka.header(notice, "ce_type"))
                .toList();
    }
}
