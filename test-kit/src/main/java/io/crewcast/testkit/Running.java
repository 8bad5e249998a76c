package io.crewcast.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;
import org.testcontainers.DockerClientFactory;

/**
 * The one installation that a module's tests share: in a service's module that service alone, and elsewhere all four. It
 * starts on first use, and each test keeps to sites of its own.
 */
public final class Running {
    public static final Path HOME = Part.home();
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));
    public static final Map<String, String> SETTINGS =
            Map.of("CREWCAST_STREAM_HEARTBEAT", "PT1S", "CREWCAST_WEBHOOK_ALLOW_PRIVATE", "true");

    private static final String MODULE = System.getProperty("crewcast.module");
    private static @Nullable Installation shared;

    static {
        Awaitility.setDefaultTimeout(PATIENCE);
        Awaitility.setDefaultPollDelay(Duration.ZERO);
    }

    private Running() {}

    public static Installation installation() {
        return installation(SETTINGS);
    }

    /** In containers where a Docker engine answers, and embedded otherwise. Only the first call's settings count. */
    public static synchronized Installation installation(Map<String, String> settings) {
        if (shared == null) {
            boolean docker = DockerClientFactory.instance().isDockerAvailable();
            shared = start(
                    "shared",
                    (data, secrets) -> docker ? new ContainerBackbone(secrets) : new EmbeddedBackbone(data, secrets, 1),
                    settings);
        }
        return shared;
    }

    /** An installation of a test's own, from nothing. Its logs stay under target/. */
    public static Installation start(String name, Installation.BackboneChoice backbone) {
        return start(name, backbone, SETTINGS);
    }

    public static Installation start(String name, Installation.BackboneChoice backbone, Map<String, String> settings) {
        try {
            DataFolder.deleteTree(folder(name).root());
            Set<Part> parts = Part.inModule(MODULE).map(EnumSet::of).orElse(EnumSet.allOf(Part.class));
            return Installation.start(folder(name), Ports.free(), parts, backbone, settings, System.err::println);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static DataFolder folder(String name) {
        return new DataFolder(
                HOME.resolve(MODULE).resolve("target/installations").resolve(name));
    }

    public static Api operator() {
        return operator(installation());
    }

    public static Api operator(Installation installation) {
        return client(installation, "operator", "tests");
    }

    /** Its token outlasts any move of a {@link TestClock}. */
    public static Api client(Installation installation, String role, String subject) {
        return installation.client(role, subject, Duration.ofDays(36_500));
    }

    public static Api phone(String worker) {
        return client(installation(), "worker", worker);
    }

    public static Child process(Installation installation, String name) {
        return installation.children().stream()
                .filter(child -> child.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** One try at a request, with a body of text. */
    public static HttpResponse<String> attempt(Api api, String method, String path, String body, String... headers) {
        HttpRequest.Builder request = api.request(path).method(method, HttpRequest.BodyPublishers.ofString(body));
        return Api.exchange(headers.length == 0 ? request : request.headers(headers));
    }

    public static JsonNode json(HttpResponse<String> reply) {
        return Json.read(reply.body(), JsonNode.class);
    }

    public static String fetch(URI url) {
        return Api.exchange(HttpRequest.newBuilder(url)).body();
    }

    public static List<String> texts(Iterable<JsonNode> nodes, String field) {
        List<String> texts = new ArrayList<>();
        nodes.forEach(node -> texts.add(node.requiredAt("/" + field).asText()));
        return texts;
    }

    /** For a part that may rightly be absent. Any other is read with {@code requiredAt}, so that a wrong path fails. */
    public static Optional<JsonNode> find(JsonNode node, String pointer) {
        return Optional.of(node.at(pointer)).filter(found -> !found.isMissingNode());
    }

    /** Waits for a service of the shared installation to log a message with all these parts at INFO. */
    public static void awaitLogged(Part part, String... parts) {
        Path log = process(installation(), part.module()).log();
        Awaitility.await()
                .untilAsserted(() -> assertThat(Files.readAllLines(log))
                        .anySatisfy(line ->
                                assertThat(line).contains("\"level\":\"INFO\"").contains(parts)));
    }

    public static void assertProblem(HttpResponse<String> reply, int status, String field) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(json(reply).required("field").asText()).as(reply.body()).isEqualTo(field);
    }

    public static void signal(String name, Child child) throws Exception {
        output("sh", "-c", "kill -s " + name + " " + child.pid());
    }

    /** Runs a program that must succeed. */
    public static String output(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("exit code of " + command[0]).isZero();
        return printed;
    }

    /** Runs them all at once. */
    public static <T> List<T> race(int runners, IntFunction<T> run) {
        ExecutorService pool = Executors.newFixedThreadPool(runners);
        try {
            return IntStream.range(0, runners)
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> run.apply(i), pool))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            pool.shutdown();
        }
    }
}
