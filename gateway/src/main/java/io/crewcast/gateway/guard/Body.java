package io.crewcast.gateway.guard;

import java.io.IOException;
import java.net.http.HttpRequest;

/** A request's body, read to its end and inside its route's limit. */
public interface Body extends AutoCloseable {
    byte[] bytes() throws IOException;

    HttpRequest.BodyPublisher publisher() throws IOException;

    String sha256();

    @Override
    void close() throws IOException;
}
