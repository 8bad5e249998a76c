package io.crewcast.online;

import static io.crewcast.testkit.Running.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpenRoundChangesTest {

    @Test
    void aNewAddressReachesWhoeverHasTheWorkOrAnOfferOfIt() {
        TestSite site = Crew.contracted(2, Map.of()).withTask("count", 2, 40);
        String round = site.recruitAmong(site.workers);
        site.awaitOffers(round);

        site.kafka()
                .send(
                        Events.TASK,
                        Keys.task(site.id, "count"),
                        Map.of(
                                "site",
                                site.id,
                                "id",
                                "count",
                                "qualityTarget",
                                5,
                                "budget",
                                40,
                                "address",
                                "2 Quay Street"));

        List<JsonNode> told = Crew.awaitEvents(site, Events.DIRECTIONS, 2);
        assertThat(texts(told, "worker")).containsExactlyInAnyOrderElementsOf(site.workers);
        assertThat(texts(told, "tasks/0/address")).containsOnly("2 Quay Street");
        assertThat(texts(site.phone(site.workers.get(0)).list("/me/assignments"), "tasks/0/address"))
                .containsExactly("2 Quay Street");
        assertThat(texts(site.phone(site.workers.get(1)).list("/me/offers"), "tasks/0/address"))
                .containsExactly("2 Quay Street");
        assertThat(Crew.awaitEvents(site, Events.OFFER, 1))
                .as("no offer is sent again")
                .hasSize(1);
        assertThat(site.playOut(round, offer -> true)
                        .requiredAt("/tasks/0/qualityTarget")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aWithdrawalBeforeTheCutOffShowsInTheRound() {
        TestSite site = Crew.contracted(Map.of());
        String worker = site.workers.get(0);
        String round = site.open();
        site.checkIn(round, worker);

        site.fate(worker, site.send(Events.WITHDRAWAL, new WorkerEvent.DropOut(site.id, round, worker)));

        JsonNode withdrawn = site.operator.get("/rounds/" + round).required("withdrawn");
        assertThat(texts(withdrawn, "worker")).containsExactly(worker);
        assertThat(texts(withdrawn, "jobs/0/task")).containsExactly("count");
    }

    @Test
    void aScheduledRoundThatWasOpenedEarlyAndCancelledDoesNotOpenAgain() {
        TestSite site = Crew.contracted(Map.of());
        Instant start = Instant.now().plus(Duration.ofMinutes(20)).truncatedTo(ChronoUnit.MINUTES);
        String early = site.open(Map.of("startsAt", start));
        site.operator.post("/rounds/" + early + "/cancel");
        site.awaitPhase(early, "CANCELLED");
        Instant next = start.plus(Duration.ofMinutes(1));

        site.withSettings(Map.of(
                "checkInMinutes",
                30,
                "schedule",
                Stream.of(start, next)
                        .map(time -> time.atOffset(ZoneOffset.UTC).getMinute() + " * * * *")
                        .collect(Collectors.joining(";"))));

        JsonNode rounds = site.operator.await(
                site.path("/rounds"),
                Running.PATIENCE,
                page -> page.required("items").size() > 1);
        assertThat(texts(rounds.required("items"), "startsAt")).containsExactly(next.toString(), start.toString());
        site.withSettings(Map.of());
        site.operator.post("/rounds/" + rounds.requiredAt("/items/0/id").asText() + "/cancel");
    }
}
