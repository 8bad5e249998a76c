package io.crewcast.e2e;

import static io.crewcast.testkit.Running.attempt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.cli.local.Secrets;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jose4j.jwt.JwtClaims;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecurityTest {
    private record Route(String method, String template, List<String> roles) {
        String path() {
            return with(Map.of());
        }

        String with(Map<String, String> ids) {
            return Pattern.compile("\\{(\\w+)}")
                    .matcher(template)
                    .replaceAll(name -> ids.getOrDefault(name.group(1), "1"));
        }
    }

    private final Installation installation = Running.installation();

    @Test
    void everyRouteOfTheApiDocumentNeedsItsRole() {
        List<Route> routes = new ArrayList<>(routes());
        assertThat(routes).hasSizeGreaterThan(40);
        assertThat(routes.remove(new Route("POST", "/v1/sessions", List.of())))
                .as("the one open route")
                .isTrue();
        Api noRole = installation.client("visitor", "someone");
        for (Route route : routes) {
            assertThat(route.roles()).as("roles of " + route).isNotEmpty();
            assertThat(status(installation.url(Part.GATEWAY), null, route))
                    .as(route.toString())
                    .isEqualTo(401);
            assertThat(status(noRole.gateway(), noRole.token(), route))
                    .as(route.toString())
                    .isEqualTo(403);
            for (String role : List.of("worker", "manager", "operator", "service")) {
                if (!route.roles().contains(role)) {
                    assertThat(status(
                                    noRole.gateway(),
                                    installation.client(role, "someone").token(),
                                    route))
                            .as(role + " on " + route)
                            .isEqualTo(403);
                }
            }
        }
    }

    @Test
    void aManagerGetsItsOwnSiteAndNothingOfAnotherOnAnyRoute() {
        String shared = "shared-" + UUID.randomUUID();
        Running.operator().put("/workers/" + shared, Map.of("sites", List.of("elsewhere")));
        ManagedSite own = new ManagedSite(shared);
        ManagedSite other = new ManagedSite(shared);
        other.site.patch("/workers/" + shared, Map.of("sites", List.of(own.site.id, other.site.id)));
        other.site.importTable(
                "history", "round_start,site,worker\n2026-02-20T18:00Z," + other.site.id + "," + shared + "\n");
        other.site.patch(other.site.path(""), Map.of("expectedAttendance", 0.8));
        other.site.operator.post("/plans/"
                + other.site
                        .plan(Map.of("pins", List.of(Map.of("worker", shared, "task", "count"))))
                        .required("id")
                        .asText()
                + "/sign");
        own.ids.put("plan", own.site.plan(Map.of()).required("id").asText());
        Pattern trace = Pattern.compile(other.site.id + "\\b");
        assertThat(own.site.operator.get("/plans/" + own.ids.get("plan")).toString())
                .as("for an operator")
                .containsPattern(trace);
        Api manager = ManagedSite.managerOf(own.site.id);
        List<Route> open = routes().stream()
                .filter(route -> route.roles().contains("manager"))
                .toList();
        assertThat(open)
                .hasSizeGreaterThan(60)
                .noneMatch(route -> route.template().matches(".*(webhooks|dead-letters|personal-data).*"));

        for (Route route : open) {
            if (route.template().contains("{") && !route.template().startsWith("/v1/events")) {
                HttpResponse<String> theirs =
                        attempt(manager, route.method(), route.with(other.ids).substring(3), "");
                HttpResponse<String> nobodys =
                        attempt(manager, route.method(), route.path().substring(3), "");
                assertThat(theirs.statusCode())
                        .as(route + theirs.body())
                        .isIn(403, 404)
                        .isEqualTo(nobodys.statusCode());
            }
            if (route.method().equals("GET")) {
                Map<String, String> withShared = new HashMap<>(own.ids);
                withShared.put("worker", shared);
                for (String path : List.of(
                        route.with(own.ids).substring(3), route.with(withShared).substring(3))) {
                    for (String query : List.of(
                            "?all=true",
                            "?site=" + other.site.id,
                            "?excel=true",
                            "?search=" + other.site.id,
                            "?worker=" + shared)) {
                        HttpResponse<String> reply = attempt(manager, "GET", path + query, "");
                        assertThat(reply.body()).as(path + query).doesNotContainPattern(trace);
                        assertThat(reply.statusCode())
                                .as(path + query + reply.body())
                                .isEqualTo(
                                        path.startsWith("/events")
                                                ? reply.statusCode()
                                                : attempt(own.site.operator, "GET", path + query, "")
                                                        .statusCode());
                    }
                }
            }
        }
        assertThat(manager.get("/workers/" + shared + "/earnings")
                        .requiredAt("/totals/USD")
                        .asDouble())
                .isEqualTo(7);
        assertThat(Running.texts(manager.list("/payments/totals?worker=" + shared), "lines"))
                .containsExactly("1");
        assertThat(Stream.of("/sites", "/rounds", "/risk", "/reviews", "/pay-runs", "/audit", "/workers", "/payments"))
                .allSatisfy(list -> assertThat(manager.list(list).toString()).contains(own.site.id));
        List.of(own, other)
                .forEach(each -> each.site.patch(each.site.path(""), Collections.singletonMap("schedule", null)));
    }

    @Test
    void aSiteWhoseIdIsWrittenLikeTheManagersIsStillAnother() {
        String own = "m a+%41";
        Api manager = ManagedSite.managerOf(own, "m");
        assertThat(manager.put(Api.path("/sites/%s", own), Map.of())
                        .required("id")
                        .asText())
                .isEqualTo(own);
        for (String path : List.of(
                "m;x", "m%3Bx", "m%2Fx", "%256d", "m%20a%2BA", "m%20a%20%2541", "m+a%2B%2541", "m%2520a%252B%252541")) {
            HttpResponse<String> reply = attempt(manager, "PUT", "/sites/" + path, "{}");
            if (reply.statusCode() != 404) {
                assertThat(Running.json(reply).required("id").asText()).as(path).isIn(own, "m");
            }
        }
    }

    @Test
    void aManagerChangesOnlyWhatIsItsOwn() {
        TestSite own = new TestSite(1, Map.of()).withTask("count", 1, 20);
        TestSite other = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String shared = own.id + "-shared";
        String theirs = other.workers.get(0);
        own.withWorker(shared, Map.of("sites", List.of(own.id, other.id), "available", List.of("SAT", "MON quay")));
        Api manager = ManagedSite.managerOf(own.id);
        assertThat(manager.get("/workers/" + shared).required("available").toString())
                .isEqualTo("[\"SAT\",\"MON elsewhere\"]");
        String round = manager.post(own.path("/rounds")).required("id").asText();
        String theirRound = other.open();
        String theirEvent = other.checkIn(theirRound, shared);
        other.fate(shared, theirEvent);
        Function<String, String> adjustment =
                id -> Json.write(Map.of("round", id, "task", "count", "worker", theirs, "amount", 1, "note", "x"));
        String period = "\"from\": \"2026-03-01\", \"to\": \"2026-03-02\"}";

        assertThat(List.of(
                        attempt(manager, "PATCH", "/workers/" + shared, "{\"cost\": 3}"),
                        attempt(manager, "PUT", "/workers/" + shared, Json.write(Map.of("sites", List.of(own.id)))),
                        attempt(manager, "POST", "/workers/" + shared + "/invitations", ""),
                        attempt(manager, "DELETE", "/workers/" + shared + "/sessions", ""),
                        attempt(manager, "PUT", "/workers/" + own.id + "-anywhere", "{}"),
                        attempt(
                                manager,
                                "PATCH",
                                "/workers/" + own.workers.get(0),
                                Json.write(Map.of("sites", List.of(own.id, other.id)))),
                        attempt(manager, "POST", "/pay-runs", "{" + period),
                        attempt(
                                manager,
                                "POST",
                                "/pay-runs?dryRun=true",
                                "{\"site\": \"" + other.id + "\", " + period)))
                .allSatisfy(reply -> assertThat(reply.statusCode())
                        .as(reply.uri() + reply.body())
                        .isEqualTo(403));
        assertThat(List.of(
                        attempt(manager, "POST", "/payments/adjustments", adjustment.apply(theirRound)),
                        attempt(manager, "POST", "/payments/adjustments", adjustment.apply(round)),
                        attempt(
                                manager,
                                "POST",
                                own.path("/bookings"),
                                Json.write(Map.of(
                                        "worker",
                                        theirs,
                                        "startsAt",
                                        Instant.now().plusSeconds(600)))),
                        attempt(
                                manager,
                                "POST",
                                "/events",
                                Json.write(Api.event(
                                        Events.CHECK_IN,
                                        new WorkerEvent.CheckIn(other.id, theirRound, shared, null, null))))))
                .allSatisfy(reply -> assertThat(reply.statusCode())
                        .as(reply.uri() + reply.body())
                        .isEqualTo(404));
        await().until(() -> attempt(manager, "GET", "/events/" + theirEvent + "?worker=" + shared, "")
                        .statusCode()
                == 404);

        Map<String, Object> checkIn =
                Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn(own.id, round, shared, null, null));
        manager.send(List.of(checkIn));
        await().until(() -> manager.get("/events/" + checkIn.get("id") + "?worker=" + shared)
                .required("fate")
                .asText()
                .equals("APPLIED"));
        manager.put("/workers/" + own.id + "-new", Map.of("sites", List.of(own.id)));
        JsonNode sheet = manager.post(own.path("/invitations"));
        assertThat(Running.texts(sheet.required("items"), "worker"))
                .containsExactlyInAnyOrder(own.id + "-new", own.workers.get(0));
        assertThat(sheet.required("leftOut").asInt()).isPositive();
    }

    @Test
    void theServicesCheckTokensThemselves() {
        for (Part part : List.of(Part.OFFLINE, Part.ONLINE, Part.BEHAVIOUR)) {
            List<Route> routes = new ArrayList<>(routesOf(installation.url(part)));
            routes.add(new Route("DELETE", "/internal/personal-data/x", List.of()));
            if (part == Part.BEHAVIOUR) {
                routes.add(new Route("POST", "/internal/knowledge", List.of()));
            }
            routes.forEach(route -> assertThat(status(installation.url(part), null, route))
                    .as(part + " " + route)
                    .isEqualTo(401));
        }
    }

    @Test
    void tokensThatAreNotOursAreRefused(@TempDir Path elsewhere) throws IOException {
        Secrets secrets = installation.secrets();
        JwtClaims wrongIssuer = operatorClaims();
        wrongIssuer.setIssuer("other");
        JwtClaims wrongAudience = operatorClaims();
        wrongAudience.setAudience("other");
        JwtClaims endless = operatorClaims();
        endless.unsetClaim("exp");
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        String unsigned = base64.encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8)) + "."
                + base64.encodeToString(operatorClaims().toJson().getBytes(UTF_8)) + ".";

        Route sites = new Route("GET", "/v1/sites", List.of());
        assertThat(status(installation.url(Part.GATEWAY), secrets.sign(operatorClaims()), sites))
                .isEqualTo(200);
        for (String token : List.of(
                secrets.token("operator", "x", Duration.ofMinutes(-5)),
                secrets.sign(wrongIssuer),
                secrets.sign(wrongAudience),
                secrets.sign(endless),
                unsigned,
                Secrets.ensure(new DataFolder(elsewhere)).sign(operatorClaims()),
                "nonsense")) {
            assertThat(status(installation.url(Part.GATEWAY), token, sites)).isEqualTo(401);
            assertThat(status(installation.url(Part.OFFLINE), token, sites)).isEqualTo(401);
        }
    }

    @Test
    void aWorkerReadsReportsAndAnswersOnlyForItself() {
        TestSite site = new TestSite(2, Map.of()).withTask("count", 1, 20);
        String owner = site.workers.get(0);
        String other = site.workers.get(1);
        String round = site.recruitAmong(List.of(owner));
        int offer = site.awaitOffers(round).get(0).get("id").asInt();

        var inOwnersName =
                Api.event(Events.OFFER_ANSWER, new WorkerEvent.OfferAnswer(site.id, round, owner, offer, false));
        assertThat(attempt(site.phone(other), "POST", "/events", Json.write(inOwnersName))
                        .statusCode())
                .isEqualTo(403);
        String inOwnName =
                site.send(Events.OFFER_ANSWER, new WorkerEvent.OfferAnswer(site.id, round, other, offer, false));
        assertThat(site.fate(other, inOwnName).get("fate").asText()).isEqualTo("REJECTED");
        assertThat(attempt(site.phone(owner), "GET", "/events/" + inOwnName + "?worker=" + other, "")
                        .statusCode())
                .isEqualTo(403);
        assertThat(site.phone(other).list("/me/offers")).isEmpty();
        assertThat(site.phone(owner).list("/me/offers")).hasSize(1);
    }

    @Test
    void secretsAreTheOwnersAloneAndStayOutOfLogs() throws IOException {
        Path data = Running.folder("shared").root();
        try (Stream<Path> files = Files.walk(data.resolve("secrets"))) {
            for (Path file : files.toList()) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                        .endsWith("------");
            }
        }
        List<String> secrets = List.of(
                installation.secrets().databasePassword(),
                Files.readString(installation.secrets().serviceToken()),
                "Bearer ey");
        for (Child child : installation.children()) {
            String log = Files.readString(child.log());
            assertThat(secrets.stream().anyMatch(log::contains))
                    .as("a secret in " + child.log())
                    .isFalse();
        }
    }

    @Test
    void unlessAllowedNoWebhookOrPushSubscriptionMayPointAtLoopback() throws Exception {
        int port = Ports.free();
        try (Receiver inside = new Receiver();
                Child strict = installation.launch(
                        Part.GATEWAY, "strict", port, Map.of("CREWCAST_WEBHOOK_ALLOW_PRIVATE", "false"))) {
            strict.awaitReady();
            Api operator =
                    new Api(Installation.address(port), Running.operator().token(), true);
            for (String url : List.of(inside.url(), "http://localhost:" + inside.port())) {
                Running.assertProblem(
                        attempt(operator, "POST", "/webhooks", Json.write(Map.of("url", url))), 400, "url");
                Api phone = new Api(
                        Installation.address(port), Running.phone("someone").token(), true);
                HttpResponse<String> refusal = attempt(
                        phone, "POST", "/me/push-subscriptions", Json.write(PushTest.subscription(url, new byte[65])));
                Running.assertProblem(refusal, 400, "endpoint");
                assertThat(refusal.body()).contains("loopback");
            }
        }
    }

    @Test
    void aServiceWithNoKeyRefusesToStart() throws IOException {
        try (Child keyless =
                installation.launch(Part.GATEWAY, "keyless", Ports.free(), Map.of("CREWCAST_JWT_KEYS", "NONE"))) {
            assertThatThrownBy(keyless::awaitReady).hasMessageContaining("stopped as it started");
            assertThat(Files.readString(keyless.log())).contains("CREWCAST_JWT_KEYS");
        }
    }

    @Test
    void anOidcIssuerIsAllThatTheServicesNeedToCheckTokens(@TempDir Path elsewhere) throws Exception {
        Secrets provider = Secrets.ensure(new DataFolder(elsewhere));
        String keys = Files.readString(provider.publicKeys());
        int gatewayPort = Ports.free();
        int offlinePort = Ports.free();
        try (Receiver server = new Receiver()) {
            String issuer = Installation.address(server.port()).toString();
            Map<String, String> documents = Map.of(
                    "/.well-known/openid-configuration",
                    Json.write(Map.of("issuer", issuer, "jwks_uri", issuer + "/keys")),
                    "/keys",
                    keys);
            server.replying(exchange -> {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(documents.get(exchange.getRequestURI().getPath()).getBytes(UTF_8));
            });
            Map<String, String> settings = Map.of(
                    "CREWCAST_JWT_KEYS",
                    "",
                    "CREWCAST_SERVICE_TOKEN_FILE",
                    "",
                    "CREWCAST_OIDC_ISSUER",
                    issuer,
                    "CREWCAST_OFFLINE_URL",
                    Installation.address(offlinePort).toString());
            try (Child gateway = installation.launch(Part.GATEWAY, "oidc-gateway", gatewayPort, settings);
                    Child offline = installation.launch(Part.OFFLINE, "oidc-offline", offlinePort, settings)) {
                gateway.awaitReady();
                offline.awaitReady();
                JwtClaims claims = operatorClaims();
                claims.setIssuer(issuer);
                Route sites = new Route("GET", "/v1/sites", List.of());
                for (URI service : List.of(Installation.address(gatewayPort), Installation.address(offlinePort))) {
                    assertThat(status(service, provider.sign(claims), sites)).isEqualTo(200);
                    assertThat(status(service, installation.secrets().sign(claims), sites))
                            .isEqualTo(401);
                    assertThat(status(service, Running.operator().token(), sites))
                            .as("a token of the installation's own")
                            .isEqualTo(401);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"007", "a/b c+d%2F", "Zoë 山田", "<b>'); drop table catalogue; --", "a;b?c#d"})
    void anIdStaysText(String id) {
        TestSite site = new TestSite(0, Map.of()).withTask("count", 1, 10);
        site.operator.put(Api.path("/workers/%s", id), Map.of("sites", List.of(site.id)));
        assertThat(site.operator.get(Api.path("/workers/%s", id)).get("id").asText())
                .isEqualTo(id);
        assertThat(site.fate(id, site.checkIn(site.open(), id)).get("fate").asText())
                .isEqualTo("APPLIED");
    }

    private static JwtClaims operatorClaims() {
        return Secrets.claims("operator", "x", Duration.ofHours(1));
    }

    private List<Route> routes() {
        return routesOf(installation.url(Part.GATEWAY));
    }

    private static List<Route> routesOf(URI service) {
        List<Route> routes = new ArrayList<>();
        JsonNode document = Json.read(Running.fetch(service.resolve("/q/openapi?format=json")), JsonNode.class);
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> routes.add(new Route(
                                method.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                Running.find(method.getValue(), "/security/0/token").stream()
                                        .flatMap(JsonNode::valueStream)
                                        .map(JsonNode::asText)
                                        .toList()))));
        return routes;
    }

    private static int status(URI service, String token, Route route) {
        HttpRequest.Builder request = HttpRequest.newBuilder(service.resolve(route.path()))
                .method(route.method(), HttpRequest.BodyPublishers.noBody());
        return Api.exchange(token == null ? request : request.header("Authorization", "Bearer " + token))
                .statusCode();
    }
}
