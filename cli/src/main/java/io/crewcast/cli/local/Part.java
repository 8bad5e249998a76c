package io.crewcast.cli.local;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The four services. */
public enum Part {
    OFFLINE("offline-contract-service", "2g"),
    ONLINE("online-recruit-service", "1g"),
    BEHAVIOUR("behaviour-model-service", "1g"),
    GATEWAY("gateway", "512m");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final String module;
    private final String heap;

    Part(String module, String heap) {
        this.module = module;
        this.heap = heap;
    }

    public static Optional<Part> inModule(String module) {
        return Stream.of(values()).filter(part -> part.module.equals(module)).findFirst();
    }

    /** The folder that the {@code crewcast} script lies in. */
    public static Path home() {
        return Path.of(System.getProperty("crewcast.home", "."))
                .toAbsolutePath()
                .normalize();
    }

    public String module() {
        return module;
    }

    public String database() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The variable in which the other services get this one's address. */
    public String urlVariable() {
        return "CREWCAST_" + name() + "_URL";
    }

    /** One instance on loopback, not yet started. */
    public Child process(String name, int port, Map<String, String> variables, DataFolder data) throws IOException {
        Map<String, String> environment = new HashMap<>(variables);
        environment.put("CREWCAST_HOST", Ports.HOST);
        environment.put("CREWCAST_PORT", Integer.toString(port));
        return new Child(
                name, command(data.loadedClasses(name)), environment, "TERM", data.log(name), () -> isReady(port));
    }

    /** The packaged service. */
    private Command command(Path loaded) throws IOException {
        Path jar = home().resolve(module).resolve("target/quarkus-app/quarkus-run.jar");
        if (!Files.exists(jar)) {
            throw new IOException(jar + " is missing. Start Crewcast through its script, which builds it.");
        }
        String limit = requireNonNullElse(System.getenv("CREWCAST_" + name() + "_HEAP"), heap);
        String options = requireNonNullElse(System.getenv("CREWCAST_SERVICE_JAVA_OPTS"), "");
        // The serial collector needs least, and the concurrent one pauses least.
        Stream<String> own = Stream.of(this == ONLINE ? "-XX:+UseG1GC" : "-XX:+UseSerialGC", "-Xmx" + limit);
        Stream<String> given =
                Pattern.compile("\\S+").matcher(options).results().map(MatchResult::group);
        return new JavaCommand(
                Stream.concat(own, given).toList(), jar, List.of("-jar", jar.toString()), List.of(), loaded);
    }

    private static boolean isReady(int port) {
        HttpRequest request = HttpRequest.newBuilder(Installation.address(port).resolve("/q/health/ready"))
                .timeout(Duration.ofSeconds(20))
                .build();
        try {
            return HTTP.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
