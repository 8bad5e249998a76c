package io.crewcast.online.waves;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.round.RoundState;
import io.crewcast.kit.messaging.Traces;
import io.crewcast.kit.run.Outage;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Has each wanted wave planned once. Waves have threads of their own, so a few slow sites hold up no other. If planning
 * fails, the round's reminder asks again.
 */
@Singleton
public class WaveQueue {
    private static final Logger LOG = Logger.getLogger(WaveQueue.class);
    private static final int MOST_AT_ONCE = 16;

    /** While the consumer lags, a round keeps asking for an answer that is on Kafka. Planning again would add to the lag. */
    private static final Duration ANSWER_REMEMBERED = Duration.ofMinutes(1);

    private final ExecutorService threads = Executors.newFixedThreadPool(MOST_AT_ONCE);

    /** The waves under way, and those lately answered. An entry's time starts as it completes, and a null removes it. */
    private final ConcurrentMap<String, CompletableFuture<Boolean>> waves = Caffeine.newBuilder()
            .expireAfterWrite(ANSWER_REMEMBERED)
            .<String, Boolean>buildAsync()
            .asMap();

    private final WavePlanner planner;

    WaveQueue(WavePlanner planner) {
        this.planner = planner;
    }

    /** Returns at once. */
    public void add(RoundState round) {
        String wave = round.terms().id() + "/" + round.recruitment().nextWave();
        String trace = Traces.current();
        var unused = waves.computeIfAbsent(
                wave, same -> CompletableFuture.supplyAsync(() -> plan(wave, trace, round), threads));
    }

    @PreDestroy
    void stop() {
        threads.shutdownNow();
    }

    /** Null if the wave has no answer. */
    private @Nullable Boolean plan(String wave, @Nullable String trace, RoundState round) {
        try {
            Traces.continuing(trace, "plan a wave", () -> planner.plan(round));
            return true;
        } catch (RuntimeException thrown) {
            Throwable failure =
                    thrown instanceof CompletionException ? requireNonNullElse(thrown.getCause(), thrown) : thrown;
            LOG.warnf(
                    failure instanceof Outage ? null : failure,
                    "Wave %s will be planned again: %s",
                    wave,
                    failure.getMessage());
            return null;
        }
    }
}
