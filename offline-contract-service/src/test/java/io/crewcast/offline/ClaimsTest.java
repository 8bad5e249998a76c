package io.crewcast.offline;

import static io.crewcast.testkit.Running.assertProblem;
import static io.crewcast.testkit.Running.attempt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Importer;
import io.crewcast.platform.tables.ReadOptions;
import io.crewcast.platform.tables.TableReader;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An import is held up in the middle of its writing, by a row of its own that the test has locked. */
class ClaimsTest {
    private static final String FIRST_ROUND = "2026-02-28T18:00Z";

    @TempDir
    Path folder;

    @Test
    void anImportHoldsUpOnlyItsOwnSiteAndThoseWhoWaitTakeNoConnection() throws Exception {
        TestSite busy = new TestSite(3, Map.of()).withTask("a", 1, 60).withHistory(1);
        TestSite other = new TestSite(8, Map.of()).withTask("a", 1, 60);
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Connection blocker = lockHistory(busy)) {
            Future<JsonNode> importing = threads.submit(() -> busy.importTable(
                    "history",
                    "round_start,site,worker,workload\n" + FIRST_ROUND + "," + busy.id + "," + busy.workers.get(0)
                            + ",3\n"));
            awaitBlocked(blocker);
            List<Future<TestSite>> edits = IntStream.range(0, 20)
                    .mapToObj(i -> threads.submit(() -> busy.withTask("t" + i, 1, 60)))
                    .toList();

            String worker = other.withHistory(0.8)
                    .withSettings(Map.of("maxWaves", 2))
                    .planAndSign()
                    .get(0);
            other.phone(worker)
                    .post(
                            "/me/days-off",
                            Map.of("from", LocalDate.now(ZoneOffset.UTC).plusDays(3)));
            assertThat(attempt(busy.operator, "GET", busy.path("/tasks"), "").statusCode())
                    .isEqualTo(200);
            assertThat(importing).isNotDone();
            assertThat(edits).noneMatch(Future::isDone);

            blocker.rollback();
            assertThat(importing.get().requiredAt("/tables/0/changed").asInt()).isOne();
            for (Future<TestSite> edit : edits) {
                edit.get();
            }
            assertThat(busy.operator.list(busy.path("/tasks"))).hasSize(21);
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void anImportThatHasWaitedKeepsADayOffThatWasGivenAfterItsReading() throws Exception {
        TestSite site = new TestSite(3, Map.of()).withTask("a", 1, 60).withHistory(1);
        String worker = site.workers.get(0);
        String row = "round_start,site,worker,workload\n" + FIRST_ROUND + "," + site.id + "," + worker + ",3\n";
        LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(3);
        Files.writeString(folder.resolve("history.csv"), row);
        Files.writeString(folder.resolve("workers.csv"), "worker,cost\n" + worker + ",7\n");
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Connection blocker = lockHistory(site)) {
            Future<JsonNode> first = threads.submit(() -> site.importTable("history", row));
            awaitBlocked(blocker);
            Future<JsonNode> second =
                    threads.submit(() -> Importer.load(site.operator, folder, ReadOptions.DETECT, false, step -> {}));
            site.operator.await(
                    "/imports",
                    Running.PATIENCE,
                    imports -> imports.required("running").size() == 2);

            site.phone(worker).post("/me/days-off", Map.of("from", day));
            blocker.rollback();
            first.get();
            second.get();
        } finally {
            threads.shutdownNow();
        }

        JsonNode stored = site.operator.get("/workers/" + worker);
        assertThat(List.of(
                        stored.required("cost").asText(),
                        stored.requiredAt("/daysOff/0").asText()))
                .containsExactly("7.0", day.toString());
    }

    @Test
    void exportsThatBringTheSameNewWorkerAtOnceEachGiveItTheirSite() {
        Running.race(
                4,
                i -> Running.operator()
                        .post(
                                "/imports/history?site=at-once-" + i,
                                "text/csv",
                                HttpRequest.BodyPublishers.ofString(
                                        "user,time\nat-once,2026-03-16 09:00\nat-once,2026-03-17 09:00\n")));

        assertThat(Running.operator().get("/workers/at-once").required("sites")).hasSize(4);
    }

    @Test
    void aFileOverTheRowLimitIsRefusedWithNothingWritten() {
        assertThatThrownBy(() -> Running.operator()
                        .post(
                                "/imports/workers",
                                "text/csv",
                                HttpRequest.BodyPublishers.ofString(
                                        "worker\n" + "too-many\n".repeat(TableReader.MOST_ROWS))))
                .hasMessageContaining("more than 3000000 rows");
        assertProblem(attempt(Running.operator(), "GET", "/workers/too-many", ""), 404, "worker");
    }

    private static Connection lockHistory(TestSite site) throws Exception {
        Connection blocker = site.installation.connect("offline");
        blocker.setAutoCommit(false);
        try (var lock = blocker.prepareStatement("select from history where site = ? for update")) {
            lock.setString(1, site.id);
            lock.execute();
        }
        return blocker;
    }

    private static void awaitBlocked(Connection blocker) {
        await().until(() -> {
            try (Statement statement = blocker.createStatement();
                    ResultSet waiting = statement.executeQuery(
                            "select from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))")) {
                return waiting.next();
            }
        });
    }
}
