package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitForSelectorState;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A site's week in the console, and mending it. */
class WeekScreenTest extends InBrowser {
    private static final String NAME = "Zoë <img src=x onerror=alert(1)>";

    @Test
    void aSiteWithNoCrewOrOverItsLimitGetsAWarningAndWhatToDo() {
        MarketDay empty = MarketDay.unplanned(3, Map.of());
        MarketDay market = MarketDay.signed(6, Map.of());
        MarketDay sound = MarketDay.signed(6, Map.of());
        market.booked().stream().skip(1).toList().forEach(market::giveUp);
        market.site.operator.await(market.site.path("/risk"), Running.PATIENCE, risk -> risk.hasNonNull("alert"));

        Page console = console(ManagedSite.managerOf(empty.site.id, market.site.id, sound.site.id), "/", WIDE);

        see(console, "On track", "overview");
        Locator sites = console.locator("section:has(h2:text-is('Sites'))");
        assertThat(rowOf(sites, empty.site.id)).contains("No crew");
        assertThat(rowOf(sites, market.site.id)).contains("1 round at risk");
        follow(console, empty.site.id);
        console.getByText("This site has no crew").waitFor();
        follow(console, "Make a plan");
        follow(console, "Overview");
        follow(console, market.site.id);
        see(console, "day is likely to fall short: 1 is booked, and 2 are needed.", "week-at-risk");
        assertThat(console.locator(".warnings .notice").count())
                .as("the site's alert is not said twice")
                .isOne();
        follow(console, "Find people");
        see(console, "leaves a risk of", "whom-to-ask");
        assertThat(errors).isEmpty();
    }

    @Test
    void aCellBooksRemovesAndChangesThatDatesNeedByKeyboard() {
        MarketDay market = MarketDay.signed(7, Map.of());
        String leaver = market.booked().get(0);
        String spare = market.unbooked().get(0);
        market.site.patch("/workers/" + leaver, Map.of("name", NAME));
        market.site.patch("/workers/" + spare, Map.of("name", "Spare", "maxHoursPerWeek", 2));
        Page console = console(market.site.path("?week=" + market.day), WIDE);
        see(console, NAME, "week");
        Locator cell = console.locator("button.cell");

        cell.press("Enter");
        console.getByLabel("Remove " + NAME).press("Enter");
        console.getByText("Yes, remove").press("Enter");
        await().until(() -> !market.booked().contains(leaver));

        console.getByLabel("Or book anyone").fill("spare");
        console.getByLabel("Book Spare").press("Enter");
        see(console, "Spare would work 4 hours", "override");
        assertThat(console.locator("dialog").innerText()).doesNotContain("max_hours");
        console.getByLabel("Your reason").fill("Agreed by phone");
        console.keyboard().press("Enter");
        console.getByText("Spare is booked").waitFor();
        assertThat(market.booked()).contains(spare);

        console.getByLabel("Workers needed").fill("0");
        console.keyboard().press("Enter");
        console.getByText("has no work on that date").waitFor();
        console.keyboard().press("Escape");
        console.locator("dialog").waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        cell.press("Enter");
        press(console, "Back to the usual");
        console.getByText("and 2 are needed").waitFor();
        console.keyboard().press("Escape");

        press(console, "By person");
        see(console, "4 of 2, over", "week-by-person");
        assertThat(market.site.operator.list(market.site.path("/demand"))).isEmpty();
        assertThat(errors).isEmpty();
    }

    @Test
    void closedDaysAndDaysOffShowAtOnceWhereverTheyCount() {
        MarketDay market = MarketDay.signed(6, Map.of());
        String worker = market.booked().get(0);
        String written = DateTimeFormatter.ofPattern("EEE, MMM d", Locale.US).format(market.day);
        Page week = console(market.site.path("?week=" + market.day), WIDE);
        week.locator("button.cell").waitFor();

        Page console = console("/workers/" + worker, WIDE);
        console.getByLabel("First day").fill(market.day.toString());
        press(console, "Add");
        console.getByLabel("Remove " + written).waitFor();
        see(week, "on such a day", "week-day-off");
        week.locator(".cell").getByText(worker + " (off)").waitFor();

        visit(console, market.site.path("/settings"));
        console.getByText("Next rounds: " + written + ",").waitFor();
        console.locator("[name=maxWaves]").fill("2");
        console.getByLabel("First day").fill(market.day.toString());
        press(console, "Add");
        console.getByText("Next rounds: " + written + ",")
                .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        press(console, "Save");
        console.getByText("Saved.").waitFor();
        week.getByText("Closed").waitFor();
        assertThat(market.site
                        .operator
                        .get(market.site.path(""))
                        .required("maxWaves")
                        .asInt())
                .isEqualTo(2);
        assertThat(errors).isEmpty();
    }

    @Test
    void aLongWeekPrintsOnOnePage() {
        TestSite site =
                new TestSite(50, Map.of("crew", "POOLED", "expectedAttendance", 0.9)).withTask("count", 10, 400);
        IntStream.range(10, 16)
                .forEach(hour -> site.operator.put(
                        site.path("/shifts/at-" + hour),
                        Map.of("days", List.of("MON-SUN"), "start", hour + ":00", "end", hour + ":30")));
        site.patch(site.path(""), Map.of("closedOn", List.of(LocalDate.now(ZoneOffset.UTC))));
        site.planAndSign();
        Page console =
                console(site.path("?week=" + LocalDate.now(ZoneOffset.UTC).plusDays(7)), WIDE);
        console.locator(".cell.good").first().waitFor();

        assertThat(pagesOf(console, "week")).isOne();
        press(console, "By person");
        console.locator(".stint").first().waitFor();
        assertThat(pagesOf(console, "week-by-person")).isOne();
        site.patch(site.path(""), Map.of("shifts", List.of()));
    }

    @Test
    void anOperatorTakesTheRollCallOnAPhoneForWorkersWhoHaveNone() {
        MarketDay market = MarketDay.signed(6, Map.of("offerSeconds", 600));
        List<String> booked = market.booked();
        String spare = market.unbooked().get(0);
        String round = market.open();
        Page console = console(market.site.path(""), PHONE);
        follow(console, "Take the roll call");

        press(console, "Check in: " + booked.get(0));
        console.getByText("Checked in").waitFor();
        press(console, "Check in: " + booked.get(1));
        press(console, "Withdraw: " + booked.get(1));
        press(console, "Yes, withdraw");
        console.getByLabel("Check in someone else").fill(spare);
        press(console, "Check in " + spare);
        see(console, "Checked in, not booked", "roll-call");
        assertThat(console.locator(".tallies strong").allInnerTexts())
                .containsExactly("2", String.valueOf(booked.size() - 2), "1");

        press(console, "Close check-in");
        see(console, "Still missing: " + booked.get(2), "roll-call-closing");
        press(console, "Yes, close it");
        press(console, "Accept: " + spare);
        for (String worker : List.of(booked.get(0), spare)) {
            press(console, "Done: " + worker);
            press(console, "Yes, it is done");
        }
        see(console, "Settled", "roll-call-done");
        assertThat(console.locator(".roll").innerText()).contains("Did not come", "Withdrawn");
        assertThat(Running.texts(market.site.ledger(round), "worker")).containsExactlyInAnyOrder(booked.get(0), spare);
        visit(console, market.site.path("?week=" + market.day));
        console.locator(".cell.past").getByText("Covered").waitFor();
        assertThat(errors).isEmpty();
    }

    private static String rowOf(Locator table, String site) {
        return table.locator("tr:has(a[href='#/sites/" + site + "'])").innerText();
    }

    private static long pagesOf(Page console, String name) {
        byte[] pdf = console.pdf(
                new Page.PdfOptions().setPreferCSSPageSize(true).setPath(SCREENSHOTS.resolve(name + ".pdf")));
        return Pattern.compile("/Type /Page\\b")
                .matcher(new String(pdf, StandardCharsets.ISO_8859_1))
                .results()
                .count();
    }
}
