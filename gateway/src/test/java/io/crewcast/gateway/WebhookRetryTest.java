package io.crewcast.gateway;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import io.crewcast.cli.client.Api;
import io.crewcast.engine.round.Phase;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.ShortfallNotice;
import io.crewcast.testkit.OwnCertificate;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Days of retries on a clock that is moved, and receivers that speak HTTPS. */
class WebhookRetryTest {
    private static final Api OPERATOR = Alone.OPERATOR;

    /** As docs/webhooks.md gives it. */
    private static final List<Duration> SCHEDULE = Stream.of(
                    "5S", "30S", "5M", "30M", "2H", "5H", "10H", "14H", "20H", "24H")
            .map(time -> Duration.parse("PT" + time))
            .toList();

    @AfterEach
    void leaveNothingBehind() {
        texts(OPERATOR.list("/webhooks"), "id").forEach(id -> OPERATOR.delete("/webhooks/" + id));
        Alone.CLOCK.reset();
    }

    @Test
    void aDeliveryIsTriedOnTheManualsScheduleUntilItHasFailedAndAReplayStillBringsIt() {
        try (Receiver receiver = new Receiver().answering(503)) {
            String webhook = pathOf(add(receiver));
            sendAnEvent();

            Instant due = Instant.MIN;
            for (int tries = 1; tries <= SCHEDULE.size(); tries++) {
                JsonNode page = awaitTries(webhook, tries);
                JsonNode delivery = page.requiredAt("/items/0");
                Instant tried = time(delivery, "/attempts/" + (tries - 1) + "/at");
                assertThat(tried).as("try %d waits until it is due", tries).isAfterOrEqualTo(due);
                assertThat(delivery.required("state").asText()).isEqualTo("PENDING");

                // The wait began at some time between the try and this reply.
                Duration wait = SCHEDULE.get(tries - 1);
                due = time(delivery, "/nextAttemptAt");
                assertThat(due)
                        .as("after try %d", tries)
                        .isBetween(
                                tried.plus(wait),
                                time(page, "/serverTime").plus(wait).plus(wait.dividedBy(5)));
                Alone.CLOCK.moveTo(due);
            }

            JsonNode failed = awaitTries(webhook, SCHEDULE.size() + 1).requiredAt("/items/0");
            assertThat(failed.required("state").asText()).isEqualTo("FAILED");
            assertThat(failed.required("nextAttemptAt").isNull()).isTrue();
            assertThat(texts(failed.required("attempts"), "status")).containsOnly("503");
            assertThat(OPERATOR.get(webhook).required("failed").asInt()).isEqualTo(1);

            receiver.answering(204);
            OPERATOR.post(webhook + "/replay");
            assertThat(awaitTries(webhook, SCHEDULE.size() + 2)
                            .requiredAt("/items/0/state")
                            .asText())
                    .isEqualTo("DELIVERED");
            assertThat(receiver.requests)
                    .hasSize(SCHEDULE.size() + 2)
                    .extracting(Receiver.Request::id)
                    .containsOnly(failed.required("id").asText());
        }
    }

    @Test
    void anHttpsReceiverIsTriedAgainAndGetsASignedDelivery() throws Exception {
        try (Receiver receiver = new Receiver(Alone.TRUSTED).answering(500)) {
            JsonNode added = add(receiver);
            String webhook = pathOf(added);
            sendAnEvent();
            Receiver.Request first = receiver.await(1);
            receiver.answering(200);
            retryNow(webhook);

            JsonNode delivery = OPERATOR.await(
                            webhook + "/deliveries?state=DELIVERED",
                            Running.PATIENCE,
                            page -> !page.required("items").isEmpty())
                    .requiredAt("/items/0");

            assertThat(added.required("url").asText()).startsWith("https://");
            assertThat(texts(delivery.required("attempts"), "status"))
                    .startsWith("500")
                    .endsWith("200");
            Receiver.Request last = receiver.await(delivery.required("attempts").size());
            assertThat(last.id()).isEqualTo(first.id());
            new Webhook(added.required("secret").asText()).verify(last.body(), last.headers());
        }
    }

    @Test
    void aReceiverWhoseCertificateIsUnknownOrForAnotherHostIsSentNothing() {
        try (Receiver unknown = new Receiver(OwnCertificate.forLoopback());
                Receiver misnamed = new Receiver(Alone.TRUSTED_FOR_ANOTHER_HOST)) {
            List<String> webhooks = List.of(pathOf(add(unknown)), pathOf(add(misnamed)));
            sendAnEvent();
            retryNow(webhooks.get(0));

            for (String webhook : webhooks) {
                JsonNode delivery = awaitTries(webhook, 2).requiredAt("/items/0");
                assertThat(delivery.required("state").asText()).isEqualTo("PENDING");
                assertThat(texts(delivery.required("attempts"), "error"))
                        .containsOnly("TLS failed. Check the receiver's certificate.");
            }
            assertThat(unknown.requests).isEmpty();
            assertThat(misnamed.requests).isEmpty();
        }
    }

    private static JsonNode add(Receiver receiver) {
        return OPERATOR.post("/webhooks", Map.of("url", receiver.url(), "types", List.of(Events.SHORTFALL.name())));
    }

    private static String pathOf(JsonNode webhook) {
        return "/webhooks/" + webhook.required("id").asText();
    }

    private static void sendAnEvent() {
        Alone.KAFKA.send(
                Events.SHORTFALL,
                "s",
                new ShortfallNotice("s", "r", Phase.WORKING, Instant.EPOCH, Map.of("count", 1.0)));
    }

    /** Skips the first wait. */
    private static void retryNow(String webhook) {
        Alone.CLOCK.moveTo(time(awaitTries(webhook, 1), "/serverTime").plus(SCHEDULE.get(0)));
    }

    /** Returns the page that holds the webhook's one delivery. */
    private static JsonNode awaitTries(String webhook, int tries) {
        return OPERATOR.await(
                webhook + "/deliveries",
                Running.PATIENCE,
                page -> Running.find(page, "/items/0/attempts/" + (tries - 1)).isPresent());
    }

    private static Instant time(JsonNode node, String pointer) {
        return Instant.parse(node.requiredAt(pointer).asText());
    }
}
