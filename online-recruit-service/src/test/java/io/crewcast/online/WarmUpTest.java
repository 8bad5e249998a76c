package io.crewcast.online;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.events.Topic;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WarmUpTest {

    @Test
    void anInstanceRehearsesOnceItIsReadyLeavesNothingBehindAndCountsFromZero() throws Exception {
        TestSite site = new TestSite(1, Map.of("policy", "ENGAGEMENT")).withTask("count", 1, 20);
        site.open();
        int port = Ports.free();
        try (Child second =
                site.installation.launch(Part.ONLINE, "rehearsing", port, Map.of("CREWCAST_REHEARSALS", "3"))) {
            second.awaitReady();

            await().untilAsserted(
                            () -> assertThat(Files.readString(second.log())).contains("Rehearsed 3 times"));
            assertThat(Running.texts(site.operator.list("/rounds"), "site")).allMatch(id -> id.startsWith("site-"));
            assertThat(site.kafka().readAll(Topic.WORKER_NOTICES))
                    .allMatch(notice -> new String(notice.value(), UTF_8).contains("\"site-"));
            assertThat(Running.fetch(Installation.address(port).resolve("/q/metrics")))
                    .contains(
                            "crewcast_wave_fallbacks_total{cause=\"solver\"} 0.0",
                            "crewcast_wave_fallbacks_total{cause=\"model\"} 0.0",
                            "crewcast_task_rounds_total{covered=\"false\",site=\"" + site.id + "\"} 0.0",
                            "crewcast_dead_letters_total{topic=\"crewcast.worker-events\"} 0.0");
        }
    }
}
