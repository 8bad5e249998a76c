package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.crewcast.cli.Crewcast;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.platform.tables.CampaignWriter;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From spreadsheets to plans and rounds. */
class ConsoleTest extends InBrowser {

    /** It would run, or become an element, if a page treated it as markup. */
    private static final String TASK = "<img src=x onerror=alert(1)>";

    @TempDir
    Path folder;

    @Test
    void anOperatorGetsFromThreeSpreadsheetsToAPaidRound() throws IOException {
        Page console = open("/console/#token=" + Running.operator().token(), 1280);
        importTables(console);
        planAndSign(console);

        press(console, "Open a round");
        console.getByText("Nobody yet").waitFor();
        List<String> contracted = Running.texts(Running.operator().list("/sites/quay/contracts"), "worker");
        String worker = IntStream.range(0, 14)
                .mapToObj(i -> "00" + i)
                .filter(id -> !contracted.contains(id))
                .findFirst()
                .orElseThrow();
        Page phone = open("/console/worker.html#token=" + Running.phone(worker).token(), 390);
        press(phone, "Check in");
        console.getByRole(
                        AriaRole.LINK,
                        new Page.GetByRoleOptions().setName(worker).setExact(true))
                .waitFor();
        press(console, "Close check-in");
        phone.getByText("Decline").waitFor();
        shoot(phone, "phone");
        press(phone, "Accept");
        press(phone, "Mark as done");
        press(phone, "Yes, it is done");
        console.getByText("Settled", new Page.GetByTextOptions().setExact(true)).waitFor();
        assertThat(console.locator("main").innerText()).contains("Among the cheapest", "1 of 1", TASK);
        shoot(console, "round");

        Running.attempt(Running.operator(), "PATCH", "/workers/" + worker, "{\"name\": \"=Zoë\"}");
        follow(console, worker);
        console.locator("canvas").waitFor();
        press(console, "Invite");
        console.locator(".qr").waitFor();
        shoot(console, "worker");
        console.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Ledger"))
                .click();
        console.locator("select[name=site]").selectOption("quay");
        assertThat(Files.readAllLines(console.waitForDownload(() -> press(console, "Export CSV"))
                        .path()))
                .hasSize(2)
                .last()
                .asString()
                .contains(TASK + "," + worker + ",OFFER")
                .endsWith(",'=Zoë");
        shoot(console, "ledger");
        assertThat(console.locator("main img").count()).isZero();
        assertThat(errors).isEmpty();
    }

    @Test
    void settingsAreSavedAndAFaultMarksItsFieldOnANarrowScreen() {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        Page console = open("/console/", 390);
        console.getByLabel("Token").fill(site.operator.token());
        console.keyboard().press("Enter");
        follow(console, site.id);
        console.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Settings"))
                .click();
        console.locator("[name=confidence]").fill("95");
        press(console, "Save");
        console.locator("[name=confidence][aria-invalid]").fill("0.8");
        console.locator("[name=policy]").selectOption("ENGAGEMENT");
        shoot(console, "settings");
        press(console, "Save");
        console.getByText("Policy: Engagement").waitFor();
        assertThat(site.operator.get(site.path("")).get("confidence").asDouble())
                .isEqualTo(0.8);
        assertThat(console.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        assertThat(errors).isEmpty();
    }

    @Test
    void aManagerFindsItsOwnWorkerByNameAndStaysSignedInAfterARefusal() {
        TestSite site = new TestSite(1, Map.of());
        site.patch("/workers/" + site.workers.get(0), Map.of("name", "Søren Ålund"));
        Page console = open("/console/#token=" + ManagedSite.managerOf(site.id).token(), 1280);
        console.locator("h1").waitFor();
        assertThat(console.locator("nav").innerText()).contains("Ledger").doesNotContain("Webhooks", "Import");
        console.navigate(console.url().replaceAll("#.*", "#/webhooks"));
        console.getByText("lacks the role").waitFor();
        follow(console, "Workers");
        console.waitForResponse(
                "**/workers?search=alun*", () -> console.getByLabel("Find").fill("alun"));
        follow(console, "Søren Ålund");
        console.getByText("Rounds attended").waitFor();
        assertThat(errors).isEmpty();
    }

    @Test
    void theBacktestReportDrawsItsChartsFromOneFile() throws IOException {
        CampaignWriter.write(SampleCampaign.endingOn(LocalDate.of(2026, 3, 4), 1), folder);
        Path report = folder.resolve("report.html");
        Crewcast.commandLine()
                .execute(
                        "backtest",
                        folder.toString(),
                        "--from",
                        "2026-03-01",
                        "--work-limit",
                        "10000000",
                        "--objective",
                        "MIN_TOTAL_COST",
                        "--crowd-reach",
                        "0.5",
                        "--report",
                        report.toString());
        Page page = open(report.toUri().toString(), 1280);
        page.locator("canvas").nth(8).waitFor();
        assertThat(page.locator("main").innerText())
                .contains(
                        "Promised against observed",
                        "Contracts only",
                        "Backup only",
                        "How many to contract at harbour",
                        "of which 50% ever answer");
        shoot(page, "report");
        assertThat(errors).isEmpty();
    }

    private void importTables(Page console) throws IOException {
        Random random = new Random(1);
        Path tasks = Files.writeString(
                folder.resolve("Tasks.csv"),
                "Task;Site;Quality target;Budget;Max shortfall risk\n" + TASK + ";quay;1;\"25,50 €\";10\n");
        Path workers = Files.writeString(
                folder.resolve("workers.csv"),
                "worker,cost,sites\n"
                        + IntStream.range(0, 14)
                                .mapToObj(i -> "00" + i + ",4,quay\n")
                                .collect(Collectors.joining()));
        Path history = Files.writeString(
                folder.resolve("history.csv"),
                "round_start,site,worker\n"
                        + IntStream.range(0, 14 * 28)
                                .filter(i -> random.nextDouble() < 0.6)
                                .mapToObj(i -> "2026-02-%02dT18:00Z,quay,00%d\n".formatted(1 + i / 14, i % 14))
                                .collect(Collectors.joining()));
        follow(console, "Import");
        console.locator("input[type=file]").setInputFiles(new Path[] {tasks, workers, history});
        assertThat(console.getByRole(AriaRole.ALERT).innerText()).contains("row 2", "Did you mean 10%?");
        shoot(console, "import-refused");
        console.locator("input[type=file]")
                .setInputFiles(Files.writeString(tasks, Files.readString(tasks).replace(";10\n", ";10%\n")));
        console.getByText("These tables are sound").waitFor();
        shoot(console, "import");
        press(console, "Confirm import");
        console.getByText("Choose a site to plan").click();
    }

    private void planAndSign(Page console) {
        console.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("quay"))
                .click();
        press(console, "Make a plan");
        // The backtest comes last, and moves what is below it.
        console.getByText("fallen short in").waitFor();
        String excluded = console.locator("details a").first().innerText();
        console.getByText("Exclude", new Page.GetByTextOptions().setExact(true))
                .first()
                .click();
        String first = console.url();
        press(console, "Plan again");
        console.waitForURL(url -> !url.equals(first));
        console.reload();
        press(console, "Compare levels");
        console.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("20%"))
                .waitFor();
        shoot(console, "plan");
        press(console, "Sign contracts");
        console.getByText("Holding").waitFor();
        assertThat(Running.texts(Running.operator().list("/sites/quay/contracts"), "worker"))
                .isNotEmpty()
                .doesNotContain(excluded);
        shoot(console, "site");

        press(console, "Renew now");
        console.getByText("Nobody joins, and nobody lapses.").waitFor();
        shoot(console, "renewal");
        console.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("quay"))
                .click();
        console.getByText("Pool: " + TASK).first().waitFor();
    }

    @Test
    void aPlanForTheLeastTotalCostDrawsCostAgainstTheSizeOfTheCrew() {
        TestSite site = new TestSite(14, Map.of()).withTask("count", 2, 60).withHistory(0.8);
        site.importTable(
                "history",
                "round_start,site,worker,workload\n2026-02-28T18:00Z,%s,%s,300\n"
                        .formatted(site.id, site.workers.get(3)));
        Page console = open("/console/#token=" + site.operator.token(), 1280);
        follow(console, site.id);
        console.getByText("Doubtful workloads").waitFor();
        shoot(console, "outliers");

        console.locator("[name=objective]").selectOption("MIN_TOTAL_COST");
        press(console, "Make a plan");
        console.getByLabel("Coverage, by size of crew against")
                .locator("canvas")
                .waitFor();
        assertThat(console.locator("main").innerText()).contains("to backups", "leans toward contracts");
        shoot(console, "total-cost");
        assertThat(errors).isEmpty();
    }
}
