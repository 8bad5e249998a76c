package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.AriaRole;
import io.crewcast.cli.client.Api;
import io.crewcast.testkit.Running;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** Headless Chromium against the running system. It leaves a screenshot of each page in target/screenshots. */
abstract class InBrowser {
    static final Path SCREENSHOTS = Running.HOME.resolve("e2e/target/screenshots");
    static final int PHONE = 360;
    static final int WIDE = 1280;
    private static final int THUMB = 44;
    private static final List<String> ARGUMENTS = List.of("--disable-quic", "--disable-background-networking");
    private static Playwright playwright;
    private static Browser browser;
    private static Path chromium;

    final List<String> errors = new ArrayList<>();

    @BeforeAll
    static void launch() throws Exception {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        chromium = Path.of(Running.output("sh", "-c", "command -v \"${CHROMIUM:-chromium}\"")
                .strip());
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(ARGUMENTS));
    }

    @AfterAll
    static void quit() {
        playwright.close();
    }

    /** A browser that keeps its storage in this folder, so that it can be closed and started again. Its clock is New York's. */
    static BrowserContext phoneWithStorageIn(Path folder) {
        return playwright
                .chromium()
                .launchPersistentContext(
                        folder,
                        new BrowserType.LaunchPersistentContextOptions()
                                .setExecutablePath(chromium)
                                .setArgs(ARGUMENTS)
                                .setViewportSize(PHONE, 740)
                                .setTimezoneId("America/New_York"));
    }

    Page open(String address, int width) {
        return open(browser.newContext(new Browser.NewContextOptions().setViewportSize(width, 800)), address);
    }

    /** An operator's console, at an address such as /sites/north. */
    Page console(String address, int width) {
        return console(Running.operator(), address, width);
    }

    Page console(Api user, String address, int width) {
        BrowserContext context = browser.newContext(
                new Browser.NewContextOptions().setViewportSize(width, 800).setTimezoneId("UTC"));
        context.addInitScript(
                "sessionStorage['operator-grant'] ??= JSON.stringify({access_token: '%s'})".formatted(user.token()));
        return open(context, "/console/#" + address);
    }

    static void visit(Page console, String address) {
        console.navigate(console.url().replaceAll("#.*", "#" + address));
    }

    /** An open page goes on asking the servers. */
    @AfterEach
    void closePages() {
        browser.contexts().forEach(BrowserContext::close);
    }

    Page open(BrowserContext context, String address) {
        Page page = context.newPage();
        page.setDefaultTimeout((double) Running.PATIENCE.toMillis());
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                errors.add(message.text());
            }
        });
        page.navigate(
                address.startsWith("/")
                        ? Running.operator().gateway().resolve(address).toString()
                        : address);
        return page;
    }

    static void press(Page page, String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    static void follow(Page page, String link) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link).setExact(true))
                .first()
                .click();
    }

    static void shoot(Page page, String name) {
        page.screenshot(new Page.ScreenshotOptions()
                .setPath(SCREENSHOTS.resolve(name + ".png"))
                .setFullPage(true));
    }

    /** Waits for the text, and checks that the page fits the screen, passes axe-core, and made no element of anyone's words. */
    static void see(Page page, String text, String screenshot) {
        page.locator("main, dialog")
                .getByText(text)
                .filter(new Locator.FilterOptions().setVisible(true))
                .first()
                .waitFor();
        shoot(page, screenshot);
        assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .as(screenshot + " fits")
                .isEqualTo(true);
        assertThat(page.locator("main img, main [onclick]").count()).isZero();
        requireUsableByAll(page, screenshot);
        if (page.url().contains("worker.html")) {
            requireLargeTargets(page, screenshot);
        }
    }

    static void fill(Page page, Map<String, String> byName) {
        byName.forEach((name, value) -> page.locator("[name=" + name + "]").fill(value));
    }

    private static void requireUsableByAll(Page page, String screen) {
        assertThat(new AxeBuilder(page).analyze().getViolations())
                .as("axe-core on " + screen)
                .filteredOn(rule -> List.of("serious", "critical").contains(rule.getImpact()))
                .extracting(rule -> rule.getId() + " " + rule.getNodes().get(0).getHtml())
                .isEmpty();
    }

    /** A tick box is tapped by its label. */
    private static void requireLargeTargets(Page page, String screen) {
        assertThat((List<?>) page.evaluate("""
                least => [...document.querySelectorAll('a, button, summary, textarea, input')]
       .map(control => control.type === 'checkbox' ? control.closest('label') : control)
       .filter(target => target.checkVisibility() && Math.min(target.offsetWidth, target.offsetHeight) < least)
       .map(target => target.outerHTML)
   """, THUMB))
                .as("small targets on " + screen)
                .isEmpty();
    }
}
