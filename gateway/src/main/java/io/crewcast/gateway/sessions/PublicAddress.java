package io.crewcast.gateway.sessions;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Where workers' phones reach this installation. */
@Singleton
@Startup
public class PublicAddress {
    private static final String VARIABLE = "CREWCAST_PUBLIC_URL";

    private final Optional<String> setting;
    private final HttpServerRequest request;

    PublicAddress(@ConfigProperty(name = "crewcast.public-url") Optional<String> setting, HttpServerRequest request) {
        this.setting = setting.map(url -> url.strip().replaceAll("/+$", ""));
        this.request = request;
        if (this.setting
                .filter(url -> !url.matches("https?://[^\\s/?#][^\\s?#]{0,500}"))
                .isPresent()) {
            throw new ConfigurationException(
                    VARIABLE + " must be an address such as https://crew.example.com, with no query.");
        }
    }

    public Optional<String> setting() {
        return setting;
    }

    /** The path starts with a slash. With no setting, the address is the one that this request came to. */
    public String of(String path) {
        // A proxy that ends TLS says so. Anyone else who does changes only its own reply.
        String scheme = "https".equals(request.getHeader("X-Forwarded-Proto")) ? "https" : request.scheme();
        return setting.orElseGet(() -> scheme + "://" + request.authority()) + path;
    }
}
