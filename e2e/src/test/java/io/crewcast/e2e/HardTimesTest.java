package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.DataFolder;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An installation with little memory, which is sent too much, and then loses its database. */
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

    @Test
    void kafkaBringsARestoredDatabaseUpToDate() throws Exception {
        TestSite site = new TestSite(installation, 6, Map.of("offerSeconds", 600)).withTask("count", 2, 40);
        site.playOut(site.recruitAmong(site.workers), offer -> true);
        String round = site.open();
        site.fate(site.workers.get(0), site.checkIn(round, site.workers.get(0)));
        Path cluster = Running.folder("hard-times").folder("postgres").resolve("data");
        Path backup = cluster.resolveSibling("backup");
        Child postgres = Running.process(installation, "postgres");
        postgres.close();
        Running.output("cp", "-a", cluster.toString(), backup.toString());
        postgres.start().awaitReady();

        site.workers.stream().skip(1).forEach(worker -> site.checkIn(round, worker));
        site.operator.post("/rounds/" + round + "/close-check-in");
        JsonNode settled = site.playOut(round, offer -> true);
        List<String> paid = ledger(site);

        List<Child> services = Stream.of(Part.values())
                .map(part -> Running.process(installation, part.module()))
                .toList();
        services.forEach(Child::close);
        postgres.close();
        DataFolder.deleteTree(cluster);
        Files.move(backup, cluster);
        forgetOffsets();
        postgres.start().awaitReady();
        for (Child service : services) {
            service.start();
        }
        for (Child service : services) {
            service.awaitReady();
        }

        assertThat(site.awaitPhase(round, "SETTLED").get("events")).isEqualTo(settled.get("events"));
        assertThat(ledger(site)).hasSize(4).containsExactlyInAnyOrderElementsOf(paid);
    }

    private static void forgetOffsets() throws Exception {
        try (Admin admin =
                Admin.create(Map.of("bootstrap.servers", installation.backbone().bootstrapServers()))) {
            await().ignoreExceptions().until(() -> {
                List<String> groups = admin.listGroups().all().get().stream()
                        .map(group -> group.groupId())
                        .toList();
                admin.deleteConsumerGroups(groups).all().get();
                return groups.isEmpty();
            });
        }
    }

    private static List<String> ledger(TestSite site) {
        return site.operator.list("/payments?site=" + site.id).stream()
                .map(line -> line.get("round") + " " + line.get("worker") + " " + line.get("amount"))
                .toList();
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
