package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.crewcast.testkit.MarketDay;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Editing and deleting a site in the console. */
class SettingsScreenTest extends InBrowser {
    @Test
    void savingKeepsAScheduleThatWasNotTouched() {
        TestSite site = new TestSite(1, Map.of("schedule", "0 9 * * MON-FRI", "minReward", 2.5));
        ObjectNode before = (ObjectNode) site.operator.get(site.path(""));
        Page console = console(site.path("/settings"), WIDE);

        console.locator("[name=policy]").selectOption("ENGAGEMENT");
        see(console, "Filling gaps", "settings");
        press(console, "Save");
        console.getByText("Saved.").waitFor();
        follow(console, "Shifts");
        see(console, "runs on the schedule", "shifts-of-a-schedule");
        press(console, "Save and continue");
        console.getByText("Step 2 of 4").waitFor();

        assertThat(site.operator.get(site.path(""))).isEqualTo(before.put("policy", "ENGAGEMENT"));
    }

    @Test
    void someoneElsesChangeIsToldAndBothCanBeKept() {
        TestSite site = new TestSite(1, Map.of());
        Page console = console(site.path("/settings"), WIDE);
        fill(console, Map.of("maxWaves", "1"));
        site.patch(site.path(""), Map.of("checkInMinutes", 25));

        press(console, "Save");

        see(console, "Check-in opens is now “25”. That will stay.", "settings-clash");
        assertThat(site.operator.get(site.path("")).required("maxWaves").asInt())
                .isEqualTo(5);
        press(console, "Keep both");
        console.getByText("Saved.").waitFor();
        JsonNode saved = site.operator.get(site.path(""));
        assertThat(List.of(
                        saved.required("maxWaves").asInt(),
                        saved.required("checkInMinutes").asInt()))
                .containsExactly(1, 25);
    }

    @Test
    void aWrongValueIsExplainedBesideItsFieldUnderTheFieldsOwnLabel() {
        TestSite site = new TestSite(1, Map.of());
        Page console = open("/console/", PHONE);
        console.getByLabel("Token").fill(site.operator.token());
        console.keyboard().press("Enter");
        follow(console, site.id);
        follow(console, "Settings");

        Map.of(
                        List.of("maxHoursPerWeek", "200"), "Hours in a week is 200, but must lie between 0 and 168.",
                        List.of("checkInMinutes", "soon"), "Check-in opens must be a number",
                        List.of("maxWaves", "1.5"), "Waves of offers ",
                        List.of("timeZone", "Paris"), "Time zone ",
                        List.of("minReward", "0.001"), "Least reward ",
                        List.of("confidence", "95"), "Did you mean 95%?")
                .forEach((typed, words) -> {
                    Locator field = console.locator("[name=" + typed.get(0) + "]");
                    String was = field.inputValue();
                    field.fill(typed.get(1));
                    press(console, "Save");
                    assertThat(console.locator(".field:has([name=" + typed.get(0) + "]:focus) .fault")
                                    .innerText())
                            .contains(words)
                            .doesNotContain(typed.get(0));
                    field.fill(was);
                });
        see(console, "Rounds", "settings-fault");
        fill(console, Map.of("confidence", "80%"));
        press(console, "Save");

        console.getByText("Saved.").waitFor();
        assertThat(site.operator.get(site.path("")).required("confidence").asDouble())
                .isEqualTo(0.8);
        assertThat(errors).isEmpty();
    }

    @Test
    void aSiteIsDeletedWithItsContractsAndTasksAfterAQuestion() {
        MarketDay market = MarketDay.signed(6, Map.of());
        Page console = console(market.site.path("/settings"), WIDE);

        press(console, "Delete this site");
        see(
                console,
                "This ends %d contracts, and deletes 1 task"
                        .formatted(market.booked().size()),
                "delete-site");
        press(console, "Yes, delete it");

        console.getByText(market.site.id + " is deleted.").waitFor();
        assertThat(Running.attempt(market.site.operator, "GET", market.site.path(""), "")
                        .statusCode())
                .isEqualTo(404);
    }
}
