package io.crewcast.cli.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Names;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls the gateway with one token. It does what any client should: the same key on each try, and patience after a 503.
 *
 * @param knownToExist whether silence means a restart worth waiting for, and not a wrong address
 */
public record Api(URI gateway, String token, boolean knownToExist) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** A problem reply. */
    public static final class Refused extends UncheckedIOException {
        private static final long serialVersionUID = 1;

        private final int status;

        Refused(int status, String detail) {
            super(new IOException(detail));
            this.status = status;
        }

        public int status() {
            return status;
        }

        public String detail() {
            return String.valueOf(requireNonNull(getCause()).getMessage());
        }
    }

    /** A path under /v1, with each id encoded: {@code path("/sites/%s/rounds", site)}. */
    public static String path(String pattern, String... ids) {
        return pattern.formatted(Stream.of(ids).map(Keys::encode).toArray());
    }

    /** The query for these days. Either end may be open. */
    public static String span(@Nullable LocalDate from, @Nullable LocalDate to) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        Optional.ofNullable(from).ifPresent(day -> query.add("from=" + day));
        Optional.ofNullable(to).ifPresent(day -> query.add("to=" + day));
        return query.toString();
    }

    public JsonNode get(String path) {
        return call(request(path).GET());
    }

    /** Every item of a list, page after page. */
    public List<JsonNode> list(String path) {
        List<JsonNode> items = new ArrayList<>();
        String first = path + (path.contains("?") ? "&" : "?") + "limit=1000";
        for (JsonNode page = get(first);
                ;
                page = get(first + "&cursor=" + page.get("next").asText())) {
            page.get("items").forEach(items::add);
            if (!page.hasNonNull("next")) {
                return items;
            }
        }
    }

    public JsonNode put(String path, Object body) {
        return call(request(path)
                .header("Content-Type", "application/json")
                .PUT(BodyPublishers.ofString(Json.write(body))));
    }

    public JsonNode delete(String path) {
        return call(request(path).DELETE());
    }

    public JsonNode post(String path) {
        return post(path, Map.of());
    }

    public JsonNode post(String path, Object body) {
        return post(path, "application/json", BodyPublishers.ofString(Json.write(body)));
    }

    public JsonNode post(String path, String contentType, BodyPublisher body) {
        return call(request(path)
                .header("Content-Type", contentType)
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .POST(body));
    }

    /** An event's own id makes it safe to send again, so it needs no key. */
    public void send(List<Map<String, Object>> events) {
        call(request("/events")
                .header("Content-Type", "application/cloudevents-batch+json")
                .POST(BodyPublishers.ofString(Json.write(events))));
    }

    /** A CloudEvent with a new id. */
    public static <T extends WorkerEvent> Map<String, Object> event(EventType<T> type, T data) {
        return Map.of(
                "specversion",
                "1.0",
                "id",
                UUID.randomUUID().toString(),
                "source",
                "/phones",
                "type",
                type.name(),
                "data",
                data);
    }

    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(gateway.toString().replaceAll("/+$", "") + "/v1" + path))
                .timeout(Duration.ofMinutes(11))
                .header("Authorization", "Bearer " + token);
    }

    /** One try, whatever comes of it. */
    public static HttpResponse<String> exchange(HttpRequest.Builder builder) {
        HttpRequest request = builder.build();
        try {
            return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException(
                    "Crewcast does not answer at " + request.uri().resolve("/") + ". Is it up? (" + e + ")", e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException("Interrupted"));
        }
    }

    /** Asks again and again until the answer will do. */
    public JsonNode await(String path, Duration patience, Predicate<JsonNode> done) {
        long giveUpAt = System.nanoTime() + patience.toNanos();
        for (long rest = 10; ; rest = Math.min(250, rest * 3 / 2)) {
            JsonNode answer = get(path);
            if (done.test(answer)) {
                return answer;
            }
            if (System.nanoTime() > giveUpAt) {
                throw new UncheckedIOException(
                        new IOException(path + " did not move on in " + patience.toSeconds() + " s: " + answer));
            }
            pause(Duration.ofMillis(rest));
        }
    }

    public static void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
    }

    private HttpResponse<String> persist(HttpRequest.Builder request) {
        long giveUpAt = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean lastTry =
                    System.nanoTime() > giveUpAt || Thread.currentThread().isInterrupted();
            try {
                HttpResponse<String> reply = exchange(request);
                if (lastTry || (reply.statusCode() != 503 && reply.statusCode() != 429)) {
                    return reply;
                }
                pause(Duration.ofSeconds(
                        reply.headers().firstValueAsLong("Retry-After").orElse(1)));
            } catch (UncheckedIOException silence) {
                if (lastTry || !knownToExist) {
                    throw silence;
                }
                pause(Duration.ofSeconds(1));
            }
        }
    }

    private JsonNode call(HttpRequest.Builder request) {
        HttpResponse<String> reply = persist(request);
        boolean json = reply.headers().firstValue("Content-Type").orElse("").contains("json")
                && !reply.body().isEmpty();
        JsonNode body = json ? Json.read(reply.body(), JsonNode.class) : Json.MAPPER.missingNode();
        if (reply.statusCode() >= 300) {
            throw new Refused(
                    reply.statusCode(), body.path("detail").asText(reply.uri() + " answered " + reply.statusCode()));
        }
        return body;
    }

    /** Gives each worker's id with its name. */
    public UnaryOperator<String> names() {
        return Names.labelling(list("/workers").stream()
                .map(worker -> Json.read(worker, Worker.class))
                .toList());
    }
}
