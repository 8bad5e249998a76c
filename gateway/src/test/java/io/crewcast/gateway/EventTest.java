package io.crewcast.gateway;

import static io.crewcast.testkit.Running.attempt;
import static io.crewcast.testkit.Running.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.cli.client.Api;
import io.crewcast.engine.core.Money;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.AssignmentNotice.AssignmentState;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class EventTest {

    @Test
    void anAcknowledgedEventIsOnKafkaUnderItsSiteWithItsOwnId() {
        var checkIn = new WorkerEvent.CheckIn("quay", "r", "early", null, 0.5);
        Map<String, Object> event = Api.event(Events.CHECK_IN, checkIn);
        Alone.GATEWAY.client("worker", "early").send(List.of(event));

        assertThat(Alone.KAFKA.readAll(Topic.WORKER_EVENTS))
                .filteredOn(record -> new String(record.key(), UTF_8).equals("quay"))
                .singleElement()
                .satisfies(record -> {
                    assertThat(RawKafka.header(record, "ce_id")).isEqualTo(event.get("id"));
                    assertThat(RawKafka.header(record, "ce_source")).isEqualTo(event.get("source"));
                    assertThat(Json.read(record.value(), WorkerEvent.CheckIn.class))
                            .isEqualTo(checkIn);
                });
    }

    @Test
    void whatIsPastALimitIsRefusedByName() {
        Api phone = Alone.GATEWAY.client("worker", "hasty");
        assertThat(attempt(phone, "POST", "/events", " ".repeat(2 << 20)).body())
                .contains("too-large", "1 MB");
        assertThat(attempt(phone, "POST", "/events", Json.write(Collections.nCopies(1001, 0)))
                        .body())
                .contains("too-large", "1000");
        assertThat(attempt(phone, "POST", "/events", "[".repeat(5000)).body()).contains("invalid-input", "nesting");

        var event = Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn("s", "r", "hasty", null, null));
        HttpResponse<String> flood = attempt(phone, "POST", "/events", Json.write(Collections.nCopies(500, event)));
        assertThat(flood.statusCode()).isEqualTo(429);
        assertThat(flood.headers().firstValue("Retry-After")).isPresent();
    }

    @Test
    @Timeout(90)
    void aNoticeReachesItsOwnWorkersStreamOnceAndAMalformedOneTheDeadLetters() throws Exception {
        Alone.KAFKA.send(Events.ASSIGNMENT, "listener", "first", notice("listener", AssignmentState.ASSIGNED));
        Alone.KAFKA.send(Events.ASSIGNMENT, "listener", "first", notice("listener", AssignmentState.ASSIGNED));
        Alone.KAFKA.send(Events.ASSIGNMENT, "other", notice("other", AssignmentState.NO_SHOW));
        Alone.KAFKA.send(Events.ASSIGNMENT, "listener", "{".getBytes(UTF_8));
        Alone.KAFKA.send(Events.ASSIGNMENT, "listener", notice("listener", AssignmentState.PAID));

        HttpRequest listen = Alone.GATEWAY
                .client("worker", "listener")
                .request("/me/stream")
                .header("Last-Event-ID", "0")
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(listen, HttpResponse.BodyHandlers.ofLines())
                .body()) {
            assertThat(lines.filter(line -> line.contains("\"state\""))
                            .limit(2)
                            .map(line -> Json.read(line.substring("data: ".length()), AssignmentNotice.class)
                                    .state()))
                    .containsExactly(AssignmentState.ASSIGNED, AssignmentState.PAID);
        }
        assertThat(texts(Alone.OPERATOR.list("/dead-letters"), "reason"))
                .singleElement()
                .asString()
                .startsWith("JSON cannot be read");
    }

    private static AssignmentNotice notice(String worker, AssignmentState state) {
        return new AssignmentNotice(
                "s",
                "r",
                worker,
                null,
                state,
                List.of(),
                Money.ZERO,
                "USD",
                Instant.EPOCH,
                Instant.EPOCH,
                Instant.EPOCH);
    }
}
