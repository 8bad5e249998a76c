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

        follow(console, "Roll call");
        press(console, "Open a round");
        console.getByText("Not here yet").first().waitFor();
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
        press(console, "Yes, close it");
        phone.getByText("Decline").waitFor();
        shoot(phone, "phone");
        press(phone, "Accept");
        press(phone, "Mark as done");
        press(phone, "Yes, it is done");
        console.getByText("Settled", new Page.GetByTextOptions().setExact(true)).waitFor();
        assertThat(console.locator("main").innerText()).contains("Among the cheapest", "1 of 1", TASK);
        see(console, "Offers, wave 1", "round");

        Running.attempt(Running.operator(), "PATCH", "/workers/" + worker, "{\"name\": \"=Zoë\"}");
        console.locator(".roll a[title='" + worker + "']").click();
        console.locator("canvas").waitFor();
        press(console, "Invite");
        console.locator(".qr").waitFor();
        see(console, "=Zoë", "worker");
        follow(console, "Ledger");
        console.locator("select[name=site]").selectOption("quay");
        console.getByText("in 1 line").waitFor();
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
    void aManagerFindsItsOwnWorkerByNameAndStaysSignedInAfterARefusal() {
        TestSite site = new TestSite(1, Map.of());
        TestSite other = new TestSite(1, Map.of());
        site.patch("/workers/" + site.workers.get(0), Map.of("name", "Søren Ålund"));
        Page console = open("/console/#token=" + ManagedSite.managerOf(site.id).token(), 1280);
        console.locator("h1").waitFor();
        assertThat(console.getByLabel("Main").innerText()).contains("Ledger").doesNotContain("Webhooks", "Import");
        assertThat(console.locator("main").innerText()).doesNotContain("Add a site", other.id);
        visit(console, "/webhooks");
        console.getByText("Only an operator can use this page").waitFor();
        visit(console, "/sites/" + other.id);
        console.getByRole(AriaRole.ALERT).waitFor();
        visit(console, "/sites/" + site.id + "/settings");
        see(console, "Closed days", "manager-settings");
        assertThat(console.locator("main").innerText()).doesNotContain("Delete");
        follow(console, "Pay runs");
        assertThat(console.locator("[name=site]").innerText()).isEqualTo(site.id);
        follow(console, "People");
        console.waitForResponse(
                "**/workers?search=alun*", () -> console.getByLabel("Find").fill("alun"));
        follow(console, "Søren Ålund");
        see(console, "Nothing has been paid yet", "manager-worker");
        assertThat(console.locator("main").innerText()).doesNotContain("Erase", "Chance of accepting");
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
        see(console, "1 problem", "import-refused");
        console.locator("input[type=file]")
                .setInputFiles(Files.writeString(tasks, Files.readString(tasks).replace(";10\n", ";10%\n")));
        see(console, "These tables are sound", "import");
        press(console, "Confirm import");
        console.getByText("Choose a site to plan").click();
    }

    private void planAndSign(Page console) {
        follow(console, "quay");
        follow(console, "Make a plan");
        press(console, "Make a plan");
        console.getByText("fallen short in").waitFor();
        press(console, "Compare levels");
        console.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("20%"))
                .waitFor();
        see(console, "The crew", "plan");
        press(console, "Sign contracts");
        see(console, "guessed from its history", "site");
        follow(console, "Plans");
        press(console, "Renew now");
        console.getByText("Nobody joins, and nobody lapses.").waitFor();
        see(console, "Pool: " + TASK, "renewal");
        follow(console, "quay");
    }

    @Test
    void aPlanForTheLeastTotalCostDrawsCostAgainstTheSizeOfTheCrew() {
        TestSite site = new TestSite(14, Map.of()).withTask("count", 2, 60).withHistory(0.8);
        site.importTable(
                "history",
                "round_start,site,worker,workload\n2026-02-28T18:00Z,%s,%s,300\n"
                        .formatted(site.id, site.workers.get(3)));
        Page console = console(site.path("/plans"), WIDE);
        see(console, "Doubtful workloads", "outliers");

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
