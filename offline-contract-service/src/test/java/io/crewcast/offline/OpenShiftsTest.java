package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.platform.events.Events;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OpenShiftsTest {

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aBusyDateIsAnnouncedOnceAndMendedByClaimsWhileThePromiseStands(CrewKind crew) {
        MarketDay market = MarketDay.signed(14, Map.of("crew", crew));
        TestSite site = market.site;
        site.patch(site.path(""), Map.of("openShiftDays", 14));
        List<String> free = market.unbooked();
        assertThat(site.phone(free.get(0)).list("/me/open-shifts")).isEmpty();

        site.operator.put(site.path("/tasks/stall/demand"), Map.of("day", market.day, "qualityTarget", 5));

        JsonNode risk = site.operator.await(site.path("/risk"), Running.PATIENCE, now -> now.hasNonNull("alert"));
        assertThat(risk.required("alert").asText()).contains(market.day + " day is at risk");
        assertThat(risk.requiredAt("/tasks/0/voided").isNull()).isTrue();
        await().untilAsserted(() -> assertThat(
                        Running.fetch(site.installation.url(Part.OFFLINE).resolve("/q/metrics")))
                .contains("crewcast_rounds_at_risk{site=\"" + site.id + "\"} 1"));
        for (Iterator<String> next = free.iterator(); market.risk() > 0.1; ) {
            market.claim(next.next());
        }

        site.operator.await(site.path("/risk"), Running.PATIENCE, now -> !now.hasNonNull("alert"));
        String last = free.get(free.size() - 1);
        assertThat(site.phone(last).list("/me/open-shifts")).isEmpty();
        await().untilAsserted(() -> assertThat(texts(market.sent(Events.ROUND_RISK, site.id), "atRisk"))
                .containsExactly("true", "false"));
        assertThat(texts(market.sent(Events.OPEN_SHIFTS, last), "shifts/0/payment"))
                .containsExactly("2.1");
    }

    @Test
    void aSiteWithNoOpenShiftsIsWarnedOfAGiveUpAndCanAskSomeone() {
        MarketDay market = MarketDay.signed(8, Map.of());
        TestSite site = market.site;
        List<String> givers = market.booked().subList(0, 2);
        givers.forEach(market::giveUp);
        site.operator.await(site.path("/risk"), Running.PATIENCE, now -> now.hasNonNull("alert"));

        List<JsonNode> best = site.operator
                .get(site.path("/roster/" + market.start + "/candidates"))
                .required("items")
                .valueStream()
                .toList();
        String first = best.get(0).required("worker").asText();
        assertThat(site.phone(first).list("/me/open-shifts")).isEmpty();
        market.book(first);

        assertThat(texts(best, "worker")).doesNotContainAnyElementsOf(givers);
        assertThat(market.risk())
                .isEqualTo(best.get(0).required("shortfallRisk").asDouble());
        market.book(best.get(1).required("worker").asText());
        site.operator.await(site.path("/risk"), Running.PATIENCE, now -> !now.hasNonNull("alert"));
    }

    @Test
    void aBookingThatIsOfferedStaysUntilOneWorkerWhoMayTakesIt() {
        MarketDay market = MarketDay.signed(8, Map.of());
        TestSite site = market.site;
        String giver = market.booked().get(0);
        List<String> free = market.unbooked();
        site.patch("/workers/" + free.get(0), Map.of("maxHoursPerWeek", 1));
        String offer = "/me/bookings/" + market.bookingOf(giver) + "/hand-over";

        site.phone(giver).post(offer);
        site.phone(giver).delete(offer);
        assertThat(site.phone(free.get(1)).list("/me/open-shifts")).isEmpty();
        site.phone(giver).post(offer);

        assertThat(market.booked()).contains(giver);
        assertThat(site.phone(free.get(0)).list("/me/open-shifts")).isEmpty();
        await().until(() -> market.sent(Events.OPEN_SHIFTS, free.get(1)), told -> !told.isEmpty());
        String claim = market.routeToClaim(free.get(1));
        assertProblem(attempt(site.phone(free.get(0)), "POST", claim, ""), 409, "max_hours_per_week");
        assertThat(Running.race(
                        2,
                        i -> attempt(site.phone(free.get(1 + i)), "POST", claim, "")
                                .statusCode()))
                .containsExactlyInAnyOrder(200, 409);
        assertThat(market.booked()).hasSize(8 - free.size()).doesNotContain(giver);
        assertThat(texts(market.sent(Events.BOOKING, giver), "step"))
                .containsExactly("OFFERED", "KEPT", "OFFERED", "HANDED_OVER");
    }
}
