package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Reviews, the ledger, pay runs and what a worker is owed, in the console. */
class MoneyScreenTest extends InBrowser {
    @Test
    void reviewsStayInPlaceAndSayWhatWasDecided() {
        TestSite site = new TestSite(3, Map.of("approval", "MANUAL")).withTask("count", 3, 90);
        String round = site.recruitAmong(site.workers);
        site.playOut(round, offer -> true);
        Page console = console(ManagedSite.managerOf(site.id), "/reviews", WIDE);
        Locator approve = console.locator("button.primary");
        see(console, "Completion", "reviews-open");
        Supplier<Object> places =
                () -> approve.evaluateAll("all => all.map(button => button.getBoundingClientRect().top + scrollY)");
        Object before = places.get();

        for (int row = 0; row < 3; row++) {
            approve.nth(row).click();
            console.locator(".overlaid").nth(row).getByText("by boss").waitFor();
            assertThat(places.get()).isEqualTo(before);
        }

        see(console, "Approved", "reviews-decided");
        assertThat(site.ledger(round)).hasSize(3);
        assertThat(errors).isEmpty();
    }

    @Test
    void aCorrectionEntersTheTotalsADebtIsCarriedAndEachRunHasItsOwnFile() {
        TestSite site = new TestSite(2, Map.of("minReward", 20)).withTask("count", 2, 40);
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        Page console = console("/ledger?site=" + site.id, WIDE);
        console.locator(".figures").getByText("$40.00").waitFor();
        console.getByText("Correct", new Page.GetByTextOptions().setExact(true))
                .first()
                .click();
        fill(console, Map.of("amount", "-25", "note", "A broken scanner"));
        press(console, "Add the correction");
        see(console, "gets $25.00 less", "correction");
        press(console, "Yes, add it");
        see(console, "in 3 lines", "ledger-corrected");

        String first = closeAndDownload(console, site, "2026-03-01", "This would pay $20.00 to 1 worker");
        assertThat(console.locator("main").innerText()).containsPattern("Carried to the next run: .*-\\$5.00");
        press(console, "Mark as paid");
        press(console, "Go back");
        assertThat(site.operator.get(console.url().replaceAll(".*#", "")).hasNonNull("paidAt"))
                .isFalse();
        follow(console, "See its 1 line");
        console.locator(".figures").getByText("$20.00").waitFor();
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        String second = closeAndDownload(console, site, "2026-03-02", "This would pay $35.00 to 2 workers");

        assertThat(first)
                .startsWith("payout-" + site.id + "-2026-03-01-to-2026-03-01")
                .endsWith(".csv");
        assertThat(second).startsWith("payout-" + site.id + "-2026-03-01-to-2026-03-02");
        assertThat(errors).isEmpty();
    }

    @Test
    void aSiteInYenShowsWholeYenAndItsOwnScaleOfRewards() {
        TestSite site = new TestSite(
                        5, Map.of("currency", "JPY", "crew", "POOLED", "expectedAttendance", 0.83, "minReward", 4321))
                .withTask("count", 1, 30_000);
        TestSite other = new TestSite(0, Map.of());
        List<String> crew = site.planAndSign();
        String worker = crew.get(0);
        site.patch("/workers/" + worker, Map.of("sites", List.of(site.id, other.id)));
        String round = site.recruitAmong(List.of(worker));
        site.playOut(round, offer -> true);
        site.operator.post(
                "/payments/adjustments",
                Map.of("round", round, "task", "count", "worker", worker, "amount", 4321, "note", "Twice"));
        String offered = site.recruitAmong(
                site.workers.stream().filter(each -> !crew.contains(each)).toList());
        site.playOut(offered, offer -> true);
        site.patch(site.path("/tasks/count"), Map.of("budget", 4321));
        String plan = site.plan(Map.of()).required("id").asText();
        Page console = console("/nowhere", WIDE);

        Map.of(
                        "/plans/" + plan, "Risk of having too few",
                        "/rounds/" + offered, "Offers, wave 1",
                        "/ledger?site=" + site.id, "Twice",
                        "/audit?site=" + site.id, "Twice",
                        "/workers/" + worker, "Twice")
                .forEach((screen, text) -> {
                    visit(console, "/nowhere");
                    console.getByText("no such page").waitFor();
                    visit(console, screen);
                    console.getByText(text).first().waitFor();
                    assertThat(console.locator("main").innerText())
                            .as(screen)
                            .containsPattern("¥\\d,\\d{3}")
                            .doesNotContainPattern("\\d{3}\\.\\d");
                });

        visit(console, "/workers/" + worker);
        console.getByLabel("Availability and prices at").selectOption(site.id);
        String axis = console.getByLabel("each reward up to ¥").getAttribute("aria-label");
        assertThat(Integer.parseInt(axis.replaceAll(".*¥|, with.*|,", ""))).isBetween(4321, 10 * 4321);
        see(console, "even bet at ¥", "worker-in-yen");
    }

    @Test
    void erasingAWorkerWarnsOfWhatItIsOwedAndItsDataCanBeExportedFirst() throws IOException {
        TestSite site = new TestSite(1, Map.of("minReward", 20)).withTask("count", 1, 20);
        String worker = site.workers.get(0);
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        Page console = console("/workers/" + worker, WIDE);
        assertThat(Files.readString(
                        console.waitForDownload(() -> press(console, "Export")).path()))
                .contains(worker, "payments");

        press(console, "Erase");

        see(console, worker + " is still owed $20.00", "erase");
        press(console, "Erase all the same");
        console.getByText("Erased.").waitFor();
        assertThat(Running.attempt(site.operator, "GET", "/workers/" + worker, "")
                        .statusCode())
                .isEqualTo(404);
        assertThat(errors).isEmpty();
    }

    private static String closeAndDownload(Page console, TestSite site, String last, String preview) {
        follow(console, "Pay runs");
        console.getByText("Close a period").waitFor();
        console.locator("[name=site]").selectOption(site.id);
        fill(console, Map.of("from", "2026-03-01", "to", last));
        assertThat(console.getByText("Close the period").count())
                .as("before a preview")
                .isZero();
        press(console, "Preview");
        console.getByText(preview).waitFor();
        press(console, "Close the period");
        return console.waitForDownload(() -> press(console, "Payout file")).suggestedFilename();
    }
}
