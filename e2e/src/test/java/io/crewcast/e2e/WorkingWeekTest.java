package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Geolocation;
import com.microsoft.playwright.options.WaitForSelectorState;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The worker's page and the console, both at a phone's width. */
class WorkingWeekTest extends InBrowser {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private TestSite site;
    private Page console;
    private Page phone;

    @Test
    void aRosterIsPlannedAsAWeekAndItsWorkerSeesTheShiftsThatItAccepts() {
        site = new TestSite(6, Map.of("crew", "ROSTERED", "consent", true, "expectedAttendance", 0.9))
                .withTask("ride", 1, 40);
        LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(3);

        site.operator.put(
                site.path("/shifts/dinner"),
                Map.of("days", List.of(day.getDayOfWeek()), "start", "6pm", "end", "10pm"));

        console = open("/console/#token=" + site.operator.token(), PHONE);
        follow(console, site.id);
        follow(console, "Make a plan");
        press(console, "Make a plan");
        see(console, "booked, 1 needed", "roster-plan");
        press(console, "Sign contracts");
        String worker = site.operator
                .await(
                        site.path("/contracts"),
                        Running.PATIENCE,
                        page -> !page.required("items").isEmpty())
                .requiredAt("/items/0/worker")
                .asText();
        phone = open("/console/worker.html#token=" + site.phone(worker).token(), PHONE);
        see(phone, "A usual week, 4 hours", "phone-shifts");
        assertThat(phone.locator(".lines").innerText()).containsPattern("6:00.PM – 10:00.PM\\s+\\$2.10");

        assertThat(errors).isEmpty();
    }

    @Test
    void oneWorkerGivesUpARoundAndAnotherClaimsIt() {
        MarketDay market = MarketDay.signed(6, Map.of("openShiftDays", 6));
        String giver = market.booked().get(0);
        String taker = market.unbooked().get(0);
        market.site.operator.put(
                market.site.path("/tasks/stall/demand"), Map.of("day", market.day, "qualityTarget", 3));

        phone = open("/console/worker.html#token=" + market.site.phone(giver).token(), PHONE);
        phone.locator(".shift summary").first().click();
        press(phone, "Give up");
        press(phone, "Yes, give it up");
        await().until(() -> !market.booked().contains(giver));
        phone = open("/console/worker.html#token=" + market.site.phone(taker).token(), PHONE);
        phone.locator("nav").getByText("Open").click();
        see(phone, "Claim", "phone-open-shifts");
        press(phone, "Claim");
        phone.getByText("It is yours").waitFor();
        follow(phone, "Week");
        phone.locator(".shift summary").click();
        press(phone, "Hand over");
        see(phone, "Offered", "phone-offered");

        assertThat(market.booked()).contains(taker);
        assertThat(errors).isEmpty();
    }

    @Test
    void aWorkerGoesFromConsentToBeingPaidOut() throws IOException {
        hire(Map.of(
                "consent",
                true,
                "approval",
                "MANUAL",
                "checkInRadius",
                1,
                "timeZone",
                "Europe/Paris",
                "currency",
                "EUR",
                "maxWaves",
                0));
        see(phone, "A contract for you", "phone-consent");
        press(phone, "Accept contract");
        phone.getByText("A contract for you")
                .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));

        takeADayOff();
        String round = site.open();
        phone.context().grantPermissions(List.of("geolocation"));
        phone.context().setGeolocation(new Geolocation(48.86, 2.35));
        follow(phone, "Week");
        press(phone, "Check in");
        phone.getByText("Checked in").waitFor();
        site.operator.post("/rounds/" + round + "/close-check-in");
        phone.getByText("Add proof").click();
        phone.getByLabel("A note").fill(MARKUP);
        phone.getByLabel("A link").fill("https://photos.example/\"onclick=\"x");
        see(phone, "1 rue de Rivoli", "phone-assignment");
        assertThat(phone.locator("main").innerText()).contains(MARKUP, "7:00", "0.4 km away");
        press(phone, "Mark as done");

        rejectAndThenGiveWayToADispute();
        payOut();
        follow(console, "Audit");
        see(console, site.id + ", Mar 1, 2026 to Mar 7, 2026", "audit");
        console.getByText("Dispute, Mar 1, 2026").first().click();
        console.getByText("It has two doors.").waitFor();
        assertThat(errors).isEmpty();
    }

    @Test
    void aWorkerWithdrawsFromOneRoundAndHearsThatAnotherIsCancelled() {
        String worker = hire(Map.of("maxWaves", 0));
        String round = site.recruitAmong(List.of(worker));
        press(phone, "Withdraw");
        press(phone, "Yes, withdraw");
        visit(console, "/rounds/" + round);
        see(console, "Withdrawn", "round-withdrawn");

        String cancelled = site.open();
        site.checkIn(cancelled, worker);
        site.operator.post("/rounds/" + cancelled + "/cancel");
        phone.reload();
        see(phone, "is cancelled", "phone-news");
        assertThat(errors).isEmpty();
    }

    @Test
    void aStaleSaveIsRefusedAndAWorkerHearsOfTheOneThatHeld() {
        hire(Map.of("schedule", "0 9 * * *"));
        follow(console, site.id);
        follow(console, "Settings");
        console.locator("[name=maxWaves]").fill("1");

        site.patch(site.path(""), Map.of("schedule", "0 22 * * *"));
        press(console, "Save");

        console.getByText("Someone else changed this").waitFor();
        see(phone, "Your shifts at " + site.id + " have changed", "phone-new-hours");
        assertThat(site.operator.get(site.path("")).required("schedule").asText())
                .isEqualTo("0 22 * * *");
        assertThat(errors).isEmpty();
    }

    @Test
    void anOperatorAddsAWebhookAndReadsItsLog() {
        console = open("/console/#token=" + Running.operator().token(), PHONE);
        try (Receiver receiver = new Receiver()) {
            follow(console, "Webhooks");
            console.locator("[name=url]").fill(receiver.url());
            console.getByLabel("audit").check();
            press(console, "Add");
            see(console, "Working", "webhooks");
            assertThat(console.getByLabel("The secret").inputValue()).startsWith("whsec_");
            follow(console, receiver.url());
            see(console, "Delivered", "webhook");
            assertThat(receiver.await(1).json().requiredAt("/data/action").asText())
                    .isEqualTo("WEBHOOK_ADDED");
            press(console, "Remove");
            press(console, "Yes, remove it");
            console.getByText("None yet.").waitFor();
        }
        assertThat(errors).isEmpty();
    }

    private String hire(Map<String, Object> settings) {
        site = new TestSite(8, settings).withTask("count", 1, 40).withHistory(0.8);
        site.patch(
                site.path("/tasks/count"),
                Map.of(
                        "title",
                        "Count the shelves",
                        "instructions",
                        "Ask for the key.\n" + MARKUP,
                        "address",
                        "1 rue de Rivoli, Paris",
                        "position",
                        new Position(48.8566, 2.3522)));
        String worker = site.planAndSign().get(0);
        console = open("/console/#token=" + site.operator.token(), PHONE);
        phone = open("/console/worker.html#token=" + site.phone(worker).token(), PHONE);
        return worker;
    }

    private void takeADayOff() {
        LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(5);
        site.patch(site.path(""), Map.of("schedule", "0 9 " + day.getDayOfMonth() + " * *"));
        phone.locator(".shift").first().waitFor();
        follow(phone, "Times");
        phone.getByLabel("First day").fill(day.toString());
        press(phone, "Take time off");
        press(phone, "Yes, take it off");
        see(phone, "Take back", "phone-days-off");
        follow(phone, "Week");
        see(phone, "Day off", "phone-schedule");
        follow(console, site.id);
        see(console, "on such a day", "site-days-off");
    }

    private void rejectAndThenGiveWayToADispute() {
        follow(console, "Reviews");
        Locator ours = console.locator("section", new Page.LocatorOptions().setHasText(site.id + "-w"));
        ours.getByLabel("Reason").fill("Wrong shop " + MARKUP);
        see(console, "photos.example", "reviews");
        ours.getByText("Reject", new Locator.GetByTextOptions().setExact(true)).click();

        follow(phone, "Pay");
        phone.getByText("Not accepted: Wrong shop").waitFor();
        phone.getByText("Something is wrong?").click();
        phone.getByLabel("What happened").fill("It has two doors.");
        see(phone, "Send dispute", "phone-dispute");
        press(phone, "Send dispute");
        ours.filter(new Locator.FilterOptions().setHasText("It has two doors."))
                .locator("button.primary")
                .click();

        follow(phone, "Me");
        phone.getByText("My record").click();
        phone.getByText("dispute was approved").first().waitFor();
        see(phone, "rounds that count", "phone-record");
    }

    private void payOut() throws IOException {
        follow(console, "Pay runs");
        console.getByText("Close a period").waitFor();
        console.locator("[name=site]").selectOption(site.id);
        console.locator("[name=from]").fill("2026-03-01");
        console.locator("[name=to]").fill("2026-03-07");
        press(console, "Preview");
        see(console, "This would pay", "pay-runs");
        press(console, "Close the period");
        assertThat(Files.readAllLines(console.waitForDownload(() -> press(console, "Payout file"))
                        .path()))
                .hasSize(2)
                .last()
                .asString()
                .startsWith(site.id)
                .contains(",EUR,");
        press(console, "Mark as paid");
        press(console, "Yes, it is paid");
        see(console, "Marked as paid by", "pay-run");

        follow(phone, "Pay");
        phone.locator(".lines li").last().getByText("€").waitFor();
        see(phone, "Earned", "phone-pay");
        assertThat(phone.locator(".lines li").last().innerText()).contains("Paid out", "€");
    }
}
