package io.crewcast.gateway.guard;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.github.bucket4j.Bucket;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Gives each caller a rate of requests on each gateway, with ten seconds' worth to spend at once. */
@Singleton
public class RateLimits {
    private static final int BURST_SECONDS = 10;

    private final Cache<String, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(200_000)
            .expireAfterAccess(Duration.ofSeconds(2 * BURST_SECONDS))
            .build();
    private final Caller caller;
    private final SecurityIdentity identity;
    private final int workerRate;
    private final int operatorRate;

    RateLimits(
            Caller caller,
            SecurityIdentity identity,
            @ConfigProperty(name = "crewcast.rate.worker", defaultValue = "20") int workerRate,
            @ConfigProperty(name = "crewcast.rate.operator", defaultValue = "2000") int operatorRate) {
        this.caller = caller;
        this.identity = identity;
        this.workerRate = workerRate;
        this.operatorRate = operatorRate;
    }

    @ServerRequestFilter
    void charge() {
        if (!identity.isAnonymous()) {
            spend(1);
        }
    }

    /** A worker's batch costs as much as its events would one by one. */
    public void chargeBatch(int events) {
        if (!caller.isStaff() && events > 1) {
            spend(events - 1);
        }
    }

    /** For a request that is a worker's, though it has no token. */
    public void chargeWorker(String worker) {
        spend(Caller.nameOfWorker(worker), workerRate, 1);
    }

    private void spend(int tokens) {
        spend(caller.name(), caller.isStaff() ? operatorRate : workerRate, tokens);
    }

    private void spend(String spender, long rate, int tokens) {
        Bucket bucket = buckets.get(
                spender,
                name -> Bucket.builder()
                        .addLimit(
                                limit -> limit.capacity(rate * BURST_SECONDS).refillGreedy(rate, Duration.ofSeconds(1)))
                        .build());
        if (!bucket.tryConsume(tokens)) {
            throw new Refusal(
                    Problem.Kind.TOO_MANY_REQUESTS, "This caller may make " + rate + " requests a second.", null);
        }
    }
}
