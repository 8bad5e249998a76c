package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MendingTest {

    @Test
    void aRoundPaysThoseWhoAreBookedAtItsCutOff() {
        MarketDay market = MarketDay.signed(9, Map.of("maxWaves", 0));
        TestSite site = market.site;
        List<String> crew = market.booked();
        List<String> free = market.unbooked();
        market.giveUp(crew.get(0));
        market.book(free.get(0));

        String round = market.open();
        site.operator.delete("/bookings/" + market.bookingOf(crew.get(1)));
        market.book(free.get(1));
        List<String> booked = market.booked();
        site.workers.forEach(worker -> site.checkIn(round, worker));
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.playOut(round, offer -> true);

        assertThat(booked).contains(free.get(0), free.get(1)).doesNotContain(crew.get(0), crew.get(1));
        assertThat(texts(site.ledger(round), "worker")).containsExactlyInAnyOrderElementsOf(booked);
        assertThat(texts(site.ledger(round), "amount")).containsOnly("2.1");
        assertThat(texts(site.operator.list("/audit?site=" + site.id), "action"))
                .containsExactly("PLAN_SIGNED");
        assertThat(texts(site.operator.list("/audit?all=true&site=" + site.id), "action"))
                .hasSize(5)
                .contains("BOOKING_MADE", "BOOKING_ENDED");
    }

    @Test
    void twoHundredClaimsOnTwoInstancesFillARoundAndNoMoreAndBreakNoRule() throws Exception {
        MarketDay market = MarketDay.unplanned(200, Map.of("openShiftDays", 6, "maxHoursPerWeek", 6));
        TestSite site = market.site.withTask("stall", 12, 400);
        List<String> tired = site.workers.subList(0, 20);
        tired.forEach(worker -> site.patch("/workers/" + worker, Map.of("maxHoursPerWeek", 3)));
        String claim = market.routeToClaim(site.workers.get(199));
        int port = Ports.free();
        List<Integer> statuses;
        try (Child second = site.installation.launch(Part.OFFLINE, "offline-2", port, Running.SETTINGS)) {
            second.awaitReady();
            List<Api> phones = IntStream.range(0, 200)
                    .mapToObj(i -> new Api(
                            i % 2 == 0 ? site.installation.url(Part.OFFLINE) : Installation.address(port),
                            site.phone(site.workers.get(i)).token(),
                            true))
                    .toList();
            statuses = Running.race(200, i -> {
                try {
                    return phones.get(i).post(claim).has("id") ? 200 : 0;
                } catch (Api.Refused refused) {
                    return refused.status();
                }
            });
        }

        List<String> winners = market.booked();
        assertThat(statuses)
                .containsOnly(200, 409)
                .filteredOn(status -> status == 200)
                .hasSameSizeAs(winners);
        assertThat(winners).doesNotContainAnyElementsOf(tired);
        assertThat(market.risk()).isLessThanOrEqualTo(0.1);
        // The risk is sampled worker by worker, so only the crew that the last claim met is sure to be over the limit.
        List<String> newestFirst = await().until(
                        () -> texts(site.operator.list("/audit?all=true&site=" + site.id), "worker"),
                        claimants -> claimants.containsAll(winners));
        market.giveUp(newestFirst.get(0));
        assertThat(market.risk()).as("the last claim was still needed").isGreaterThan(0.1);
    }

    @Test
    void anErasedWorkerLeavesNoBookingStandbyOrCallIn() {
        MarketDay market = MarketDay.unplanned(4, Map.of("standbyPay", 0.5, "callIns", true, "openShiftDays", 6));
        TestSite site = market.site;
        List<String> crew = site.workers.subList(0, 3);
        crew.forEach(market::claim);
        String round = market.open();
        crew.forEach(worker -> site.checkIn(round, worker));
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.playOut(round, offer -> true);
        site.playOut(site.recruitAmong(List.of()), offer -> true);

        assertThat(site.operator
                        .get("/workers/" + crew.get(0) + "/personal-data")
                        .required("bookingChanges"))
                .hasSize(1);
        await().untilAsserted(() -> assertThat(site.workers).allSatisfy(worker -> {
            site.operator.delete("/workers/" + worker + "/personal-data");
            assertThat(PrivacyTest.tablesHolding(site.installation, worker)).isEmpty();
        }));
        assertThat(texts(site.ledger(round), "kind")).containsExactlyInAnyOrder("CONTRACT", "CONTRACT", "STANDBY");
    }
}
