package io.crewcast.gateway.stream;

import io.crewcast.platform.json.Json;
import io.vertx.core.http.HttpServerResponse;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One open connection. It has no queue: what a slow phone has not taken stays in the table. */
final class Connection {
    private final String worker;
    private final HttpServerResponse response;
    private final Instant tokenExpiry;

    /** Its digest. Null if a JWT opened the stream. */
    private final @Nullable String session;

    private long sentUpTo;

    Connection(String worker, long after, HttpServerResponse response, Instant tokenExpiry, @Nullable String session) {
        this.session = session;
        this.worker = worker;
        this.sentUpTo = after;
        this.response = response;
        this.tokenExpiry = tokenExpiry;
    }

    String worker() {
        return worker;
    }

    Optional<String> session() {
        return Optional.ofNullable(session);
    }

    long sentUpTo() {
        return sentUpTo;
    }

    boolean hasRoom() {
        return isOpen() && !response.writeQueueFull();
    }

    boolean isOpen() {
        return !response.closed() && !response.ended();
    }

    /** Names the starting position, so that a phone that is cut off before its first event still misses nothing. */
    void begin() {
        response.setChunked(true)
                .putHeader("Content-Type", "text/event-stream")
                .putHeader("Cache-Control", "no-store")
                .putHeader("X-Accel-Buffering", "no")
                .write("retry: 1000\nid: " + sentUpTo + "\n\n");
    }

    void send(StreamStore.StreamEvent event) {
        write("id: " + event.position() + "\nevent: " + event.type() + "\ndata: " + event.data() + "\n\n");
        sentUpTo = event.position();
    }

    /** A stream does not outlive the token that opened it. */
    void beat(Instant now) {
        if (now.isAfter(tokenExpiry)) {
            end();
        } else if (hasRoom()) {
            write("event: heartbeat\ndata: " + Json.write(Map.of("serverTime", now)) + "\n\n");
        }
    }

    synchronized void end() {
        if (isOpen()) {
            response.end();
        }
    }

    private synchronized void write(String text) {
        if (isOpen()) {
            response.write(text);
        }
    }
}
