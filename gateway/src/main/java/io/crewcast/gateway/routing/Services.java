package io.crewcast.gateway.routing;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.core.Cancellation;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Traces;
import io.crewcast.kit.run.Outage;
import io.crewcast.platform.json.Json;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Calls the services. The gateway is ready when they all are. */
@Singleton
public class Services {
    private static final Duration BRIEF = Duration.ofSeconds(30);
    private static final Duration HANG_UP_CHECK = Duration.ofMillis(250);

    private final Map<Service, String> urls = new EnumMap<>(Service.class);
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(2))
            .build();

    Services(Config config) {
        Stream.of(Service.values())
                .forEach(service -> urls.put(service, config.getValue(service.setting(), String.class)));
    }

    /** A request that carries the current trace. */
    public HttpRequest.Builder request(Service service, String rawPathAndQuery) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(urls.get(service) + rawPathAndQuery))
                .timeout(BRIEF);
        String trace = Traces.current();
        return trace == null ? request : request.header(Traces.HEADER, trace);
    }

    public <T> HttpResponse<T> send(Service service, HttpRequest.Builder request, BodyHandler<T> body) {
        CompletableFuture<HttpResponse<T>> reply = http.sendAsync(request.build(), body);
        try {
            while (true) {
                try {
                    return reply.get(HANG_UP_CHECK.toMillis(), TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    Cancellation.current().throwIfRequested();
                }
            }
        } catch (ExecutionException e) {
            throw new Outage(service.title(), e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Outage(service.title(), e);
        } finally {
            // If it is still under way, this closes its connection, and so tells the service.
            reply.cancel(true);
        }
    }

    /** Every item of one of a worker's own lists, or the first so many. */
    public <T> List<T> list(String pathAndQuery, String pass, Class<T> type, int most) {
        Service service = Service.owning(pathAndQuery.replaceAll("\\?.*", "")).orElseThrow();
        List<T> items = new ArrayList<>();
        for (String cursor = ""; cursor != null && items.size() < most; ) {
            String target = pathAndQuery + (pathAndQuery.contains("?") ? "&" : "?") + "limit=" + Math.min(most, 1000)
                    + "&cursor=" + cursor;
            HttpResponse<InputStream> reply = send(
                    service,
                    request(service, target).header("Authorization", "Bearer " + pass),
                    HttpResponse.BodyHandlers.ofInputStream());
            if (reply.statusCode() == 401) {
                throw passRefusedBy(service, reply.body());
            }
            if (reply.statusCode() != 200) {
                throw new Refusal(Json.read(reply.body(), Problem.class));
            }
            JsonNode page = Json.read(reply.body(), JsonNode.class);
            page.path("items").forEach(item -> items.add(Json.read(item, type)));
            cursor = page.path("next").textValue();
        }
        return items;
    }

    static Outage passRefusedBy(Service service, InputStream problem) {
        return new Outage(
                "The check of a worker's session (" + service.name().toLowerCase(Locale.ROOT)
                        + " service, CREWCAST_GATEWAY_URL)",
                new IOException(Json.read(problem, Problem.class).detail()));
    }

    @Produces
    @Readiness
    @Singleton
    HealthCheck readiness() {
        return () -> {
            var response = HealthCheckResponse.named("services").up();
            for (Service service : Service.values()) {
                boolean ready = isReady(service);
                response.withData(service.name().toLowerCase(Locale.ROOT), ready);
                if (!ready) {
                    response.down();
                }
            }
            return response.build();
        };
    }

    private boolean isReady(Service service) {
        try {
            return send(
                                    service,
                                    request(service, "/q/health/ready").timeout(Duration.ofSeconds(5)),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode()
                    == 200;
        } catch (Outage outage) {
            return false;
        }
    }
}
