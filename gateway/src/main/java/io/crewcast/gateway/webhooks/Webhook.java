package io.crewcast.gateway.webhooks;

import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A receiver of events.
 *
 * @param id the webhook's id
 * @param url where the events are sent
 * @param types the types of event that it gets; null for all
 * @param secret the key with which requests are signed; null except in the reply that makes it
 * @param createdAt when it was added, in UTC
 * @param disabledAt when the receiver answered 410, in UTC; null while the webhook is on. A replay turns it on again.
 * @param pending how many deliveries are still being tried
 * @param failed how many deliveries were given up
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
