package io.crewcast.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.EmbeddedBackbone;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RenewalNotice;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One gateway database, as an installation gains a key and then loses it. */
class StoredSecretsTest {
    private static final String KEY = "CREWCAST_ENCRYPTION_KEY";

    @Test
    void secretsWorkWithNoKeyAreEncryptedOnceThereIsOneAndCanBeReplacedIfItIsLost() throws Exception {
        try (Receiver receiver = new Receiver();
                Installation own = Running.start(
                        "secrets", (data, secrets) -> new EmbeddedBackbone(data, secrets, 1), settings(""));
                RawKafka kafka = new RawKafka(own)) {
            Api operator = Running.operator(own);
            Supplier<JsonNode> add = () -> Running.json(Running.attempt(
                    operator,
                    "POST",
                    "/webhooks",
                    Json.write(Map.of("url", receiver.url(), "types", List.of(Events.RENEWAL.name()))),
                    "Idempotency-Key",
                    "once"));
            Runnable announce = () -> kafka.send(
                    Events.RENEWAL, "s", new RenewalNotice("s", "p", RenewalNotice.RenewalStep.SIGNED, null, null));
            JsonNode added = add.get();
            String at = "/webhooks/" + added.required("id").asText();
            JsonNode rotated = operator.post(at + "/rotate");
            announce.run();
            assertSigned(receiver.await(1), added, rotated);
            assertThat(stored(own)).contains("whsec_");
            assertThat(Files.readString(Running.process(own, "gateway").log())).contains("stored in the clear", KEY);

            restart(own, "1".repeat(64));
            await().untilAsserted(() -> assertThat(stored(own)).doesNotContain("whsec_"));
            announce.run();
            assertSigned(awaitMessage(receiver, 2), added, rotated);
            assertThat(add.get()).isEqualTo(added);

            restart(own, "2".repeat(64));
            announce.run();
            operator.await(
                    at + "/deliveries",
                    Running.PATIENCE,
                    page -> page.toString().contains("Restore " + KEY));
            JsonNode fresh = operator.post(at + "/rotate");
            operator.post(at + "/replay");
            assertSigned(awaitMessage(receiver, 3), fresh);
            assertThat(stored(own)).doesNotContain("whsec_");
        }
    }

    /** A restart may send a message twice. */
    private static Receiver.Request awaitMessage(Receiver receiver, int number) {
        await().until(() ->
                receiver.requests.stream().map(Receiver.Request::id).distinct().count() == number);
        return receiver.requests.get(receiver.requests.size() - 1);
    }

    private static void assertSigned(Receiver.Request request, JsonNode... webhooks) throws Exception {
        for (JsonNode webhook : webhooks) {
            new Webhook(webhook.required("secret").asText()).verify(request.body(), request.headers());
        }
    }

    private static void restart(Installation own, String key) throws Exception {
        own.children().stream()
                .filter(child -> child.name().startsWith("gateway"))
                .forEach(Child::close);
        own.launch(
                        Part.GATEWAY,
                        "gateway-" + key.charAt(0),
                        own.url(Part.GATEWAY).getPort(),
                        settings(key))
                .awaitReady();
    }

    private static Map<String, String> settings(String key) {
        Map<String, String> settings = new HashMap<>(Running.SETTINGS);
        settings.put(KEY, key);
        Stream.of(Part.OFFLINE, Part.ONLINE, Part.BEHAVIOUR)
                .forEach(part -> settings.put(part.urlVariable(), StubService.start(part)));
        return settings;
    }

    private static String stored(Installation own) throws Exception {
        try (var database = own.connect(Part.GATEWAY.database());
                var query = database.createStatement();
                var rows = query.executeQuery(
                        "select concat((select json_agg(w) from webhooks w), (select json_agg(r) from idempotent_requests r))")) {
            rows.next();
            return rows.getString(1);
        }
    }
}
