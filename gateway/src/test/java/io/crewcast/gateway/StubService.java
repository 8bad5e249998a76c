package io.crewcast.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.UUID;

/** Answers any request with what it was asked, and with a new {@code reply} id, which shows that the request came this far. */
final class StubService {
    private StubService() {}

    /** Returns its address. */
    static String start(Part part) {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.createContext("/", exchange -> {
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(Json.write(Map.of(
                                        "service",
                                        part,
                                        "target",
                                        exchange.getRequestURI().toString(),
                                        "body",
                                        new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                                        "reply",
                                        UUID.randomUUID()))
                                .getBytes(UTF_8));
                exchange.close();
            });
            server.start();
            return Installation.address(server.getAddress().getPort()).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
