package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.gson.JsonObject;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import io.crewcast.cli.client.Api;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worker's page at 360 pixels. Each screen that is seen is also checked by axe-core, and for the size of its targets. */
class PhoneTest extends InBrowser {
    private static final String NAME = "Zoë <img src=x onerror=alert(1)>";

    @TempDir
    Path storage;

    @Test
    void aWorkerWithOnlyAQrCodeGetsFromAContractToItsPayAndStaysSignedIn() throws Exception {
        MarketDay market = MarketDay.unplanned(
                1,
                Map.of(
                        "consent",
                        true,
                        "openShiftDays",
                        6,
                        "timeZone",
                        "Africa/Abidjan",
                        "currency",
                        "EUR",
                        "maxWaves",
                        0));
        TestSite site = market.site;
        String worker = site.workers.get(0);
        site.patch("/workers/" + worker, Map.of("name", NAME, "hourlyCost", 14));
        site.patch(
                site.path("/tasks/stall"),
                Map.of(
                        "title",
                        "Run the stall",
                        "address",
                        "2 Quay Street",
                        "qualityTarget",
                        1,
                        "maxShortfallRisk",
                        0.3));
        site.planAndSign();
        LocalDate extra = market.day.plusDays(1);
        Page console = open("/console/#code=" + site.installation.signInCode().orElseThrow(), 1000);
        follow(console, site.id);
        follow(console, "Plans");
        console.getByText(NAME).waitFor();
        follow(console, "Invite workers");
        press(console, "Make the sheet");
        see(console, NAME, "invitation-sheet");
        String link = scan(console.locator(".qr").screenshot());

        String round;
        try (BrowserContext browser = phoneWithStorageIn(storage)) {
            Page phone = open(browser, link);
            see(phone, "A usual week, 4 hours", "phone-contract");
            assertThat(phone.url()).doesNotContain("code");
            assertThat(textOf(phone))
                    .contains(NAME, "Run the stall", "2 Quay Street", "9:00 AM – 1:00 PM", "€58.10", "Abidjan time");
            press(phone, "Accept contract");
            phone.getByText("The shifts are in your week").waitFor();

            site.operator.put(
                    site.path("/shifts/evening"),
                    Map.of("days", List.of(extra.getDayOfWeek()), "start", "18:00", "end", "20:00"));
            phone.locator("nav").getByText("Open").click();
            see(phone, "6:00", "phone-claim");
            press(phone, "Claim");
            phone.getByText("It is yours").waitFor();
            follow(phone, "Week");
            see(phone, "8:00", "phone-week");

            round = site.open(Map.of(
                    "startsAt",
                    extra.atTime(18, 0).toInstant(ZoneOffset.UTC),
                    "checkInSeconds",
                    Duration.ofDays(7).toSeconds()));
            see(phone, "You are booked for this shift", "phone-check-in");
            press(phone, "Check in");
            see(phone, "Please wait", "phone-checked-in");
            site.operator.post("/rounds/" + round + "/close-check-in");
            press(phone, "Mark as done");
            see(phone, "has not started yet", "phone-too-early");
            press(phone, "Go back");
            assertThat(site.ledger(round)).isEmpty();
            press(phone, "Mark as done");
            press(phone, "Yes, it is done");
            site.awaitPhase(round, "SETTLED");
            await("a round that is over leaves the week, though its time has not come")
                    .until(() -> !Running.texts(site.phone(worker).list("/me/schedule"), "shift")
                            .contains("evening"));
            assertThat(site.phone(worker).list("/me/open-shifts")).isEmpty();
        }

        try (BrowserContext restarted = phoneWithStorageIn(storage)) {
            Page phone = open(restarted, "/console/worker.html#/pay");
            see(phone, "Earned", "phone-earned");
            assertThat(textOf(phone))
                    .contains(
                            "€"
                                    + site.ledger(round)
                                            .get(0)
                                            .required("amount")
                                            .decimalValue()
                                            .setScale(2),
                            "6:00 PM – 8:00 PM (Abidjan time)");
            Page operators = open(restarted, "/console/#token=" + site.operator.token());
            follow(operators, site.id);
            follow(operators, "Roll call");
            operators.getByText("6:00 PM (Abidjan time)").waitFor();
            follow(phone, "Me");
            press(phone, "Get an address");
            press(phone, "Get a link");
            see(phone, "The link", "phone-me");
            assertThat(restarted
                            .newCDPSession(phone)
                            .send("Page.getInstallabilityErrors")
                            .get("installabilityErrors")
                            .getAsJsonArray())
                    .isEmpty();
        }
        assertThat(errors).isEmpty();
    }

    @Test
    void nothingOfOneWorkerRemainsForTheNext() {
        TestSite site = new TestSite(3, Map.of()).withTask("count", 1, 20);
        String first = site.workers.get(0);
        site.playOut(site.recruitAmong(List.of(first)), offer -> true);
        String page = "/console/worker.html#code=";
        Page phone = open(page + Invited.code(site, first), PHONE);
        follow(phone, "Pay");
        phone.getByText("Earned").waitFor();
        String token = (String) phone.evaluate("JSON.parse(localStorage['worker-grant']).access_token");

        follow(phone, "Me");
        press(phone, "Sign out");
        press(phone, "Yes, sign out");
        see(phone, "With an invitation", "phone-sign-in");
        assertThat((String) phone.evaluate("JSON.stringify([localStorage, sessionStorage])"))
                .doesNotContain(site.id, token);
        assertThat(Invited.statusOf(new Api(site.operator.gateway(), token, true)))
                .isEqualTo(401);

        phone.getByLabel("paste the link")
                .fill("https://crew.example" + page + Invited.code(site, site.workers.get(1)));
        press(phone, "Sign in");
        follow(phone, "Pay");
        phone.getByText("You have had no work yet").waitFor();

        phone.navigate(site.operator.gateway() + page + Invited.code(site, site.workers.get(2)));
        phone.getByText(site.workers.get(2)).waitFor();
        assertThat((String) phone.evaluate("JSON.stringify(localStorage)")).doesNotContain(first, site.workers.get(1));
        site.operator.delete("/workers/" + site.workers.get(2) + "/sessions");
        phone.getByText("This session has ended").waitFor();
        phone.navigate(site.operator.gateway() + page + "spent");
        phone.getByText("This link has been used").waitFor();
        assertThat(errors).isEmpty();
    }

    @Test
    void aWorkerWhoGetsNoWorkIsToldWhyAndFinishedWorkIsOnItsWay() {
        TestSite site =
                new TestSite(9, Map.of("maxWaves", 0)).withTask("count", 1, 40).withHistory(0.7);
        List<String> crew = site.planAndSign();
        String spare = site.workers.stream()
                .filter(worker -> !crew.contains(worker))
                .findFirst()
                .orElseThrow();
        String round = site.open();
        Page phone = phoneOf(site, spare);
        press(phone, "Check in");
        phone.getByText("Please wait.").waitFor();
        crew.forEach(worker -> site.checkIn(round, worker));
        site.operator.post("/rounds/" + round + "/close-check-in");
        see(phone, "has enough people", "phone-no-work");

        Page working = phoneOf(site, crew.get(0));
        press(working, "Mark as done");
        follow(working, "Pay");
        see(working, "Pay on its way", "phone-on-its-way");
        assertThat(working.locator(".lines li").first().innerText()).containsPattern("(?s)On its way.*\\$\\d");

        site.playOut(round, offer -> true);
        await("the page learns that the round is over")
                .until(() -> ((String) phone.evaluate("localStorage['worker/rounds']")).contains("endedAt"));
        phone.reload();
        phone.getByText("No need to wait.").waitFor();
        assertThat(errors).isEmpty();
    }

    @Test
    void anOfferThatHasGoneIsAnsweredInAPlainSentence() {
        TestSite site = new TestSite(2, Map.of("offerSeconds", 600)).withTask("count", 1, 20);
        String round = site.recruitAmong(site.workers);
        List<JsonNode> offers = site.awaitOffers(round);
        Page phone = phoneOf(site, TestSite.workerOf(offers.get(0)));
        see(phone, "An offer:", "phone-offer");
        String stale =
                site.phone(TestSite.workerOf(offers.get(0))).get("/me/offers").toString();
        phone.route("**/me/offers", route -> route.fulfill(new Route.FulfillOptions().setBody(stale)));

        site.answer(round, offers.get(1), true);
        site.awaitPhase(round, "WORKING");
        press(phone, "Accept");

        phone.getByText("This offer has gone. Someone else took this job.").waitFor();
        assertThat(errors).isEmpty();
    }

    @Test
    void withNoSignalTheWeekIsShownAndACheckInIsSentLater() {
        NearShift shift = NearShift.booked();
        TestSite site = shift.site();
        String worker = shift.worker();
        ZonedDateTime soon = shift.start();
        Page phone = phoneOf(site, worker);
        phone.locator(".shift").waitFor();
        phone.evaluate("navigator.serviceWorker.ready.then(() => true)");

        phone.context().setOffline(true);
        String round = site.open(Map.of("startsAt", soon.toInstant()));
        phone.clock().setFixedTime(soon.minusMinutes(2).toInstant().toEpochMilli());
        phone.reload();
        phone.locator(".shift").waitFor();
        press(phone, "Check in");
        see(phone, "Your check-in is saved", "phone-offline");
        phone.reload();
        phone.getByText("No signal").waitFor();
        assertThat(site.operator.get("/rounds/" + round).required("attendees")).isEmpty();

        phone.context().setOffline(false);
        phone.getByText("Checked in").waitFor();
        assertThat(Running.texts(site.operator.get("/rounds/" + round).required("attendees"), "worker"))
                .containsExactly(worker);
        assertThat(errors).isEmpty();
    }

    @Test
    void aWorkerSaysWhenItCanWorkAndIsShownAPushMessage() {
        MarketDay market = MarketDay.signed(6, Map.of());
        String worker = market.booked().get(0);
        market.site.operator.put(
                market.site.path("/shifts/evening"),
                Map.of("days", List.of("MON-SUN"), "start", "18:00", "end", "20:00"));
        try (BrowserContext browser = phoneWithStorageIn(storage)) {
            browser.grantPermissions(List.of("notifications"));
            Page phone = open(browser, "/console/worker.html#code=" + Invited.code(market.site, worker));
            follow(phone, "Times");
            phone.getByLabel("day 09:00–13:00").uncheck();
            see(phone, "My usual week", "phone-availability");
            press(phone, "Save");
            press(phone, "Yes, save");
            phone.getByText("Saved.").waitFor();
            assertThat(market.booked()).doesNotContain(worker);
            assertThat(market.site.operator.get("/workers/" + worker).required("available"))
                    .hasSize(7);

            phone.evaluate("navigator.serviceWorker.ready.then(() => true)");
            CDPSession tools = browser.newCDPSession(phone);
            JsonObject push = new JsonObject();
            tools.on(
                    "ServiceWorker.workerRegistrationUpdated",
                    event -> event.getAsJsonArray("registrations")
                            .forEach(each -> push.add(
                                    "registrationId", each.getAsJsonObject().get("registrationId"))));
            tools.send("ServiceWorker.enable");
            phone.waitForCondition(() -> push.has("registrationId"));
            push.addProperty("origin", market.site.operator.gateway().toString());
            push.addProperty(
                    "data", Json.write(Map.of("title", "An offer", "body", "Now", "tag", "t", "screen", "#/")));
            await().pollInSameThread().pollInterval(Duration.ofSeconds(1)).until(() -> {
                Object shown = phone.evaluate(
                        "navigator.serviceWorker.ready.then(own => own.getNotifications()).then(all => all.map(each => each.title))");
                tools.send("ServiceWorker.deliverPushMessage", push);
                return shown.equals(List.of("An offer"));
            });
        }
        assertThat(errors).isEmpty();
    }

    /** The browser's own push service is replaced, since it lies outside. */
    @Test
    void aWorkerTurnsMessagesOnAndOff() {
        MarketDay market = MarketDay.unplanned(1, Map.of());
        String worker = market.site.workers.get(0);
        try (Receiver service = new Receiver();
                BrowserContext browser = phoneWithStorageIn(storage)) {
            browser.grantPermissions(List.of("notifications"));
            browser.addInitScript("""
    PushManager.prototype.getSubscription = async () => null;
    PushManager.prototype.subscribe = async () => {
      const { publicKey } = await crypto.subtle.generateKey({ name: 'ECDH', namedCurve: 'P-256' }, true, ['deriveBits']);
      const point = String.fromCharCode(...new Uint8Array(await crypto.subtle.exportKey('raw', publicKey)));
      const p256dh = btoa(point).replaceAll('+', '-').replaceAll('/', '_');
      return { toJSON: () => ({ endpoint: '%s', keys: { p256dh, auth: 'A'.repeat(22) } }) };
    };
    """.formatted(service.url()));
            Page phone = open(browser, "/console/worker.html#code=" + Invited.code(market.site, worker));
            follow(phone, "Me");
            phone.getByText("Get an address").waitFor();
            press(phone, "Turn on messages");
            phone.getByText("They are on for this phone").waitFor();
            market.book(worker);
            assertThat(service.await(1).headers().firstValue("Content-Encoding"))
                    .contains("aes128gcm");

            press(phone, "Turn off messages");
            phone.getByText("Turn on messages").waitFor();
            assertThat(market.site
                            .operator
                            .get("/workers/" + worker + "/personal-data")
                            .required("pushSubscriptions"))
                    .isEmpty();
        }
        assertThat(errors).isEmpty();
    }

    private Page phoneOf(TestSite site, String worker) {
        return open("/console/worker.html#code=" + Invited.code(site, worker), PHONE);
    }

    /** A browser may put a narrow space before AM. */
    private static String textOf(Page page) {
        return page.locator("main").innerText().replace('\u202f', ' ');
    }

    private static String scan(byte[] png) throws Exception {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int width = image.getWidth();
        int height = image.getHeight();
        var pixels = new RGBLuminanceSource(width, height, image.getRGB(0, 0, width, height, null, 0, width));
        return new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(pixels)), Map.of(DecodeHintType.PURE_BARCODE, true))
                .getText();
    }
}
