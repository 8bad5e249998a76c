package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user runs them, from the archive, in a path with spaces. */
@InALane
class DistributionTest {
    @TempDir
    Path folder;

    @Test
    void theDemoPlaysAndAfterARestartEverythingIsStillThere() throws Exception {
        Path archive = folder.resolve("crewcast.tar");
        Path place = Files.createDirectory(folder.resolve("my programs"));
        Running.output(
                Running.HOME.resolve("packaging/archive.sh").toString(), "--platform", platform(), archive.toString());
        assertThat(Running.output("tar", "-tf", archive.toString())
                        .lines()
                        .filter(entry -> entry.startsWith("crewcast/cli/")
                                && entry.matches(".*(ortools|binaries)-(linux|darwin)-.*")))
                .as("native code, for the solver and the database")
                .hasSize(2);
        assertThat(Running.output("tar", "-tvf", archive.toString())
                        .lines()
                        .filter(entry -> entry.startsWith("-") && entry.matches(".*kafka-clients-[\\d.]+jar")))
                .as("stored copies of a library")
                .hasSize(1);
        Running.output("tar", "-xf", archive.toString(), "-C", place.toString());
        assertThatZstandardWorks(place.resolve("crewcast/gateway"));
        String crewcast = place.resolve("crewcast/crewcast").toString();
        String data = place.resolve("my data").toString();
        int port = Ports.free();

        JsonNode demo = Json.read(
                Running.output(
                        crewcast,
                        "demo",
                        "--rounds",
                        "3",
                        "--exit",
                        "--json",
                        "--data",
                        data,
                        "--port",
                        Integer.toString(port)),
                JsonNode.class);

        assertThat(demo.get("taskRounds").asInt()).isEqualTo(3);
        assertThat(demo.get("eventsApplied").asInt())
                .isPositive()
                .isEqualTo(demo.get("eventsSent").asInt());
        Process up = new ProcessBuilder(crewcast, "up", "--data", data, "--port", Integer.toString(port))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<ProcessHandle> started;
        try {
            assertThat(up.inputReader().readLine()).startsWith("Crewcast is up");
            assertThat(up.inputReader()
                            .lines()
                            .filter(line -> line.contains("Console"))
                            .findFirst()
                            .orElseThrow())
                    .containsPattern("/console/#code=[\\w-]{43}$");
            Api operator = new Api(
                    Installation.address(port),
                    Running.output(crewcast, "token", "--role", "operator", "--data", data)
                            .strip(),
                    true);
            // The demo plays past days. At some times of day, its site's schedule has opened a round of today too.
            Instant yesterday = Instant.now().minus(Duration.ofDays(1));
            List<JsonNode> rounds = operator.list("/rounds");
            assertThat(Running.texts(rounds, "site")).containsOnly("centre");
            assertThat(rounds)
                    .filteredOn(round ->
                            Instant.parse(round.get("startsAt").asText()).isBefore(yesterday))
                    .extracting(round -> round.get("phase").asText())
                    .containsExactly("SETTLED", "SETTLED", "SETTLED");
            assertThat(operator.list("/sites/centre/contracts")).isNotEmpty();
            assertThat(operator.list("/payments").stream()
                            .mapToDouble(line -> line.get("amount").asDouble())
                            .sum())
                    .isCloseTo(demo.get("paid").asDouble(), within(0.001));
            started = up.descendants().toList();
        } finally {
            up.toHandle().destroyForcibly();
        }
        await("even a launcher that is killed leaves no process behind")
                .until(() -> started.stream()
                        .allMatch(process -> process.info().command().isEmpty()));
    }

    /** The archive has its jar made anew, with the native code of one platform. */
    private static void assertThatZstandardWorks(Path service) throws Exception {
        Path jar;
        try (Stream<Path> files = Files.walk(service)) {
            jar = files.filter(file -> file.toString().contains("zstd-jni"))
                    .findFirst()
                    .orElseThrow();
        }
        try (ZipFile entries = new ZipFile(jar.toFile());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            assertThat(entries.stream().filter(entry -> entry.getName().contains("libzstd")))
                    .hasSize(1);
            assertThat((byte[]) loader.loadClass("com.github.luben.zstd.Zstd")
                            .getMethod("compress", byte[].class)
                            .invoke(null, new byte[1000]))
                    .hasSizeBetween(1, 100);
        }
    }

    private static String platform() {
        return (System.getProperty("os.name").startsWith("Mac") ? "macos-" : "linux-")
                + System.getProperty("os.arch").replace("amd64", "x86_64");
    }
}
