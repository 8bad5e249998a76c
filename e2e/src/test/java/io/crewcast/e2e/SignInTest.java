package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.OAuth2Config;
import no.nav.security.mock.oauth2.http.NettyWrapper;
import no.nav.security.mock.oauth2.token.KeyProvider;
import no.nav.security.mock.oauth2.token.OAuth2TokenCallback;
import no.nav.security.mock.oauth2.token.OAuth2TokenProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An installation beside NAV's OAuth 2 server, which checks PKCE, signs with ES256 and nests its roles as Keycloak does. */
@InALane
class SignInTest extends InBrowser {
    private static final List<String> GRANTS = new CopyOnWriteArrayList<>();
    private static MockOAuth2Server provider;
    private static Installation installation;

    /** What the provider puts in a token, beside what its login page is given. */
    private record Realm(String issuerId, long tokenExpiry) implements OAuth2TokenCallback {

        @Override
        public String subject(TokenRequest request) {
            return "service-account";
        }

        @Override
        public String typeHeader(TokenRequest request) {
            return "at+jwt";
        }

        @Override
        public List<String> audience(TokenRequest request) {
            return List.of("api://crewcast");
        }

        @Override
        public Map<String, Object> addClaims(TokenRequest request) {
            if (request.getClientAuthentication() instanceof ClientSecretBasic client
                    && client.getClientSecret().getValue().equals("s3cret:+/")) {
                GRANTS.add("service");
                return Map.of("realm_access", Map.of("roles", List.of("service")));
            }
            GRANTS.add(
                    request.getAuthorizationGrant() instanceof AuthorizationCodeGrant code
                                    && code.getCodeVerifier() != null
                            ? "code with a verifier"
                            : request.getAuthorizationGrant().getType().getValue());
            return Map.of();
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        // Its own page would fetch fonts from the internet.
        Path login = Files.writeString(
                folder.resolve("login.html"),
                "<form method=post><input name=username><input name=claims><button>Log in</button></form>");
        provider = new MockOAuth2Server(new OAuth2Config(
                true,
                login.toString(),
                null,
                false,
                new OAuth2TokenProvider(new KeyProvider(List.of(), "ES256")),
                Set.of(new Realm("realm", 10)),
                new NettyWrapper()));
        int port = Ports.free();
        provider.start(InetAddress.getLoopbackAddress(), port);
        installation = Running.start(
                "sign-in",
                (data, secrets) -> new EmbeddedBackbone(data, secrets, 1),
                Map.of(
                        "CREWCAST_OIDC_ISSUER", Installation.address(port) + "/realm",
                        "CREWCAST_OIDC_CLIENT_ID", "console",
                        "CREWCAST_JWT_AUDIENCE", "api://crewcast",
                        "CREWCAST_JWT_ROLES_CLAIM", "realm_access.roles",
                        "CREWCAST_JWT_SUBJECT_CLAIM", "staff_number",
                        "CREWCAST_SERVICE_CLIENT_ID", "services",
                        "CREWCAST_SERVICE_CLIENT_SECRET", "s3cret:+/",
                        "CREWCAST_SERVICE_TOKEN_FILE", ""));
    }

    @AfterAll
    static void stop() {
        installation.close();
        provider.shutdown();
    }

    @Test
    void anOperatorSignsInStaysSignedInAndSignsOut() {
        Page console = open(installation.url(Part.GATEWAY) + "/console/#/workers", 1280);
        console.getByText("I have a token").waitFor();
        shoot(console, "sign-in");
        logIn(console, "operator", "head-office");
        awaitHeading(console, "People");
        assertThat(console.url()).endsWith("/console/#/workers");
        assertThat(GRANTS).contains("code with a verifier");

        console.evaluate(
                "sessionStorage['operator-grant'] = JSON.stringify({...JSON.parse(sessionStorage['operator-grant']), access_token: 'spent'})");
        follow(console, "Ledger");
        console.getByText("Hours worked").waitFor();
        assertThat(GRANTS).contains("refresh_token");

        console.waitForRequest("**/endsession?*", () -> press(console, "Sign out"));
        console.getByText("I have a token").waitFor();
        assertThat(errors).isEmpty();
    }

    @Test
    void aWorkerSignsInAndGetsAnOfferThatTheServiceNeededItsOwnTokenFor() {
        // On a busy machine, the behaviour service's very first answer may come too late for its wave.
        TestSite warmUp = new TestSite(installation, 1, Map.of()).withTask("count", 1, 20);
        warmUp.playOut(warmUp.recruitAmong(warmUp.workers), offer -> true);
        TestSite site = new TestSite(installation, 1, Map.of()).withTask("count", 1, 20);
        String round = site.open();
        Page phone = open(installation.url(Part.GATEWAY) + "/console/worker.html", 390);
        logIn(phone, "worker", site.workers.get(0));
        press(phone, "Check in");
        site.await(round, state -> !state.required("attendees").isEmpty());
        site.operator.post("/rounds/" + round + "/close-check-in");
        phone.getByText("Decline").waitFor();

        assertThat(site.operator
                        .get("/rounds/" + round)
                        .requiredAt("/waves/0/decision/staleModel")
                        .asBoolean())
                .isFalse();
        int granted = Collections.frequency(GRANTS, "service");
        await("the services renew their tokens").until(() -> Collections.frequency(GRANTS, "service") > granted);
        assertThat(errors).isEmpty();
    }

    @Test
    void aWrongRoleOrAForgedReturnSignsNobodyIn() {
        Page console = open(installation.url(Part.GATEWAY) + "/console/?code=planted&state=guessed", 1280);
        console.getByText("not started in this tab").waitFor();
        logIn(console, "worker", "someone");
        console.getByText("It has worker. The console needs the role operator or manager.")
                .waitFor();
        assertThat(console.waitForRequest("**/authorize?*", () -> press(console, "Sign in"))
                        .url())
                .contains("prompt=login", "code_challenge_method=S256");
    }

    private static void logIn(Page page, String role, String staffNumber) {
        press(page, "Sign in");
        page.locator("[name=username]").fill(UUID.randomUUID().toString());
        page.locator("[name=claims]")
                .fill(Json.write(Map.of("staff_number", staffNumber, "realm_access", Map.of("roles", List.of(role)))));
        press(page, "Log in");
    }

    private static void awaitHeading(Page page, String text) {
        page.locator("h1").getByText(text).waitFor();
    }
}
