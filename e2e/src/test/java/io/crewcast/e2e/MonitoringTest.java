package io.crewcast.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.local.Part;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MonitoringTest {
    @Test
    void theDashboardAndTheAlertsNameOnlyMetricsThatAreExported() throws IOException {
        TestSite site = new TestSite(8, Map.of()).withTask("count", 1, 40).withHistory(0.8);
        site.planAndSign();
        site.withTask("extra", 1, 40).playOut(site.recruitAmong(site.workers), offer -> true);
        String queries = Files.readString(Running.HOME.resolve("monitoring/alerts.yml"))
                + Files.readString(Running.HOME.resolve("monitoring/grafana/dashboard.json"));
        Set<String> used = Pattern.compile("crewcast_\\w+")
                .matcher(queries)
                .results()
                .map(match -> match.group())
                .collect(Collectors.toSet());

        assertThat(used).hasSizeGreaterThan(12);
        await().untilAsserted(() -> assertThat(Stream.of(Part.values())
                        .flatMap(part -> Running.fetch(
                                        site.installation.url(part).resolve("/q/metrics"))
                                .lines())
                        .map(line -> line.replaceAll("[{ ].*", ""))
                        .distinct())
                .containsAll(used));
    }

    @Test
    void oneTraceRunsFromTheHttpCallAcrossKafkaToTheOffer() {
        TestSite site = new TestSite(1, Map.of()).withTask("count", 1, 20);
        String round = site.open();
        site.fate(site.workers.get(0), site.checkIn(round, site.workers.get(0)));
        String trace = UUID.randomUUID().toString().replace("-", "");

        Running.attempt(
                site.operator,
                "POST",
                "/rounds/" + round + "/close-check-in",
                "",
                "traceparent",
                "00-" + trace + "-00f067aa0ba902b7-01");

        try (RawKafka kafka = new RawKafka(site.installation)) {
            await().untilAsserted(() -> assertThat(kafka.readAll(Topic.WORKER_NOTICES))
                    .filteredOn(record -> new String(record.value(), UTF_8).contains(round))
                    .extracting(record -> RawKafka.header(record, "traceparent"))
                    .singleElement()
                    .asString()
                    .contains(trace));
        }
    }

    @Test
    void eachLineOfALogIsJson() throws IOException {
        for (Part part : Part.values()) {
            assertThat(Files.readAllLines(Running.process(Running.installation(), part.module())
                            .log()))
                    .isNotEmpty()
                    .allSatisfy(
                            line -> assertThat(Json.read(line, JsonNode.class).has("level"))
                                    .isTrue());
        }
    }
}
