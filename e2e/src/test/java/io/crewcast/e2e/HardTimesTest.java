package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.testkit.Running;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An installation with little memory, which is sent too much. */
@InALane
class HardTimesTest {
    private static final int MEGABYTE = 1 << 20;
    private static Installation installation;

    @BeforeAll
    static void start() {
        installation = Running.start(
                "hard-times",
                (data, secrets) -> new EmbeddedBackbone(data, secrets, 1),
                Map.of("_JAVA_OPTIONS", "-Xmx192m"));
    }

    @AfterEach
    void startWhateverDied() throws Exception {
        for (Child child : installation.children()) {
            child.start().awaitReady();
        }
    }

    @AfterAll
    static void stop() {
        installation.close();
    }

    static Stream<Arguments> excesses() {
        return Stream.of(
                excess(
                        "/solve/assignment",
                        "application/json",
                        () -> list("{\"items\":", "{}", 60).concat("}").getBytes(UTF_8)),
                excess(
                        "/solve/contracts",
                        "application/json",
                        () -> list("{\"workers\":", "{}", 5).concat("}").getBytes(UTF_8)),
                excess("/events", "application/json", () -> list("", "{}", 1).getBytes(UTF_8)),
                excess("/events", "application/json", () -> list("", "{}", 100).getBytes(UTF_8)),
                excess(
                        "/acceptance",
                        "application/json",
                        () -> list("{\"queries\":", "{}", 8).concat("}").getBytes(UTF_8)),
                excess("/imports/workers", "text/csv", () -> ("worker\n" + "x".repeat(100 * MEGABYTE)).getBytes(UTF_8)),
                excess("/imports/workers", "text/csv", () -> ("worker" + ",".repeat(50 * MEGABYTE)).getBytes(UTF_8)),
                excess("/imports/workers", "application/octet-stream", HardTimesTest::workbookThatUnpacksToAGigabyte));
    }

    @ParameterizedTest(name = "[{index}] {0}")
    @MethodSource("excesses")
    void tooMuchFromManyCallersAtOnceIsRefusedAndEveryServiceLives(String path, String type, Supplier<byte[]> content) {
        byte[] body = content.get();
        Api operator = Running.operator(installation);

        List<CompletableFuture<HttpResponse<String>>> replies = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> Api.exchange(operator.request(path)
                                .header("Content-Type", type)
                                .POST(HttpRequest.BodyPublishers.ofByteArray(body))),
                        work -> new Thread(work).start()))
                .limit(4)
                .toList();

        assertThat(replies.stream().map(CompletableFuture::join)).allSatisfy(reply -> {
            assertThat(reply.statusCode()).as(reply.body()).isIn(400, 413, 422, 429);
            assertThat(Running.json(reply).get("detail").asText()).hasSizeBetween(10, 2000);
        });
        assertThat(installation.children())
                .filteredOn(child -> !child.isAlive())
                .extracting(Child::name)
                .isEmpty();
    }

    private static Arguments excess(String path, String type, Supplier<byte[]> content) {
        return Arguments.of(path, type, content);
    }

    /** Just under so many megabytes. */
    private static String list(String opening, String entry, int megabytes) {
        return opening + "[" + (entry + ",").repeat((megabytes * MEGABYTE - 100) / (entry.length() + 1)) + entry + "]";
    }

    private static byte[] workbookThatUnpacksToAGigabyte() {
        var packed = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(packed)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] strings = "<si><t>abcd</t></si>".repeat(MEGABYTE / 20).getBytes(UTF_8);
            for (int megabyte = 0; megabyte < 1100; megabyte++) {
                zip.write(strings);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
