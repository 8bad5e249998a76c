package io.crewcast.gateway.webhooks;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One event on its way to one webhook.
 *
 * @param id its {@code webhook-id}, the same in every try
 * @param type the event's type, such as io.crewcast.pay-run.v1
 * @param createdAt when the delivery was queued, in UTC
 * @param state whether it is still being tried, has arrived, or was given up
 * @param nextAttemptAt when it is tried next, in UTC; null if it will not be
 * @param attempts the last twenty tries, oldest first
 */
public record Delivery(
        String id,
        String type,
        Instant createdAt,
        DeliveryState state,
        @Nullable Instant nextAttemptAt,
        List<Attempt> attempts) {
    private static final List<Duration> BACK_OFF = Stream.of(
                    "5S", "30S", "5M", "30M", "2H", "5H", "10H", "14H", "20H", "24H")
            .map(time -> Duration.parse("PT" + time))
            .toList();

    public enum DeliveryState {
        PENDING,
        DELIVERED,
        FAILED
    }

    /** Up to a fifth longer by chance, so that a receiver that comes back is not met by everything at once. */
    static Optional<Duration> waitAfter(int failures, double chance) {
        return failures > BACK_OFF.size()
                ? Optional.empty()
                : Optional.of(
                        Duration.ofMillis(Math.round(BACK_OFF.get(failures - 1).toMillis() * (1 + chance / 5))));
    }
}
