package io.crewcast.kit.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.crewcast.kit.run.Loops;
import io.crewcast.platform.json.Json;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.jose4j.json.JsonUtil;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.OctetSequenceJsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.keys.HmacKey;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The provider here is a few lines of HTTP on loopback. The console's test uses a whole one. */
class VerifierTest {
    private final PublicJsonWebKey own = rsa("own");
    private final Loops loops = new Loops();
    private volatile List<JsonWebKey> published = List.of(rsa("first"));
    private volatile int status = 200;
    private volatile String errorPage;
    private Instant now = Instant.now();
    private HttpServer server;
    private String issuer;

    @BeforeEach
    void startTheProvider() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext("/", exchange -> {
            String body = errorPage != null
                    ? errorPage
                    : exchange.getRequestURI().getPath().endsWith("keys")
                            ? new JsonWebKeySet(published).toJson()
                            : Json.write(Map.of("issuer", issuer, "jwks_uri", issuer + "/keys"));
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void bothIssuersAreTrustedEachWithItsOwnKeys() throws Exception {
        JsonWebKey theirs = published.get(0);
        Verifier verifier = verifier(Map.of("audience", "api://crew"));
        assertThat(roles(verifier, sign(own, "RS256", claims("crewcast", Map.of()))))
                .containsExactly("operator");
        assertThat(roles(verifier, sign(theirs, "RS256", claims(issuer, Map.of("aud", "api://crew")))))
                .containsExactly("operator");

        assertRefused(verifier, sign(theirs, "RS256", claims(issuer, Map.of())), "audience");
        assertRefused(verifier, sign(theirs, "RS256", claims("crewcast", Map.of())), "signature");
        assertRefused(verifier, sign(own, "RS256", claims(issuer, Map.of("aud", "api://crew"))), "signature");
        assertRefused(verifier, sign(own, "RS256", claims("stranger", Map.of())), "issuer");
    }

    @Test
    void ellipticAndPssSignaturesHoldButASharedSecretDoesNot() throws Exception {
        published = List.of(rsa("pss"), EcJwkGenerator.generateJwk(EllipticCurves.P256));
        Verifier verifier = verifier(Map.of());
        assertThat(roles(verifier, sign(published.get(0), "PS256", claims(issuer, Map.of()))))
                .containsExactly("operator");
        assertThat(roles(verifier, sign(published.get(1), "ES256", claims(issuer, Map.of()))))
                .containsExactly("operator");

        var publicKeyAsSecret =
                new OctetSequenceJsonWebKey(new HmacKey(own.getPublicKey().getEncoded()));
        assertRefused(verifier, sign(publicKeyAsSecret, "HS256", claims("crewcast", Map.of())), "signature");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        realm_access.roles               | {"realm_access": {"roles": ["worker"]}}
        realm_access/roles               | {"realm_access": {"roles": ["worker"]}}
        https://crew.example/roles       | {"https://crew.example/roles": ["worker"]}
        "https://crew.example/app"/roles | {"https://crew.example/app": {"roles": ["worker"]}}
        resource_access.crew.app.roles   | {"resource_access": {"crew.app": {"roles": ["worker"]}}}
        scope                            | {"scope": "worker"}
        """)
    void rolesAreFoundWhereTheProviderPutsThem(String claim, String json) throws Exception {
        Verifier verifier = verifier(Map.of("roles", claim));
        assertThat(roles(verifier, sign(published.get(0), "RS256", claims(issuer, JsonUtil.parseJson(json)))))
                .containsExactly("worker");
        assertThat(roles(verifier, sign(own, "RS256", claims("crewcast", Map.of()))))
                .containsExactly("operator");
    }

    @Test
    void aManagersSitesAreFoundWhereTheProviderPutsThem() throws Exception {
        String token = sign(
                published.get(0), "RS256", claims(issuer, Map.of("crew", Map.of("shops", List.of("south", "north")))));
        assertThat(identity(verifier(Map.of("sites", "crew.shops")), token).<List<String>>getAttribute("sites"))
                .containsExactly("north", "south");
        assertThat(identity(verifier(Map.of()), token).<List<String>>getAttribute("sites"))
                .isEmpty();
    }

    @Test
    void theGatewaysKeyMakesNothingButWorkers() throws Exception {
        Verifier verifier = verifier(Map.of("gateway", issuer));
        assertThat(roles(verifier, sign(published.get(0), "RS256", claims(Passes.ISSUER, Map.of()))))
                .containsExactly("worker");
        assertRefused(verifier, sign(published.get(0), "RS256", claims("crewcast", Map.of())), "signature");
        assertRefused(verifier(Map.of()), sign(published.get(0), "RS256", claims(Passes.ISSUER, Map.of())), "issuer");
    }

    @Test
    void aClientIdStandsForAMissingAudienceOnlyWhereItIsListed() throws Exception {
        JwtClaims claims = claims(issuer, Map.of("client_id", "phones"));
        claims.unsetClaim("aud");
        String token = sign(published.get(0), "RS256", claims);
        Verifier verifier = verifier(Map.of("client", "phones"));
        assertThat(roles(verifier, token)).containsExactly("operator");

        assertRefused(verifier(Map.of()), token, "audience");
        assertRefused(verifier(Map.of("client", "other")), token, "audience");
        assertRefused(
                verifier,
                sign(published.get(0), "RS256", claims(issuer, Map.of("client_id", "phones", "aud", "other"))),
                "audience");
    }

    @Test
    void keysRotateWithoutARestartAtTheProviderAndInAFile(@TempDir Path folder) throws Exception {
        Path file =
                Files.writeString(folder.resolve("keys.json"), published.get(0).toJson());
        Verifier verifier = verifier(Map.of("location", "file:" + file));
        JsonWebKey withdrawn = published.get(0);
        published = List.of(rsa("second"));
        Files.writeString(file, published.get(0).toJson());
        Thread.sleep(1100);

        for (String each : List.of(issuer, "crewcast")) {
            assertThat(roles(verifier, sign(published.get(0), "RS256", claims(each, Map.of()))))
                    .containsExactly("operator");
            assertRefused(verifier, sign(withdrawn, "RS256", claims(each, Map.of())), "signature");
        }
    }

    @ParameterizedTest
    @CsvSource({"503,", "404,", "200,<html>Back soon</html>", "200,{}"})
    void aProviderThatIsAwayStopsNeitherTheStartNorOurOwnTokens(int answer, String page) throws Exception {
        status = answer;
        errorPage = page;
        Verifier verifier = verifier(Map.of());
        assertThat(roles(verifier, sign(own, "RS256", claims("crewcast", Map.of()))))
                .containsExactly("operator");
        status = 200;
        errorPage = null;
        Thread.sleep(1100);
        assertThat(roles(verifier, sign(published.get(0), "RS256", claims(issuer, Map.of()))))
                .containsExactly("operator");
    }

    @Test
    void aProviderThatGoesByAnotherNameStopsTheStart() {
        errorPage = Json.write(Map.of("issuer", issuer + "/other", "jwks_uri", issuer + "/keys"));
        assertThatThrownBy(() -> verifier(Map.of())).hasMessageContainingAll("CREWCAST_OIDC_ISSUER", "/other");
    }

    @Test
    void onceTheProvidersTokenHasExpiredTheServiceSendsItsOwn() throws Exception {
        errorPage = Json.write(Map.of(
                "issuer",
                issuer,
                "jwks_uri",
                issuer + "/keys",
                "token_endpoint",
                issuer + "/token",
                "access_token",
                "granted",
                "expires_in",
                2));
        Config config = new SmallRyeConfigBuilder()
                .withDefaultValues(Map.of(
                        "crewcast.service-client-id",
                        "crew",
                        "crewcast.service-client-secret",
                        "secret",
                        "crewcast.service-token",
                        "own",
                        "crewcast.jwt.audience",
                        "crewcast"))
                .build();
        ServiceToken token = new ServiceToken(new Provider(Optional.of(issuer)), config, loops);
        awaitToken(token, "granted");
        status = 503;
        awaitToken(token, "own");
        status = 200;
        awaitToken(token, "granted");
    }

    private static void awaitToken(ServiceToken token, String wanted) throws InterruptedException {
        for (int look = 0; look < 600 && !token.get().equals(wanted); look++) {
            Thread.sleep(50);
        }
        assertThat(token.get()).isEqualTo(wanted);
    }

    @Test
    void everyFormOfKeyThatWasReleasedIsRead() throws Exception {
        String pem = Base64.getMimeEncoder().encodeToString(own.getPublicKey().getEncoded());
        for (String text : List.of(
                "-----BEGIN PUBLIC KEY-----\n" + pem + "\n-----END PUBLIC KEY-----\n",
                pem,
                own.toJson(),
                Base64.getUrlEncoder()
                        .encodeToString(new JsonWebKeySet(own).toJson().getBytes(UTF_8)))) {
            assertThat(KeyFormats.read(text))
                    .extracting(PublicJsonWebKey::getPublicKey)
                    .containsExactly(own.getPublicKey());
        }
        assertThatThrownBy(() -> KeyFormats.read("nonsense")).hasMessageContaining("key set");
    }

    @Test
    void aResultIsKeptOnlyWhileItsTokenHolds() throws Exception {
        String token = sign(own, "RS256", claims("crewcast", Map.of()));
        Verifier verifier = verifier(Map.of());
        assertThat(identity(verifier, token)).isSameAs(identity(verifier, token));

        now = now.plus(Duration.ofHours(1));
        assertRefused(verifier, token, "expired");
    }

    private Verifier verifier(Map<String, String> settings) {
        Trust trust = new Trust(
                new Provider(Optional.of(issuer)),
                loops,
                Optional.of(own.toJson()),
                Optional.ofNullable(settings.get("location")),
                "crewcast",
                List.of(settings.getOrDefault("audience", "crewcast")),
                Optional.ofNullable(settings.get("client")).map(List::of),
                Optional.ofNullable(settings.get("gateway")));
        return new Verifier(
                trust,
                new Clock() {
                    @Override
                    public Instant instant() {
                        return now;
                    }

                    @Override
                    public ZoneId getZone() {
                        return ZoneOffset.UTC;
                    }

                    @Override
                    public Clock withZone(ZoneId zone) {
                        return this;
                    }
                },
                settings.getOrDefault("roles", "groups"),
                settings.getOrDefault("sites", "sites"),
                "sub");
    }

    private static SecurityIdentity identity(Verifier verifier, String token) {
        return verifier.authenticate(
                        new TokenAuthenticationRequest(new TokenCredential(token, "bearer")),
                        work -> Uni.createFrom().item(work))
                .await()
                .indefinitely();
    }

    private static Set<String> roles(Verifier verifier, String token) {
        return identity(verifier, token).getRoles();
    }

    private static void assertRefused(Verifier verifier, String token, String reason) {
        assertThatThrownBy(() -> identity(verifier, token))
                .isInstanceOf(AuthenticationFailedException.class)
                .hasMessageContaining(reason);
    }

    private static JwtClaims claims(String issuer, Map<String, Object> more) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(issuer);
        claims.setSubject("someone");
        claims.setAudience("crewcast");
        claims.setStringListClaim("groups", "operator");
        claims.setExpirationTimeMinutesInTheFuture(5);
        more.forEach(claims::setClaim);
        return claims;
    }

    private static String sign(JsonWebKey key, String algorithm, JwtClaims claims) throws JoseException {
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(claims.toJson());
        signature.setKey(key instanceof PublicJsonWebKey pair ? pair.getPrivateKey() : key.getKey());
        signature.setKeyIdHeaderValue(key.getKeyId());
        signature.setAlgorithmHeaderValue(algorithm);
        return signature.getCompactSerialization();
    }

    private static PublicJsonWebKey rsa(String id) {
        try {
            PublicJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
            key.setKeyId(id);
            return key;
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }
}
