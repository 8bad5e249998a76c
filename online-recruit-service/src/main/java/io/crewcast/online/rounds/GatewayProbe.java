package io.crewcast.online.rounds;

import io.crewcast.kit.run.Outage;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Asks whether the gateway is up. One that has never answered is taken not to be in use. */
@Singleton
class GatewayProbe {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Optional<String> address;
    private boolean hasAnswered;

    GatewayProbe(@ConfigProperty(name = "crewcast.gateway-url") Optional<String> address) {
        this.address = address;
    }

    /** Throws {@link Outage} if it is not. Call it from one thread. */
    void requireReachable() {
        boolean ready = address.isPresent() && isReady(address.get());
        if (hasAnswered && !ready) {
            throw new Outage("The gateway", null);
        }
        hasAnswered |= ready;
    }

    private boolean isReady(String gateway) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(gateway + "/q/health/live"))
                .timeout(PATIENCE)
                .build();
        try {
            return http.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
        } catch (IOException away) {
            return false;
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
