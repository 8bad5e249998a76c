package io.crewcast.gateway.routing;

import io.crewcast.kit.tokens.Provider;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** Tells the console and the worker's page where to sign in, and lets them call that provider and no other host. */
@Singleton
class ConsoleSignIn {

    /** The pages run only their own scripts, so text that slipped into one could still do nothing. */
    private static final String POLICY = "default-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    /** With no provider, the pages ask for a token. */
    record Settings(
            Provider.@Nullable Endpoints provider, @Nullable String clientId, String scope, String audience) {}

    private final Provider provider;
    private final Config config;

    ConsoleSignIn(Provider provider, Config config) {
        this.provider = provider;
        this.config = config;
        if (clientId().isPresent() && provider.issuer().isEmpty()) {
            throw new ConfigurationException("CREWCAST_OIDC_CLIENT_ID needs CREWCAST_OIDC_ISSUER.");
        }
    }

    void route(@Observes Router router) {
        router.route("/console/*").order(Integer.MIN_VALUE).handler(context -> {
            context.response()
                    .putHeader(
                            "Content-Security-Policy",
                            POLICY
                                    + endpoints()
                                            .map(Provider.Endpoints::token)
                                            .map(URI::create)
                                            .map(token -> "; connect-src 'self' " + token.getScheme() + "://"
                                                    + token.getRawAuthority())
                                            .orElse(""));
            context.next();
        });
        router.get("/console/sign-in.json")
                .handler(context -> context.response()
                        .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                        .end(Json.write(settings())));
    }

    private Settings settings() {
        return new Settings(
                endpoints().orElse(null),
                clientId().orElse(null),
                config.getOptionalValue("crewcast.oidc.scope", String.class).orElse("openid"),
                config.getValues("crewcast.jwt.audience", String.class).get(0));
    }

    private Optional<Provider.Endpoints> endpoints() {
        return clientId().flatMap(client -> provider.known());
    }

    private Optional<String> clientId() {
        return config.getOptionalValue("crewcast.oidc.client-id", String.class);
    }
}
