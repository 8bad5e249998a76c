package io.crewcast.e2e;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Beside {@link Traffic}: one market day after another has its bookings changed at random, is played, and is audited. */
final class MendedDays {

    private static final int WORKERS = 7;

    private final Installation installation;
    private final Random random = new Random(1);

    MendedDays(Installation installation) {
        this.installation = installation;
    }

    /** Returns how many changes were made. The hours allow each worker one of the day's two rounds. */
    int playOne() {
        MarketDay market = new MarketDay(
                installation,
                WORKERS,
                Map.of(
                        "openShiftDays",
                        4,
                        "maxHoursPerWeek",
                        4,
                        "standbyPay",
                        0.5,
                        "callIns",
                        true,
                        "offerSeconds",
                        600));
        TestSite site = market.site;
        site.operator.put(
                site.path("/shifts/late"),
                Map.of("days", List.of(market.day.getDayOfWeek()), "start", "14:00", "end", "18:00"));
        site.planAndSign();
        String roster = site.path("/roster?from=" + market.day + "&to=" + market.day);
        for (int step = 0; step < 10; step++) {
            change(site, site.operator.list(roster).get(random.nextInt(2)));
        }
        List<JsonNode> played = site.operator.list(roster).stream()
                .map(round -> play(site, round))
                .toList();
        audit(site, played);
        return trailOf(site).size() - 1;
    }

    private void change(TestSite site, JsonNode round) {
        String anyone = site.workers.get(random.nextInt(WORKERS));
        JsonNode booking = round.required("bookings").isEmpty()
                ? null
                : round.required("bookings")
                        .get(random.nextInt(round.required("bookings").size()));
        int choice = booking == null ? 0 : random.nextInt(5);
        if (choice < 2) {
            Map<String, Object> wish = new HashMap<>(Map.of(
                    "worker", anyone, "startsAt", round.required("startsAt").asText()));
            wish.put("overrideReason", random.nextBoolean() ? "Agreed by phone." : null);
            unlessRefused(() -> site.operator.post(site.path("/bookings"), wish));
        } else {
            site.phone(booking.required("worker").asText())
                    .post("/me/bookings/" + booking.required("id").asText()
                            + (choice == 2 ? "/hand-over" : "/give-up"));
            Running.race(WORKERS, i -> {
                Api phone = site.phone(site.workers.get(i));
                phone.list("/me/open-shifts")
                        .forEach(shift -> unlessRefused(() -> phone.post(
                                "/me/open-shifts/" + shift.required("id").asText() + "/claim")));
                return true;
            });
        }
    }

    private JsonNode play(TestSite site, JsonNode round) {
        String id = site.open(Map.of(
                "startsAt",
                round.required("startsAt").asText(),
                "checkInSeconds",
                Duration.ofDays(7).toSeconds()));
        List<String> came = texts(round.required("bookings"), "worker").stream()
                .filter(worker -> random.nextDouble() < 0.8)
                .toList();
        came.forEach(worker -> site.checkIn(id, worker));
        site.operator.post("/rounds/" + id + "/close-check-in");
        JsonNode begun = site.await(id, state -> !TestSite.isIn(state, "CHECK_IN"));
        assertThat(workersOf(begun))
                .as("the round has the roster's bookings")
                .containsExactlyInAnyOrderElementsOf(came);
        if (!came.isEmpty() && random.nextBoolean()) {
            site.fate(came.get(0), site.send(Events.WITHDRAWAL, new WorkerEvent.DropOut(site.id, id, came.get(0))));
        }
        return site.playOut(id, offer -> random.nextDouble() < 0.6);
    }

    private static void audit(TestSite site, List<JsonNode> played) {
        for (JsonNode round : played) {
            assertThat(texts(site.ledger(round.required("id").asText()), "worker"))
                    .as("nobody is paid twice for a round")
                    .containsExactlyInAnyOrderElementsOf(workersOf(round));
        }

        List<String> inBoth = workersOf(played.get(0)).stream()
                .filter(workersOf(played.get(1))::contains)
                .toList();
        await().untilAsserted(() -> assertThat(inBoth)
                .as("no rule is broken without a recorded override")
                .isSubsetOf(trailOf(site).stream()
                        .filter(entry -> entry.required("action").asText().equals("RULE_OVERRIDDEN"))
                        .map(entry -> entry.required("worker").asText())
                        .toList()));
    }

    private static List<JsonNode> trailOf(TestSite site) {
        return site.operator.list("/audit?all=true&site=" + site.id);
    }

    private static List<String> workersOf(JsonNode round) {
        return Stream.of("assignments", "standby")
                .flatMap(part -> texts(round.required(part), "worker").stream())
                .toList();
    }

    private static void unlessRefused(Runnable request) {
        try {
            request.run();
        } catch (Api.Refused refused) {
            assertThat(refused.status()).as(refused.detail()).isEqualTo(409);
        }
    }
}
