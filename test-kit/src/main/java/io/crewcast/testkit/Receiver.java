package io.crewcast.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;

/** A webhook's receiver on loopback, which keeps what it is sent. */
public final class Receiver implements AutoCloseable {
    public record Request(HttpHeaders headers, byte[] bytes, Instant at) {
        public String body() {
            return new String(bytes, UTF_8);
        }

        public String id() {
            return headers.firstValue("webhook-id").orElseThrow();
        }

        public JsonNode json() {
            return Json.read(bytes, JsonNode.class);
        }
    }

    public final List<Request> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private volatile HttpHandler reply = exchange -> exchange.sendResponseHeaders(204, -1);

    public Receiver() {
        this(null);
    }

    /** With a certificate, it speaks HTTPS. */
    public Receiver(@Nullable OwnCertificate certificate) {
        var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try {
            if (certificate == null) {
                server = HttpServer.create(address, 0);
            } else {
                HttpsServer secure = HttpsServer.create(address, 0);
                secure.setHttpsConfigurator(new HttpsConfigurator(certificate.serverContext()));
                server = secure;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                HttpHandler chosen = reply;
                requests.add(new Request(
                        HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true),
                        exchange.getRequestBody().readAllBytes(),
                        Instant.now()));
                chosen.handle(exchange);
            }
        });
        server.start();
    }

    public Receiver replying(HttpHandler handler) {
        reply = handler;
        return this;
    }

    public Receiver answering(int status) {
        return replying(exchange -> exchange.sendResponseHeaders(status, -1));
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://" + Ports.HOST + ":" + port() + "/hook";
    }

    /** Waits for the request with this number, counted from 1. */
    public Request await(int number) {
        Awaitility.await().atMost(Running.PATIENCE).until(() -> requests.size() >= number);
        return requests.get(number - 1);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
