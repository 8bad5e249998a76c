package io.crewcast.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Child;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.cli.local.Ports;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SessionTest {
    private final TestSite site = new TestSite(3, Map.of()).withTask("count", 1, 20);
    private final String worker = site.workers.get(0);

    @Test
    void aCodeWorksOnceAndItsSessionIsThatWorkersAlone() throws Exception {
        JsonNode invitation = site.operator.post("/workers/" + worker + "/invitations");
        String code = invitation.required("code").asText();
        assertThat(invitation.required("url").asText())
                .isEqualTo(site.operator.gateway() + "/console/worker.html#code=" + code);
        assertThat(Invited.statusOf(new Api(site.operator.gateway(), code, true)))
                .as("a code is no token")
                .isEqualTo(401);

        List<HttpResponse<String>> tries = Running.race(6, i -> Invited.redeem(code));
        assertThat(tries).filteredOn(reply -> reply.statusCode() == 201).hasSize(1);
        Api phone = Invited.with(tries.stream()
                .filter(reply -> reply.statusCode() == 201)
                .findFirst()
                .orElseThrow());

        assertThat(phone.get("/me").required("id").asText()).isEqualTo(worker);
        String round = site.open();
        phone.send(List.of(Api.event(Events.CHECK_IN, new WorkerEvent.CheckIn(site.id, round, worker, null, null))));
        site.await(round, state -> !state.required("attendees").isEmpty());
        assertThat(Running.attempt(phone, "GET", "/sites", "").statusCode()).isEqualTo(403);
        assertThat(Invited.statusOf(Invited.with(Invited.redeem(
                        phone.post("/me/invitations").required("code").asText()))))
                .isEqualTo(200);
        assertThat(Running.attempt(site.phone(worker), "POST", "/me/invitations", "")
                        .statusCode())
                .as("with a JWT")
                .isEqualTo(409);
        for (String secret : List.of(code, phone.token())) {
            assertThat(PrivacyTest.tablesHolding(site.installation, secret)).isEmpty();
            assertThat(PrivacyTest.logsHolding(site.installation, secret)).isEmpty();
        }
    }

    @Test
    void aLostReplyCanBeAskedForAgainOnlyWithTheSameKey() {
        String code = Invited.code(site, worker);
        Invited.with(Invited.redeem(code, "Idempotency-Key", "first"));
        assertThat(Invited.statusOf(Invited.with(Invited.redeem(code, "Idempotency-Key", "first"))))
                .isEqualTo(200);
        assertThat(Invited.redeem(code, "Idempotency-Key", "second").statusCode())
                .isIn(401, 429);
        assertThat(Invited.redeem(code).statusCode()).isIn(401, 429);
    }

    @Test
    void guessingIsLimitedAndKeepsNobodyElseOut() {
        String code = Invited.code(site, worker);
        assertThat(Running.race(25, i -> Invited.redeem("guess-" + i).statusCode()))
                .contains(429)
                .isSubsetOf(401, 429);
        assertThat(Invited.redeem(code).statusCode()).isEqualTo(201);
    }

    @Test
    void anInvitationExpiresAndASessionLastsWhileItIsUsed() throws Exception {
        Api used = Invited.signIn(site, worker);
        Api unused = Invited.signIn(site, worker);
        String code = Invited.code(site, worker);

        letDaysPass(20);
        assertThat(Invited.redeem(code).statusCode()).isIn(401, 429);
        assertThat(Invited.statusOf(used)).isEqualTo(200);
        letDaysPass(20);

        assertThat(Invited.statusOf(unused)).isEqualTo(401);
        await().during(Duration.ofMillis(1500)).until(() -> Invited.statusOf(used) == 200);
    }

    @Test
    void signingOutEndsTheSessionItsStreamAndUnusedCodesOnEveryGateway() throws Exception {
        int port = Ports.free();
        try (Child replica = site.installation.launch(
                Part.GATEWAY,
                "second-gateway",
                port,
                Map.of("CREWCAST_STREAM_HEARTBEAT", "PT10M", "CREWCAST_PUBLIC_URL", "https://crew.example/"))) {
            Api phone = Invited.signIn(site, worker);
            Api other = Invited.signIn(site, site.workers.get(1));
            replica.awaitReady();
            JsonNode unused = new Api(Installation.address(port), site.operator.token(), true)
                    .post("/workers/" + worker + "/invitations");
            assertThat(unused.required("url").asText()).startsWith("https://crew.example/console/worker.html#code=");
            Api there = new Api(Installation.address(port), phone.token(), true);
            assertThat(there.get("/me").required("id").asText()).isEqualTo(worker);
            Stream<String> stream = HttpClient.newHttpClient()
                    .send(there.request("/me/stream").build(), HttpResponse.BodyHandlers.ofLines())
                    .body();
            CompletableFuture<Long> ended = CompletableFuture.supplyAsync(stream::count);

            site.operator.delete("/workers/" + worker + "/sessions");

            assertThat(Invited.statusOf(phone)).isEqualTo(401);
            await().until(() -> Invited.statusOf(there) == 401 && ended.isDone());
            assertThat(Invited.redeem(unused.required("code").asText()).statusCode())
                    .isIn(401, 429);
            assertThat(Invited.statusOf(other)).isEqualTo(200);
            other.delete("/me/session");
            assertThat(Invited.statusOf(other)).isEqualTo(401);
        }
    }

    @Test
    void aSessionEndsForGoodWhenItsWorkerLeavesIsDeletedOrIsErased() {
        List<Api> phones =
                site.workers.stream().map(each -> Invited.signIn(site, each)).toList();
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        site.patch("/workers/" + worker, Map.of("left", today.plusDays(1)));
        assertThat(Invited.statusOf(Invited.signIn(site, worker)))
                .as("until its last day is over")
                .isEqualTo(200);

        site.patch("/workers/" + worker, Map.of("left", today.minusDays(1)));
        assertThat(Running.attempt(site.operator, "POST", "/workers/" + worker + "/invitations", "")
                        .statusCode())
                .isEqualTo(409);
        site.operator.delete("/workers/" + site.workers.get(1));
        site.operator.delete("/workers/" + site.workers.get(2) + "/personal-data");
        site.workers.forEach(each -> site.withWorker(each, Map.of("sites", List.of(site.id))));

        assertThat(site.operator.post(site.path("/invitations")).required("items"))
                .hasSize(3);
        await().until(() -> phones.stream().allMatch(phone -> Invited.statusOf(phone) == 401));
    }

    @Test
    void theLinkThatUpPrintsSignsItsOperatorInOnce() {
        String code = site.installation.signInCode().orElseThrow();
        assertThat(Invited.with(Invited.redeem(code))
                        .get(site.path(""))
                        .required("id")
                        .asText())
                .isEqualTo(site.id);
        assertThat(Invited.redeem(code).statusCode()).isIn(401, 429);
    }

    private void letDaysPass(int days) throws Exception {
        try (Connection database = site.installation.connect("gateway");
                PreparedStatement update = database.prepareStatement(
                        "update credentials set expires_at = expires_at - make_interval(days => ?) where worker = ?")) {
            update.setInt(1, days);
            update.setString(2, worker);
            update.execute();
        }
    }
}
