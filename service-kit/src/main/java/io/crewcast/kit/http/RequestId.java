package io.crewcast.kit.http;

import io.crewcast.engine.core.Require;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.UUID;

/**
 * The id for whatever the current request creates. The gateway sends the same one with each try of a request that has
 * an {@code Idempotency-Key}, so a try whose reply was lost is found and not repeated.
 */
@Singleton
public class RequestId {
    public static final String HEADER = "Crewcast-Request-Id";

    private final HttpServerRequest request;

    RequestId(HttpServerRequest request) {
        this.request = request;
    }

    public String get() {
        String given = request.getHeader(HEADER);
        return given == null ? UUID.randomUUID().toString() : Require.id(HEADER, given);
    }
}
