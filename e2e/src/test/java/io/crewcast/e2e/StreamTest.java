package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StreamTest {
    private record Sent(String id, String state) {}

    @Test
    void aStreamResumesOnAnotherGatewayWithNoGapAndNoRepeat() throws Exception {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        Api phone = site.phone(site.workers.get(0));
        int port = Ports.free();
        try (Child replica = site.installation.launch(Part.GATEWAY, "gateway-2", port, Running.SETTINGS)) {
            String round;
            Sent offered;
            try (Stream<String> lines = listen(phone.request("/me/stream"))) {
                round = site.recruitAmong(site.workers);
                offered = next(lines.iterator());
            }
            assertThat(offered.state()).isEqualTo("OPEN");
            site.playOut(round, offer -> true);

            replica.awaitReady();
            try (Stream<String> lines = listen(new Api(Installation.address(port), phone.token(), true)
                    .request("/me/stream")
                    .header("Last-Event-ID", offered.id()))) {
                Iterator<String> resumed = lines.iterator();
                assertThat(Stream.generate(() -> next(resumed).state()).limit(3))
                        .containsExactly("ACCEPTED", "ASSIGNED", "PAID");
                assertThat(Stream.generate(resumed::next)
                                .filter(line -> line.startsWith("event:"))
                                .findFirst())
                        .contains("event: heartbeat");
            }
        }
    }

    private static Stream<String> listen(HttpRequest.Builder request) throws Exception {
        HttpResponse<Stream<String>> reply = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request.build(), HttpResponse.BodyHandlers.ofLines());
        assertThat(reply.headers().firstValue("Content-Type")).contains("text/event-stream");
        return reply.body();
    }

    /** Heartbeats keep the lines coming, so their number bounds the wait. */
    private static Sent next(Iterator<String> lines) {
        String id = null;
        for (int read = 0; read < 300; read++) {
            String line = lines.next();
            if (line.startsWith("id: ")) {
                id = line.substring(4);
            } else if (line.startsWith("data: ") && line.contains("\"state\"")) {
                return new Sent(
                        id,
                        Json.read(line.substring(6), JsonNode.class)
                                .get("state")
                                .asText());
            }
        }
        throw new AssertionError("No event came");
    }
}
