package io.crewcast.gateway.sessions;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

/**
 * The link that {@code crewcast up} prints. The gateway cannot sign an operator's token, so it holds the one that it was
 * given, in memory alone, for whoever first brings the code.
 */
@Singleton
class OperatorCodes {
    private final Cache<String, String> tokens = Caffeine.newBuilder()
            .maximumSize(100)
            .expireAfterWrite(Duration.ofDays(1))
            .build();

    Secret hold(String token) {
        Secret code = Secret.random("");
        tokens.put(code.digest(), token);
        return code;
    }

    Optional<String> spend(Secret code) {
        return Optional.ofNullable(tokens.asMap().remove(code.digest()));
    }
}
