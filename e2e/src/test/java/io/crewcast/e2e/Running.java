package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.testcontainers.DockerClientFactory;

/** The one installation that the tests share. It starts on first use, and each test keeps to sites of its own. */
final class Running {
    static final Path HOME = Path.of(System.getProperty("crewcast.home"));
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));
    static final Map<String, String> SETTINGS = Map.of("CREWCAST_STREAM_HEARTBEAT", "PT1S");

    private static Installation shared;

    static {
        Awaitility.setDefaultTimeout(PATIENCE);
        Awaitility.setDefaultPollDelay(Duration.ZERO);
    }

    private Running() {}

    /** In containers where a Docker engine answers, and embedded otherwise. */
    static synchronized Installation installation() {
        if (shared == null) {
            boolean docker = DockerClientFactory.instance().isDockerAvailable();
            shared = start(
                    "shared",
                    (data, secrets) ->
                            docker ? new ContainerBackbone(secrets) : new EmbeddedBackbone(data, secrets, 1));
        }
        return shared;
    }

    /** An installation of a test's own, from nothing. Its logs stay under target/. */
    static Installation start(String name, Installation.BackboneChoice backbone) {
        return start(name, backbone, SETTINGS);
    }

    static Installation start(String name, Installation.BackboneChoice backbone, Map<String, String> settings) {
        try {
            DataFolder.deleteTree(folder(name).root());
            return Installation.start(folder(name), Ports.free(), backbone, settings, System.err::println);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static DataFolder folder(String name) {
        return new DataFolder(HOME.resolve("e2e/target/installations").resolve(name));
    }

    static Api operator() {
        return operator(installation());
    }

    static Api operator(Installation installation) {
        return installation.client("operator", "tests");
    }

    static Api phone(String worker) {
        return installation().client("worker", worker);
    }

    static Child process(Installation installation, String name) {
        return installation.children().stream()
                .filter(child -> child.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** One try at a request, with a body of text. */
    static HttpResponse<String> attempt(Api api, String method, String path, String body, String... headers) {
        HttpRequest.Builder request = api.request(path).method(method, HttpRequest.BodyPublishers.ofString(body));
        return Api.exchange(headers.length == 0 ? request : request.headers(headers));
    }

    static JsonNode json(HttpResponse<String> reply) {
        return Json.read(reply.body(), JsonNode.class);
    }

    static String fetch(URI url) {
        return Api.exchange(HttpRequest.newBuilder(url)).body();
    }

    static List<String> texts(Iterable<JsonNode> nodes, String field) {
        List<String> texts = new ArrayList<>();
        nodes.forEach(node -> texts.add(node.at("/" + field).asText()));
        return texts;
    }

    static void signal(String name, Child child) throws Exception {
        output("sh", "-c", "kill -s " + name + " " + child.pid());
    }

    /** Runs a program that must succeed. */
    static String output(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("exit code of " + command[0]).isZero();
        return printed;
    }
}
