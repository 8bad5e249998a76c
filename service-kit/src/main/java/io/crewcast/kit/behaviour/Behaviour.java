package io.crewcast.kit.behaviour;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.performance.TrackRecord;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.kit.messaging.Traces;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Tx;
import io.crewcast.kit.tokens.ServiceToken;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** The behaviour service, as the other services call it. */
@Singleton
public class Behaviour {
    public static final String PATH = "/internal/knowledge";

    /** Whose models to send, whether their performance too, and on which site's price scale. A profile is left out if the caller holds its stamp. */
    public record Wanted(
            List<String> workers,
            boolean trackRecords,
            @Nullable String site,
            @Nullable Map<String, Integer> held) {
        public Wanted {
            Require.present("workers", workers);
        }

        public Wanted(List<String> workers, boolean trackRecords, @Nullable String site) {
            this(workers, trackRecords, site, null);
        }

        /** On the installation's scale. */
        public Wanted(List<String> workers, boolean trackRecords) {
            this(workers, trackRecords, null);
        }
    }

    /** A stamp changes with its worker's profile. The profiles that were left out have theirs here too. An earlier release sends none. */
    public record Reply(
            AcceptanceModel acceptance,
            Map<String, TrackRecord> trackRecords,
            @Nullable Map<String, Integer> stamps) {
        /** Without the profiles whose stamps the caller holds. */
        public static Reply of(Knowledge known, Map<String, Integer> held) {
            Map<String, Integer> stamps = new HashMap<>();
            Map<String, Profile> news = new HashMap<>();
            known.acceptance().workers().forEach((worker, profile) -> {
                Integer stamp = profile.hashCode();
                stamps.put(worker, stamp);
                if (!stamp.equals(held.get(worker))) {
                    news.put(worker, profile);
                }
            });
            return new Reply(known.acceptance().withWorkers(news), known.trackRecords(), stamps);
        }

        public Knowledge knowledge() {
            return new Knowledge(acceptance, trackRecords);
        }
    }

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Config config;

    private final ServiceToken ownToken;

    Behaviour(Config config, ServiceToken ownToken) {
        this.ownToken = ownToken;
        this.config = config;
    }

    public boolean hasServiceToken() {
        return ownToken.isSetUp();
    }

    /** Asks with this service's own token. */
    public Reply ask(Wanted wanted, Duration patience) {
        return ask(wanted, ownToken.get(), patience);
    }

    /** Throws {@link Outage} if no answer comes in time. */
    public Reply ask(Wanted wanted, String token, Duration patience) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(config.getValue("crewcast.behaviour-url", String.class) + PATH))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(wanted)));
        Optional.ofNullable(Traces.current()).ifPresent(trace -> request.header(Traces.HEADER, trace));
        CompletableFuture<HttpResponse<String>> pending =
                http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        try {
            HttpResponse<String> reply = pending.get(patience.toMillis(), TimeUnit.MILLISECONDS);
            if (reply.statusCode() == 401 || reply.statusCode() == 403) {
                ownToken.refused();
                throw new Outage(
                        "A token with the role 'service', from CREWCAST_SERVICE_CLIENT_ID or CREWCAST_SERVICE_TOKEN,",
                        new IOException(reply.body()));
            }
            if (reply.statusCode() != 200) {
                throw new Outage("The behaviour service", new IOException("It answered " + reply.statusCode()));
            }
            return Tx.stored(reply.body(), Reply.class);
        } catch (ExecutionException | TimeoutException e) {
            pending.cancel(true);
            throw new Outage("The behaviour service", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Outage("The behaviour service", e);
        }
    }
}
