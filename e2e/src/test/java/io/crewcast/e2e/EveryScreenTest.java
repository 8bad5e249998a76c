package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each address of the console, wide and narrow, and as it loads and fails. The released ones are among them. */
class EveryScreenTest extends InBrowser {
    private static final String DATA = "**/v1/**";

    private static ManagedSite full;

    @BeforeAll
    static void fillASite() {
        String shared = "screens-" + UUID.randomUUID();
        Running.operator().put("/workers/" + shared, Map.of("sites", List.of("elsewhere")));
        full = new ManagedSite(shared);
    }

    @AfterAll
    static void stopItsRounds() {
        full.site.patch(full.site.path(""), Collections.singletonMap("schedule", null));
    }

    /** Each with a text that it shows once its data has come. */
    private static Map<String, String> screens() {
        String site = full.site.path("");
        String worker = "/workers/" + full.ids.get("worker");
        Map<String, String> screens = new LinkedHashMap<>();
        screens.put("/", "Promised risk");
        screens.put(site, "booked, 1 needed");
        screens.put(site + "?view=people", full.ids.get("worker"));
        screens.put(site + "/rounds", "Settled");
        screens.put(site + "/shifts", "Pay factor");
        screens.put(site + "/need", "0 means no work");
        screens.put(site + "/availability", full.ids.get("worker"));
        screens.put(site + "/plans", "Pay for a round");
        screens.put(site + "/tasks", "Limit on the risk");
        screens.put(site + "/tasks/count", "Instructions");
        screens.put(site + "/new-task", "Instructions");
        screens.put(site + "/settings", "Next rounds");
        screens.put(site + "/shadow", "No shadow round");
        screens.put(site + "/invitations", "Make the sheet");
        screens.put("/plans/" + full.ids.get("plan"), "The crew");
        screens.put("/rounds/" + full.ids.get("round"), "Too little.");
        screens.put("/workers", "Own rate");
        screens.put(worker, "Work of");
        screens.put(worker + "/edit", "Least profit");
        screens.put("/reviews", "Too little.");
        screens.put("/ledger?site=" + full.site.id, "A tip");
        screens.put("/pay-runs", "To workers");
        screens.put("/pay-runs/" + full.ids.get("run"), "Paying out");
        screens.put("/audit?site=" + full.site.id, "Round of");
        return screens;
    }

    @ParameterizedTest
    @ValueSource(ints = {WIDE, PHONE})
    void everyScreenFitsAndPassesAxe(int width) {
        Page console = console("/nowhere", width);
        see(console, "There is no such page", "screen-none-" + width);
        Map<String, String> all = screens();
        all.putAll(Map.of(
                "/new-site", "Time zone",
                "/new-worker", "Least profit",
                "/start", "Drop your attendance export",
                "/import", "Undo",
                "/webhooks", "Add a webhook",
                "/dead-letters", "oldest first"));
        all.forEach((address, text) -> {
            visit(console, "/nowhere");
            console.getByText("There is no such page").waitFor();
            visit(console, address);
            see(
                    console,
                    text,
                    "screen" + address.replaceAll("[-\\w]*\\d[-\\w]*", "one").replaceAll("\\W+", "-") + "-" + width);
        });
        assertThat(errors).isEmpty();
    }

    @Test
    void everyScreenSaysThatItIsLoadingAndThenThatItFailed() {
        Page console = console("/nowhere", WIDE);
        console.getByText("There is no such page").waitFor();
        List<Route> held = new ArrayList<>();
        console.route(DATA, held::add);
        screens().keySet().forEach(address -> {
            visit(console, address);
            console.getByText("Loading…").first().waitFor();
            Locator failure =
                    console.getByText("This cannot be loaded just now").first();
            console.waitForCondition(() -> {
                List<Route> waiting = List.copyOf(held);
                held.clear();
                waiting.forEach(route -> route.fulfill(new Route.FulfillOptions().setStatus(503)));
                return failure.isVisible();
            });
            visit(console, "/nowhere");
            console.getByText("There is no such page").waitFor();
        });

        visit(console, full.site.path(""));
        console.waitForCondition(() -> !held.isEmpty());
        console.unroute(DATA);
        held.forEach(Route::abort);
        see(console, "booked, 1 needed", "screen-recovered");
        assertThat(errors).isEmpty();
    }

    @Test
    void aRollCallAndTheLedgerAreShownWhileTheSitesCannotBeRead() {
        Page console = console("/rounds/" + full.ids.get("round"), WIDE);
        console.route(
                Pattern.compile("/v1/(sites|workers)"),
                route -> route.fulfill(new Route.FulfillOptions().setStatus(503)));
        console.reload();

        console.getByText("Withdrew").waitFor();
        visit(console, "/ledger?site=" + full.site.id);
        console.getByText("A tip").waitFor();
        follow(console, "Overview");
        console.getByText("This cannot be loaded just now").waitFor();
        assertThat(errors).isEmpty();
    }

    @Test
    void aSiteWithNothingSaysSoOnEachScreen() {
        TestSite site = new TestSite(0, Map.of());
        Page console = console(ManagedSite.managerOf(site.id), site.path(""), WIDE);
        see(console, "This site has no work yet", "empty-week");
        Map.of(
                        site.path("/rounds"),
                        "No round has been held yet",
                        site.path("/need"),
                        "has no shifts yet",
                        site.path("/tasks"),
                        "This site has no tasks",
                        "/reviews",
                        "Nothing awaits a review",
                        "/ledger",
                        "No payments",
                        "/pay-runs",
                        "No period has been closed yet",
                        "/audit",
                        "Nothing has been decided")
                .forEach((address, text) -> {
                    visit(console, address);
                    console.getByText(text).waitFor();
                });
        assertThat(errors).isEmpty();
    }

    @Test
    void aShadowSiteHasAReportThatTakesYourOwnFigures(@TempDir Path folder) throws IOException {
        TestSite site = new TestSite(6, Map.of("shadow", true, "crew", "POOLED"))
                .withTask("count", 1, 40)
                .withHistory(0.8);
        String round = site.recruitAmong(site.planAndSign());
        site.await(round, state -> TestSite.isIn(state, "WORKING"))
                .required("assignments")
                .forEach(work -> site.complete(round, work.required("worker").asText()));
        site.operator.await(
                site.path("/shadow-report"),
                Running.PATIENCE,
                report -> report.required("rounds").asInt() == 1);
        Page console = console(site.path(""), WIDE);

        follow(console, "See the report");
        console.getByLabel("your own system")
                .setInputFiles(Files.writeString(
                        folder.resolve("ours.csv"), "round_start,task,paid,covered\n2026-03-01T18:00Z,count,75,yes\n"));

        see(console, "$75.00", "shadow");
        assertThat(errors).isEmpty();
    }

    @Test
    void aFailingWebhookShowsAtAGlance() {
        try (Receiver receiver = new Receiver().answering(500)) {
            String webhook = Running.operator()
                    .post("/webhooks", Map.of("url", receiver.url(), "types", List.of("io.crewcast.audit.v1")))
                    .required("id")
                    .asText();
            try {
                receiver.await(1);
                Page console = console("/", WIDE);
                follow(console, "See which");
                see(console, "Answered 500", "webhook-failing");
            } finally {
                Running.operator().delete("/webhooks/" + webhook);
            }
        }
    }
}
