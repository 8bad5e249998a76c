package io.crewcast.gateway.webhooks;

import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A receiver of events.
 *
 * @param types absent for all
 * @param secret only in the reply that makes it
 * @param disabledAt when the receiver answered 410. A replay turns it on again.
 * @param pending the deliveries that are still being tried
 * @param failed those that were given up
 */
public record Webhook(
        String id,
        String url,
        @Nullable List<String> types,
        @Nullable String secret,
        Instant createdAt,
        @Nullable Instant disabledAt,
        long pending,
        long failed) {

    Webhook withSecret(UnaryOperator<String> change) {
        return new Webhook(
                id, url, types, secret == null ? null : change.apply(secret), createdAt, disabledAt, pending, failed);
    }
}
