package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestClock;
import io.crewcast.testkit.TestSite;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Weeks go by on the services' clock. Each plan is signed on its first day, and after that no operator acts on contracts. */
@InALane
class PassingWeeksTest {
    /** The day after the history of a {@link TestSite}. */
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 3, 1);

    private final TestClock clock = new TestClock();

    @Test
    void oneSiteRenewsItselfEachWeekWhileTheContractsOfAnotherLapse() {
        clock.moveTo(at(FIRST_DAY, 9, 0));
        try (Installation installation = Running.start(
                "passing-weeks",
                (data, secrets) -> new EmbeddedBackbone(data, secrets, 1),
                clock.addedTo(Running.SETTINGS))) {
            TestSite renewing = signedSite(installation, "AUTO", 7);
            TestSite lapsing = signedSite(installation, "MANUAL", 14);

            for (int week = 1; week <= 3; week++) {
                LocalDate due = FIRST_DAY.plusWeeks(week);
                clock.moveTo(at(due.minusDays(1), 12, 0));
                assertThat(risk(renewing).required("renewalDue").asText()).isEqualTo(due.toString());
                assertWorking(renewing, due.minusDays(1));
                if (week <= 2) {
                    assertWorking(lapsing, due.minusDays(1));
                    assertThat(risk(lapsing).required("alert").asText()).doesNotContain("Contracts ended");
                }
                assertThat(plans(renewing)).as("nothing is drafted early").hasSize(week);

                clock.moveTo(at(due.minusDays(1), 23, 30));
                assertRenewed(renewing, due, week);

                clock.moveTo(at(due, 12, 0));
                awaitOnlyContractsFrom(renewing, due);
                assertThat(risk(renewing).required("alert").asText()).doesNotContain("Contracts ended");
                if (week >= 2) {
                    assertLapsed(lapsing, due);
                }
            }
            assertWorking(renewing, FIRST_DAY.plusWeeks(3));
            assertThat(plans(renewing)).hasSize(4);
            assertThat(renewing.operator.list("/dead-letters")).isEmpty();
        }
    }

    private static TestSite signedSite(Installation installation, String renewal, int termDays) {
        TestSite site = new TestSite(installation, 12, Map.of("renewal", renewal, "termDays", termDays, "maxWaves", 0))
                .withTask("count", 1, 60)
                .withHistory(0.9);
        assertThat(site.planAndSign()).isNotEmpty();
        assertThat(texts(contracts(site), "from")).containsOnly(FIRST_DAY.toString());
        return site;
    }

    /** It is signed on the evening before, so that no day is without a crew. */
    private static void assertRenewed(TestSite site, LocalDate due, int renewals) {
        site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                risk -> risk.required("renewalDue")
                        .asText()
                        .equals(due.plusWeeks(1).toString()));
        List<JsonNode> plans = plans(site);
        assertThat(texts(plans, "state")).hasSize(renewals + 1).containsOnly("SIGNED");
        assertThat(plans.get(0).required("renews")).isEqualTo(plans.get(1).required("id"));
        assertThat(texts(contracts(site), "until"))
                .as("the old term still runs beside the new")
                .containsOnly(due.minusDays(1).toString(), due.plusDays(6).toString());
    }

    private static void awaitOnlyContractsFrom(TestSite site, LocalDate day) {
        site.operator.await(
                site.path("/contracts"),
                Running.PATIENCE,
                page -> texts(page.required("items"), "from").stream().allMatch(day.toString()::equals));
        assertThat(texts(contracts(site), "worker")).isNotEmpty().doesNotHaveDuplicates();
    }

    private static void assertLapsed(TestSite site, LocalDate day) {
        site.operator.await(
                site.path("/contracts"),
                Running.PATIENCE,
                page -> page.required("items").isEmpty());
        assertThat(texts(site.operator.list(site.path("/contracts?all=true")), "lapsed"))
                .containsOnly("true");
        assertThat(risk(site).required("alert").asText())
                .isEqualTo("Contracts ended on 2026-03-14, and no renewal is signed.");
        assertThat(plans(site)).hasSize(1);
        assertThat(assignedOn(site, day)).isEmpty();
    }

    private static void assertWorking(TestSite site, LocalDate day) {
        assertThat(assignedOn(site, day))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(texts(contracts(site), "worker"));
    }

    /** Everyone comes, and the site makes no offers, so only a contract gives work. */
    private static List<String> assignedOn(TestSite site, LocalDate day) {
        String round = site.open(Map.of("startsAt", at(day, 12, 0)));
        site.workers.forEach(worker -> site.checkIn(round, worker));
        site.operator.post("/rounds/" + round + "/close-check-in");
        return texts(site.playOut(round, offer -> false).required("assignments"), "worker");
    }

    private static JsonNode risk(TestSite site) {
        return site.operator.get(site.path("/risk"));
    }

    private static List<JsonNode> plans(TestSite site) {
        return site.operator.list(site.path("/plans"));
    }

    private static List<JsonNode> contracts(TestSite site) {
        return site.operator.list(site.path("/contracts"));
    }

    private static Instant at(LocalDate day, int hour, int minute) {
        return day.atTime(hour, minute).toInstant(ZoneOffset.UTC);
    }
}
