package io.crewcast.kit.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.run.Outage;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** This service's own token: from the provider, by client credentials, or else the one that it was given. */
@Singleton
@Startup
public class ServiceToken {

    /** For a provider that does not say. */
    private static final long USUAL_SECONDS = 300;

    private record Grant(String token, long expiresAtNanos) {
        boolean isValid() {
            return System.nanoTime() - expiresAtNanos < 0;
        }
    }

    private final Provider provider;
    private final Config config;
    private final Optional<Loop> renewal;
    private volatile @Nullable Grant granted;

    ServiceToken(Provider provider, Config config, Loops loops) {
        this.provider = provider;
        this.config = config;
        if (setting("client-id").isPresent()
                && (provider.issuer().isEmpty() || setting("client-secret").isEmpty())) {
            throw new ConfigurationException(
                    "CREWCAST_SERVICE_CLIENT_ID needs CREWCAST_SERVICE_CLIENT_SECRET and CREWCAST_OIDC_ISSUER.");
        }
        this.renewal = setting("client-id").map(client -> loops.start("service token", () -> renew(client)));
    }

    public boolean isSetUp() {
        return Stream.of("client-id", "token", "token-file")
                .anyMatch(name -> setting(name).isPresent());
    }

    /** Throws {@link Outage} if there is none. A file is read each time, so that whatever renews it needs no restart. */
    public String get() {
        Grant fromProvider = granted;
        if (fromProvider != null && fromProvider.isValid()) {
            return fromProvider.token;
        }
        try {
            Optional<String> file = setting("token-file");
            return (file.isPresent()
                            ? Files.readString(Path.of(file.get()))
                            : setting("token")
                                    .orElseThrow(
                                            () -> new IOException("The provider has granted none that is still valid")))
                    .strip();
        } catch (IOException e) {
            throw new Outage("The service token", e);
        }
    }

    /** It was not accepted, as after its key has been withdrawn. */
    public void refused() {
        renewal.ifPresent(Loop::wake);
    }

    /** Halfway through its life, which leaves the other half for an outage of the provider. */
    private Duration renew(String client) {
        String credentials =
                encode(client) + ":" + encode(setting("client-secret").orElseThrow());
        String form = "grant_type=client_credentials&audience="
                + encode(config.getValues("crewcast.jwt.audience", String.class).get(0))
                + setting("scope").map(scope -> "&scope=" + encode(scope)).orElse("");
        long asked = System.nanoTime();
        try {
            JsonNode grant = Json.read(
                    Fetch.text(HttpRequest.newBuilder(URI.create(Require.present(
                                    "token_endpoint", provider.discover().token())))
                            .header(
                                    "Authorization",
                                    "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)))
                            .header("Content-Type", "application/x-www-form-urlencoded")
                            .POST(HttpRequest.BodyPublishers.ofString(form))),
                    JsonNode.class);
            Duration life =
                    Duration.ofSeconds(Math.max(1, grant.path("expires_in").asLong(USUAL_SECONDS)));
            granted = new Grant(
                    Require.present("access_token", grant.path("access_token").textValue()),
                    asked + TimeUnit.SECONDS.toNanos(life.toSeconds()));
            return life.dividedBy(2);
        } catch (IOException | InvalidInput refusal) {
            throw new Outage("A token for CREWCAST_SERVICE_CLIENT_ID", refusal);
        }
    }

    private Optional<String> setting(String name) {
        return config.getOptionalValue("crewcast.service-" + name, String.class);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
