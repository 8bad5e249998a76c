package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Drafts, pins and signing in the console. */
class PlanScreenTest extends InBrowser {
    @Test
    void signingWaitsForANewPlanAfterAnExclusionAndAnyoneCanBePinned() {
        MarketDay market = MarketDay.unplanned(8, Map.of());
        TestSite site = market.site;
        String dear = site.workers.get(7);
        site.patch("/workers/" + dear, Map.of("cost", 9));
        JsonNode draft = site.plan(Map.of());
        String excluded = draft.requiredAt("/result/contracts/0/worker").asText();
        Page console = console("/plans/" + draft.required("id").asText(), WIDE);

        press(console, "Exclude " + excluded);

        see(console, "cannot be signed", "plan-excluded");
        assertThat(console.getByText("Sign contracts").isDisabled()).isTrue();
        assertThat(console.locator("section", new Page.LocatorOptions().setHasText("Left out"))
                        .innerText())
                .contains(dear);
        console.getByLabel("Find anyone").fill(dear);
        press(console, "Pin " + dear + " here");
        console.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Plan again"))
                .last()
                .click();
        press(console, "Sign contracts");
        console.getByText("By person").waitFor();
        assertThat(market.booked()).contains(dear).doesNotContain(excluded);
        assertThat(errors).isEmpty();
    }

    @Test
    void theSignedPlanStaysOnTopAndADraftShowsWhatItChanges() {
        MarketDay market = MarketDay.signed(8, Map.of());
        TestSite site = market.site;
        List<String> signed = market.booked();
        IntStream.range(0, 6).forEach(draft -> site.plan(Map.of("maxShortfallRisk", 0.01, "timeLimitSeconds", 1)));

        Page console = console(site.path("/plans"), WIDE);

        see(console, "Ready", "plans");
        Locator rows = console.locator("table").first().locator("tbody tr");
        assertThat(rows.allInnerTexts()).hasSize(7).first().asString().contains("Signed");
        rows.nth(1).locator("a").click();
        see(console, "Signed at", "plan-changes");
        assertThat(console.locator(".names .new").allInnerTexts())
                .isNotEmpty()
                .noneMatch(name -> signed.stream().anyMatch(name::startsWith));
        assertThat(console.locator("main").innerText()).contains("Joins");
        assertThat(errors).isEmpty();
    }

    @Test
    void aRenewalThatIsSignedWhileItIsOpenSaysSo() {
        MarketDay market = MarketDay.signed(6, Map.of("termDays", 28, "renewal", "PROPOSE"));
        Page console = console(market.site.path("/plans"), WIDE);
        press(console, "Renew now");
        console.getByText("Sign contracts").waitFor();
        market.site.operator.post(console.url().replaceAll(".*#", "") + "/sign");
        console.locator(".badge")
                .getByText("Signed", new Locator.GetByTextOptions().setExact(true))
                .waitFor();

        market.site.patch(market.site.path(""), Map.of("renewal", "AUTO"));
        visit(console, market.site.path("/plans"));
        press(console, "Renew now");
        console.getByText("What changes").waitFor();
        console.locator(".badge")
                .getByText("Signed", new Locator.GetByTextOptions().setExact(true))
                .waitFor();
        assertThat(console.locator("main").innerText()).doesNotContain("Ready", "Sign contracts");
    }
}
