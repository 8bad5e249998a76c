package io.crewcast.gateway.sessions;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.github.bucket4j.Bucket;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Limits how fast one address may try wrong codes. Past the limit a try waits its turn before it is looked at, and is not
 * simply refused, since a whole site may share an address and one guesser must not keep the others out.
 */
@Singleton
class Guesses {
    private static final int PER_SECOND = 10;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    private final Cache<String, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(Duration.ofMinutes(1))
            .build();

    /** What the guess finds. One that finds something costs nothing. */
    <T> Optional<T> attempt(String address, Supplier<Optional<T>> guess) {
        Bucket bucket = buckets.get(
                address,
                first -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(PER_SECOND).refillGreedy(PER_SECOND, Duration.ofSeconds(1)))
                        .build());
        boolean overTheLimit = !bucket.tryConsume(1);
        if (overTheLimit && !bucket.asBlocking().tryConsumeUninterruptibly(1, LONGEST_WAIT)) {
            throw tooMany();
        }
        Optional<T> found = guess.get();
        if (found.isPresent()) {
            bucket.addTokens(1);
        } else if (overTheLimit) {
            throw tooMany();
        }
        return found;
    }

    private static Refusal tooMany() {
        return new Refusal(
                Problem.Kind.TOO_MANY_REQUESTS,
                "Too many wrong codes have come from this address. Wait a moment.",
                "code");
    }
}
