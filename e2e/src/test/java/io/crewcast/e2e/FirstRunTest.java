package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a file, or from nothing, to a signed week. */
class FirstRunTest extends InBrowser {
    @TempDir
    Path folder;

    /** With no site at all, the console asks no questions about which is meant. */
    @BeforeAll
    static void addASite() {
        new TestSite(0, Map.of());
    }

    /** The pictures of docs/first-week.md are its screenshots. */
    @Test
    void anOperatorFollowsTheTutorialFromARegisterToAPayRun() {

        Page console = console("/", WIDE);
        follow(console, "Plan from an export");
        drop(console, Running.HOME.resolve("examples/register.csv"));
        nameTheSite(console, "first-shop");
        console.getByText("660 presences of 14 workers").waitFor();
        console.getByLabel("SL (").check();
        console.getByText("702 presences").waitFor();
        console.getByLabel("SL (").uncheck();
        see(console, "660 presences", "first-run");
        console.getByLabel("only when they are booked").check();
        press(console, "Import");
        press(console, "Yes, make it");

        see(console, "These days are guessed", "first-shifts");
        assertThat(console.locator(".days input:checked").count()).isEqualTo(5);
        press(console, "Save and continue");
        see(console, "These are guesses", "first-need");
        assertThat(Integer.parseInt(console.getByLabel("Friday daytime").inputValue()))
                .isBetween(6, 11);
        console.locator(".slots input").all().forEach(need -> need.fill("6"));
        console.getByLabel("Pay for an hour").fill("10");
        press(console, "Save and continue");
        console.getByLabel("W01, Monday daytime").uncheck();
        await().until(() ->
                !Running.operator().get("/workers/W01").required("available").isEmpty());
        see(console, "Step 3 of 4", "first-availability");
        press(console, "Continue");
        press(console, "Make a plan");
        see(console, "fallen short in", "first-plan");
        press(console, "Sign contracts");

        press(console, "Next week");
        Locator friday = console.locator("td:nth-child(6) .cell.good");
        friday.waitFor();
        see(console, "6 needed", "first-week");
        assertThat(console.locator("td:nth-child(2) .cell").innerText()).doesNotContain("W01");
        assertThat(Running.texts(Running.operator().list("/sites/first-shop/contracts"), "payment"))
                .allMatch(pay -> Double.parseDouble(pay) == 80);
        friday.click();
        console.getByLabel("Workers needed").fill("8");
        press(console, "Change the need");
        console.locator("dialog .notice:is(.warn, .bad)").waitFor();
        see(console, "leaves a risk of", "first-mending");
        while (console.locator("dialog .notice.good").count() == 0) {
            Locator best = console.getByLabel(Pattern.compile("^Book ")).first();
            String name = best.getAttribute("aria-label").substring("Book ".length());
            best.click();
            console.getByText(name + " is booked.").waitFor();
        }
        press(console, "Close");
        assertThat(friday.innerText()).contains("On track", "8 needed");
        assertThat(Running.operator()
                        .get("/sites/first-shop")
                        .required("absence")
                        .asText())
                .isEqualTo("BOOKED");

        practiseARound(console, friday);
        assertThat(errors).isEmpty();
    }

    private static void practiseARound(Page console, Locator cell) {
        cell.click();
        press(console, "Open check-in early");
        press(console, "Yes, open it");
        Locator missing = console.getByLabel(Pattern.compile("^Check in: "));
        missing.first().waitFor();
        for (int came = 1; came <= 8; came++) {
            missing.first().click();
            console.locator(".tallies strong")
                    .first()
                    .getByText(String.valueOf(came), new Locator.GetByTextOptions().setExact(true))
                    .waitFor();
        }
        see(console, "Checked in", "first-roll-call");
        press(console, "Close check-in");
        press(console, "Yes, close it");
        await().until(() -> Running.texts(Running.operator().list("/rounds?site=first-shop"), "phase")
                .contains("WORKING"));
        press(console, "Cancel round");
        press(console, "Yes, cancel it");
        await().until(() -> Running.operator().list("/payments?site=first-shop").size() == 8);

        follow(console, "Pay runs");
        console.locator("[name=site]").selectOption("first-shop");
        fill(console, Map.of("to", LocalDate.now(ZoneOffset.UTC).plusDays(14).toString()));
        press(console, "Preview");
        see(console, "640.00", "first-pay-run");
    }

    @Test
    void nextWeeksFileGoesToTheSiteWhoseWorkersItNamesAndIsReadAlike() throws IOException {
        Page console = console("/start", WIDE);
        for (String site : List.of("two-north", "two-south")) {
            drop(
                    console,
                    register("Badge,Floor,13/01/2026,14/01/2026,15/01/2026\n%s-1,A,P,SL,A\n%<s-2,A,P,P,P\n"
                            .formatted(site)));
            nameTheSite(console, site);
            console.getByLabel("SL (").check();
            console.getByText("5 presences").waitFor();
            press(console, "Import");
            press(console, "Yes, make it");
            console.getByText("Step 1 of 4").waitFor();
            visit(console, "/start");
        }

        drop(console, register("Badge,Floor,20/01/2026,21/01/2026,22/01/2026\ntwo-north-1,A,P,SL,P\n"));

        console.getByText("3 presences of 1 worker in 3 rounds, from 2026-01-20 to 2026-01-22, at two-north.")
                .waitFor();
        press(console, "Import");
        console.getByText("Step 1 of 4").waitFor();
        assertThat(roundsAt("two-north")).isEqualTo(6);
        follow(console, "Import");
        console.getByText("Undo", new Page.GetByTextOptions().setExact(true))
                .first()
                .click();
        press(console, "Yes, undo it");
        see(console, "Undone", "imports");
        assertThat(List.of(roundsAt("two-north"), roundsAt("two-south"))).containsOnly(3);
        assertThat(errors).isEmpty();
    }

    @Test
    void aMistypedSiteIsMadeOnlyAfterAQuestion() throws IOException {
        TestSite site = new TestSite(2, Map.of());
        Page console = console("/start", WIDE);
        drop(console, register("Employee,Date\n%s,2026-03-12\n".formatted(site.workers.get(0))));
        console.getByText("Add it to the history of " + site.id).waitFor();

        console.locator("[name=site]").fill(site.id + "x");
        console.keyboard().press("Tab");
        console.getByText("Start a new site").waitFor();
        press(console, "Import");

        see(console, "There is no site called “" + site.id + "x”", "new-site-question");
        press(console, "Go back");
        assertThat(Running.attempt(site.operator, "GET", site.path("x"), "").statusCode())
                .isEqualTo(404);
    }

    @Test
    void planningFromAnExportLeavesTheSettingsThatWereNotTouched() throws IOException {
        TestSite site = new TestSite(
                4,
                Map.of(
                        "currency",
                        "EUR",
                        "timeZone",
                        "Europe/Paris",
                        "crew",
                        "POOLED",
                        "termDays",
                        14,
                        "minHourlyPay",
                        12));
        ObjectNode before = (ObjectNode) site.operator.get(site.path(""));
        Page console = console("/start", WIDE);
        drop(
                console,
                register(IntStream.range(0, 4 * 21)
                        .mapToObj(i -> "%s,2026-03-%02d\n".formatted(site.workers.get(i % 4), 1 + i / 4))
                        .collect(Collectors.joining("", "Staff member,Day\n", ""))));
        press(console, "Import");
        console.getByText("Step 1 of 4").waitFor();
        press(console, "Save and continue");
        console.getByText("These are guesses").waitFor();
        press(console, "Save and continue");
        press(console, "Continue");
        press(console, "Make a plan");
        console.getByText("Expected pay").waitFor();

        assertThat(console.locator(".figures").innerText()).contains("€");
        ObjectNode after = (ObjectNode) site.operator.get(site.path(""));
        assertThat(after.remove("shifts")).hasSize(1);
        assertThat(after).isEqualTo(before.without("shifts"));
    }

    @Test
    void aWeekIsSetUpFromNothing() {
        Page console = console("/new-site", PHONE);
        fill(console, Map.of("id", "from-nothing", "currency", "gbp"));
        see(console, "Who comes to work?", "new-site");
        press(console, "Save");
        press(console, "Add a shift");
        Locator second = console.getByLabel("shift 2", new Page.GetByLabelOptions().setExact(true));
        second.getByLabel("Name").fill("night");
        second.getByLabel("Start").fill("22:00");
        second.getByLabel("End").fill("02:00");
        List.of("Mon", "Tue", "Wed", "Thu", "Fri")
                .forEach(day -> second.getByLabel(day).uncheck());
        press(console, "Save and continue");
        see(console, "“night” has no day", "shifts-narrow");
        second.getByLabel("Sat").check();
        press(console, "Save and continue");
        console.getByLabel("Saturday night").fill("2");
        console.getByLabel("Pay for an hour").fill("12,50");
        see(console, "Step 2 of 4", "need-narrow");
        press(console, "Save and continue");
        console.getByLabel("Names")
                .fill(IntStream.rangeClosed(1, 6).mapToObj(i -> "Rider " + i).collect(Collectors.joining("\n")));
        press(console, "Add");
        console.getByText("Added 6 workers").waitFor();
        console.getByLabel("Names").fill("Rider 7\nRider 7");
        press(console, "Add");
        console.getByText("has “Rider 7” twice").waitFor();
        console.getByLabel("Names").fill("rider 1");
        press(console, "Add");
        console.getByText("already workers called: rider 1").waitFor();
        press(console, "Go back");
        press(console, "Continue");
        press(console, "Make a plan");
        see(console, "6 of 6", "plan-narrow");
        press(console, "Sign contracts");
        press(console, "Next week");

        see(console, "booked, 2 needed", "week-narrow");
        console.locator(".week").getByText("Rider").first().waitFor();
        assertThat(Running.operator().list("/sites/from-nothing/contracts").stream()
                        .flatMap(contract -> contract.required("shifts").valueStream())
                        .map(held -> held.required("shift").asText() + " "
                                + held.required("payment").asInt()))
                .containsOnly("daytime 100", "night 50");
        assertThat(errors).isEmpty();
    }

    @Test
    void aDoorClocksLogShowsItsShifts() throws IOException {
        Page console = console("/start", WIDE);
        drop(
                console,
                register(IntStream.range(0, 6 * 21)
                        .mapToObj(i -> "door-%d,2026-03-%02d %02d:%d\n"
                                .formatted(i % 6, 1 + i / 6, i % 2 == 0 ? 6 : 13, 44 + i % 13))
                        .collect(Collectors.joining("", "Employee,Clock in\n", ""))));
        nameTheSite(console, "door");

        press(console, "Read these times as shifts");
        console.getByText("in 42 rounds").waitFor();
        press(console, "Import");
        press(console, "Yes, make it");

        console.getByText("These days are guessed").waitFor();
        assertThat(console.getByLabel("Start").all())
                .extracting(Locator::inputValue)
                .containsExactly("07:00", "14:00");
    }

    @Test
    void aFileThatCannotBeGuessedIsMappedOnItsPreview() throws IOException {
        Page console = open("/console/#token=" + Running.operator().token(), 390);
        follow(console, "Plan from an export");
        console.locator("input[type=file]")
                .setInputFiles(Files.writeString(
                        folder.resolve("sign-ins.csv"), "Prefix,Nr,Day\nE,1,2026-03-12\nE,2,2026-03-12\n"));
        nameTheSite(console, "unguessed");
        see(console, "which column holds the worker", "mapping");
        console.locator("[name=worker]").selectOption("Prefix");
        console.getByText("of 1 worker").waitFor();
        console.locator("[name='worker+']").selectOption("Nr");
        console.getByText("of 2 workers").waitFor();

        assertThat(console.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        assertThat(errors).isEmpty();
    }

    @Test
    void aHistoryOfArrivalTimesCanBeGroupedIntoDays() throws IOException {
        TestSite site = new TestSite(3, Map.of());
        Page console = open("/console/#token=" + site.operator.token(), 1280);
        follow(console, "Import");
        console.locator("input[type=file]")
                .setInputFiles(Files.writeString(
                        folder.resolve("history.csv"),
                        IntStream.range(0, 6)
                                .mapToObj(i -> "2026-03-1%d 08:5%d,%s,%s\n"
                                        .formatted(i / 3, i, site.id, site.workers.get(i % 3)))
                                .collect(Collectors.joining("", "round_start,site,worker\n", ""))));
        press(console, "Group into one round a day");
        console.getByText("6 presences of 3 workers in 2 rounds").waitFor();
        press(console, "Confirm import");
        console.getByText("Choose a site to plan").waitFor();

        assertThat(site.operator
                        .get(site.path("/statistics"))
                        .requiredAt("/attendance/rounds")
                        .asInt())
                .isEqualTo(2);
        assertThat(errors).isEmpty();
    }

    @Test
    void aSiteATaskAndAWorkerAreAddedByHandAndARoundPlotsThem() {
        Page console = open("/console/#token=" + Running.operator().token(), 1280);
        follow(console, "Add a site");
        save(console, Map.of("id", "by-hand", "timeZone", "Europe/Paris"));
        follow(console, "Tasks");
        follow(console, "Add a task");
        save(console, Map.of("id", "count", "qualityTarget", "2", "budget", "30", "position", "48.857, 2.352"));
        follow(console, "count");
        see(console, "Instructions", "task");
        save(console, Map.of("maxShortfallRisk", "5"));
        console.getByText("5%").waitFor();
        follow(console, "People");
        follow(console, "Add a worker");
        save(console, Map.of("id", "by-hand-w00", "sites", "by-hand"));
        follow(console, "Edit");
        save(console, Map.of("hourlyCost", "3"));
        console.getByText("Days off").waitFor();
        assertThat(Running.operator()
                        .get("/workers/by-hand-w00")
                        .required("hourlyCost")
                        .asInt())
                .isEqualTo(3);

        TestSite site = new TestSite(Running.installation(), "by-hand", 5);

        site.workers.forEach(worker -> site.withWorker(worker, Map.of("sites", List.of(site.id))));
        assertThat(site.operator
                        .get(site.path("/tasks/count"))
                        .required("maxShortfallRisk")
                        .asDouble())
                .isEqualTo(0.05);
        String round = site.open();
        IntStream.range(0, 5)
                .forEach(i -> site.send(
                        Events.CHECK_IN,
                        new WorkerEvent.CheckIn(
                                site.id,
                                round,
                                site.workers.get(i),
                                new Position(48.85 + i * i % 5 / 300.0, 2.34 + i / 150.0),
                                null)));
        site.operator.post("/rounds/" + round + "/close-check-in");
        site.playOut(round, offer -> true);
        visit(console, "/rounds/" + round);
        console.locator(".plot rect").waitFor();
        shoot(console, "plot");

        assertThat(List.of(
                        console.locator(".plot circle").count(),
                        console.locator(".plot .assigned").count()))
                .containsExactly(5, 2);
        assertThat(errors).isEmpty();
    }

    private static void save(Page page, Map<String, String> fields) {
        fill(page, fields);
        press(page, "Save");
    }

    private Path register(String text) throws IOException {
        return Files.writeString(folder.resolve("export.csv"), text);
    }

    private static void drop(Page console, Path file) {
        console.getByLabel("Drop your attendance export").setInputFiles(file);
    }

    private static void nameTheSite(Page console, String site) {
        console.getByText("Which site is this file for?").waitFor();
        fill(console, Map.of("site", site));
        press(console, "Continue");
    }

    private static int roundsAt(String site) {
        return Running.operator()
                .get("/sites/" + site + "/statistics")
                .requiredAt("/attendance/rounds")
                .asInt();
    }
}
