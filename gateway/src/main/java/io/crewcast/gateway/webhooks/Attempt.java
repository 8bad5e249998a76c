package io.crewcast.gateway.webhooks;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One try at a delivery.
 *
 * @param at when it was tried, in UTC
 * @param status the HTTP status of the receiver's reply; null if there was none
 * @param error why there was no reply; null if there was one
 * @param millis how long the try took, in milliseconds
 */
public record Attempt(
        Instant at, @Nullable Integer status, @Nullable String error, long millis) {
    boolean succeeded() {
        return status != null && status / 100 == 2;
    }

    /** The receiver asks for no more. */
    boolean saysGone() {
        return status != null && status == 410;
    }
}
