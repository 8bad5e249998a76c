package io.crewcast.kit.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.PropertiesConfigSource;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns {@code CREWCAST_OIDC_ISSUER} into the issuer and the address of its keys, as the service starts. */
public class OidcDiscovery implements ConfigSourceFactory {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        String issuer = System.getenv("CREWCAST_OIDC_ISSUER");
        if (issuer == null || issuer.isBlank()) {
            return List.of();
        }
        Map<String, String> found =
                Map.of("mp.jwt.verify.issuer", issuer, "mp.jwt.verify.publickey.location", keysOf(issuer));
        return List.of(new PropertiesConfigSource(found, "OIDC discovery", 275));
    }

    private static String keysOf(String issuer) {
        String address = issuer.replaceAll("/+$", "") + "/.well-known/openid-configuration";
        try {
            HttpRequest request = HttpRequest.newBuilder(URI.create(address))
                    .timeout(PATIENCE)
                    .build();
            JsonNode provider = Json.read(
                    HttpClient.newBuilder()
                            .version(HttpClient.Version.HTTP_1_1)
                            .build()
                            .send(request, HttpResponse.BodyHandlers.ofString())
                            .body(),
                    JsonNode.class);
            if (!provider.path("issuer").asText().equals(issuer) || !provider.hasNonNull("jwks_uri")) {
                throw new IOException("it names another issuer, or no jwks_uri");
            }
            return provider.get("jwks_uri").asText();
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException("CREWCAST_OIDC_ISSUER is set, but " + address + " cannot be used: " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
