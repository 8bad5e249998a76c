package io.crewcast.online;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Part;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.junit.jupiter.api.Test;

class FloodTest {
    private static final int FLOOD = 15_000;

    @Test
    void aQuietSitePassesAFloodInItsPartitionAndAKillInBetweenLosesAndRepeatsNothing() throws Exception {
        TestSite loud = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String worker = loud.workers.get(0);
        String round = loud.open();
        loud.fate(worker, loud.checkIn(round, worker));
        TestSite quiet = Stream.generate(() -> new TestSite(1, Map.of()))
                .filter(site -> partitionOf(site) == partitionOf(loud))
                .findFirst()
                .orElseThrow()
                .withTask("count", 1, 20);
        String quietRound = quiet.open();
        Child service = Running.process(loud.installation, Part.ONLINE.module());

        try (Connection database = loud.installation.connect(Part.ONLINE.database());
                Statement statement = database.createStatement()) {
            service.close();
            for (int sent = 0; sent < FLOOD; sent += 1000) {
                loud.kafka()
                        .sendTogether(
                                Events.WORKLOAD,
                                loud.id,
                                IntStream.range(0, 1000)
                                        .mapToObj(i ->
                                                new WorkerEvent.WorkloadReport(loud.id, round, worker, i % 2 / 2.0))
                                        .toList());
            }
            quiet.checkIn(quietRound, quiet.workers.get(0));
            service.start();
            await().pollInterval(Duration.ofMillis(10)).until(() -> takenIn(statement, quietRound) == 1);
            service.kill();
            assertThat(takenIn(statement, round)).isLessThan(FLOOD);

            service.start().awaitReady();
            loud.fate(worker, loud.checkIn(round, worker));
            assertThat(List.of(takenIn(statement, round), takenIn(statement, quietRound)))
                    .containsExactly(FLOOD + 2, 1);
        } finally {
            service.start().awaitReady();
        }
    }

    private static int partitionOf(TestSite site) {
        return BuiltInPartitioner.partitionForKey(site.id.getBytes(UTF_8), 12);
    }

    private static int takenIn(Statement statement, String round) throws SQLException {
        try (ResultSet row = statement.executeQuery(
                "select events_applied + events_late + events_rejected from rounds where id = '" + round + "'")) {
            row.next();
            return row.getInt(1);
        }
    }
}
