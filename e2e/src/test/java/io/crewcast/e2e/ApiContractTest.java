package io.crewcast.e2e;

import static io.crewcast.e2e.ApiSchemas.assertConforms;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import io.crewcast.testkit.RawKafka;
import io.crewcast.testkit.Receiver;
import io.crewcast.testkit.Running;
import io.crewcast.testkit.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The committed API documents, against the code and against real traffic. {@code -Dupdate} rewrites them, but only to add. */
class ApiContractTest {
    /** A pooled contract's task is null, and so may that of a pin in a roster be. Only a site that asks for such a crew shows that. */
    private static final Pattern TASK_OF_A_CONTRACT = Pattern.compile(
            "/components/schemas/((Planned|Signed)?Contract|Pin)/(properties/task/type = \"string\"|required = \"task\")");

    /** The same goes for the contract of a single booking. */
    private static final String CONTRACT_OF_A_ROUND =
            "/components/schemas/ComingRound/properties/contract/type = \"string\"";

    private static final Receiver RECEIVER = new Receiver();
    private static TestSite site;
    private static Map<String, String> ids;

    @BeforeAll
    static void playARound() {
        site = new TestSite(11, Map.of("crew", "POOLED"))
                .withTask("count", 1, 40)
                .withHistory(0.8);
        site.planAndSign();
        site.operator.post(
                site.path("/bid-schedule"),
                Map.of(
                        "guarantee",
                        Map.of("type", "JOINT", "confidence", 0.5),
                        "rounds",
                        List.of("2026-04-01T10:00:00Z")));
        String round = site.withTask("extra", 1, 40).recruitAmong(site.workers.subList(0, 10));
        String worker = site.playOut(round, offer -> true)
                .get("assignments")
                .valueStream()
                .filter(work -> work.hasNonNull("offer"))
                .findFirst()
                .orElseThrow()
                .get("worker")
                .asText();
        String cancelled = site.open();
        String event = site.send(Events.WORKLOAD, new WorkerEvent.WorkloadReport(site.id, cancelled, worker, 0.2));
        site.checkIn(cancelled, worker);
        site.send(Events.WITHDRAWAL, new WorkerEvent.DropOut(site.id, cancelled, worker));
        site.operator.post("/rounds/" + cancelled + "/cancel");
        String again = site.open(Map.of(
                "startsAt",
                site.awaitPhase(cancelled, "CANCELLED").required("startsAt").asText()));
        site.operator.post("/rounds/" + again + "/cancel");
        site.awaitPhase(site.recruitAmong(List.of()), "SETTLED");
        ids = new HashMap<>(Map.of("site", site.id, "task", "count", "round", round, "worker", worker, "id", event));
        ids.put("webhook", idOf(site.operator.post("/webhooks", Map.of("url", RECEIVER.url()))));
        reviewPayAndRenew(round);
        mendAComingRound(worker);
    }

    private static void mendAComingRound(String worker) {
        site.patch(site.path(""), Map.of("openShiftDays", 7));
        site.withTask("count", 9, 400).patch(site.path("/tasks/count"), Map.of("address", "2 Quay Street"));
        List<JsonNode> rounds = site.operator.list(site.path("/roster"));
        ids.put("startsAt", rounds.get(3).required("startsAt").asText());
        site.operator.delete(
                "/bookings/" + rounds.get(3).requiredAt("/bookings/0/id").asText());
        String booking = "/me/bookings/"
                + new RoundId(
                                site.id,
                                Instant.parse(rounds.get(4).required("startsAt").asText()))
                        .bookingOf(worker);
        Running.attempt(site.phone(worker), "POST", booking + "/give-up", "");
        site.operator.post(
                site.path("/bookings"),
                Map.of(
                        "worker",
                        worker,
                        "startsAt",
                        rounds.get(4).required("startsAt").asText()));
        site.patch(
                "/workers/" + worker,
                Map.of(
                        "daysOff",
                        List.of(rounds.get(4).required("localStartsAt").asText().substring(0, 10))));
        site.operator.await(
                site.path("/risk"),
                Running.PATIENCE,
                risk -> risk.required("alert").asText().contains("at risk"));
    }

    private static void reviewPayAndRenew(String round) {
        String absent = site.workers.get(10);
        site.fate(
                absent,
                site.send(Events.DISPUTE, new WorkerEvent.Dispute(site.id, round, absent, "I was there.", null)));
        ids.put("review", idOf(site.operator.list("/reviews?site=" + site.id).get(0)));
        site.operator.post("/reviews/" + ids.get("review") + "/approve");
        ids.put(
                "run",
                idOf(site.operator.post(
                        "/pay-runs", Map.of("site", site.id, "from", "2026-03-01", "to", "2026-03-31"))));
        ids.put("plan", idOf(site.operator.post(site.path("/renewals"))));
        site.operator.await("/plans/" + ids.get("plan"), Running.PATIENCE, job -> job.hasNonNull("result"));
        site.operator.post("/plans/" + ids.get("plan") + "/sign");

        site.patch(
                "/workers/"
                        + site.operator
                                .list(site.path("/contracts"))
                                .get(0)
                                .required("worker")
                                .asText(),
                Map.of("daysOff", List.of(LocalDate.now(ZoneOffset.UTC).plusDays(2))));
    }

    @AfterAll
    static void removeTheWebhook() {
        site.operator.delete("/webhooks/" + ids.get("webhook"));
        RECEIVER.close();
    }

    private static String idOf(JsonNode thing) {
        return thing.required("id").asText();
    }

    @Test
    void eachRouteThatReadsAnswersAsTheOpenApiDocumentSays() throws IOException {
        JsonNode document = committed(
                "openapi.json",
                Json.read(Running.fetch(site.operator.gateway().resolve("/q/openapi")), JsonNode.class));
        List<String> checked = new ArrayList<>();
        document.get("paths").properties().forEach(route -> {
            JsonNode schema = Running.find(route.getValue(), "/get/responses/200/content/application~1json/schema")
                    .orElse(null);
            if (schema != null) {
                String path = Pattern.compile("\\{(\\w+)}")
                        .matcher(route.getKey().substring("/v1".length()))
                        .replaceAll(name -> ids.get(name.group(1)));
                boolean forWorkers = route.getValue()
                        .requiredAt("/get/security/0/token")
                        .toString()
                        .contains("worker");
                assertConforms(
                        path,
                        (forWorkers ? site.phone(ids.get("worker")) : site.operator).get(path + "?all=true"),
                        schema,
                        document);
                checked.add(path);
            }
        });
        assertThat(checked).hasSizeGreaterThan(30);
        assertConforms(
                "a new round",
                site.operator.post(site.path("/rounds")),
                document.requiredAt(
                        "/paths/~1v1~1sites~1{site}~1rounds/post/responses/201/content/application~1json/schema"),
                document);
        assertConforms(
                "a prediction",
                site.operator.post("/acceptance", Map.of("queries", List.of(Map.of("worker", "w", "reward", 3)))),
                document.requiredAt("/paths/~1v1~1acceptance/post/responses/200/content/application~1json/schema"),
                document);
        assertConforms(
                "a problem",
                Running.json(Running.attempt(site.operator, "GET", "/rounds/none", "")),
                document.requiredAt("/components/schemas/ProblemDetails"),
                document);
    }

    @Test
    void eachTypeOfRecordIsAsTheAsyncApiDocumentSays() throws IOException {
        JsonNode document = committed("asyncapi.json", AsyncApi.document());
        Set<String> seen = new HashSet<>();
        try (RawKafka kafka = new RawKafka(site.installation)) {
            for (Topic topic : Topic.values()) {
                for (var record : topic == Topic.DEAD_LETTERS
                        ? List.<ConsumerRecord<byte[], byte[]>>of()
                        : kafka.readAll(topic)) {
                    if (record.value() != null
                            && new String(record.key(), UTF_8).matches("(.*/)?" + site.id + "\\b.*")) {
                        String type = RawKafka.header(record, "ce_type");
                        JsonNode message = document.get("channels")
                                .get(topic.kafkaName())
                                .get("messages")
                                .get(type);
                        ObjectNode headers = Json.MAPPER.createObjectNode();
                        record.headers()
                                .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
                        assertConforms(type, headers, message.get("headers"), document);
                        assertConforms(
                                type, Json.read(record.value(), JsonNode.class), message.get("payload"), document);
                        seen.add(type);
                    }
                }
            }
        }
        assertThat(seen)
                .containsExactlyInAnyOrderElementsOf(
                        Events.ALL.stream().map(EventType::name).toList());
    }

    @Test
    void theGatewayPublishesTheAsyncApiDocumentAndSwaggerUi() {
        assertThat(Running.fetch(site.operator.gateway().resolve("/q/asyncapi.json")))
                .contains("\"asyncapi\"");
        assertThat(Running.fetch(site.operator.gateway().resolve("/q/swagger-ui/")))
                .contains("/q/openapi");
    }

    private static JsonNode committed(String name, JsonNode current) throws IOException {
        JsonNode before = ApiSchemas.committed(name);
        assertThat(facts(current, "").toList())
                .as("clients rely on all that %s has said", name)
                .containsAll(facts(before, "")
                        .filter(fact ->
                                !TASK_OF_A_CONTRACT.matcher(fact).matches() && !fact.equals(CONTRACT_OF_A_ROUND))
                        .toList());
        if (Boolean.getBoolean("update")) {
            Files.writeString(Running.HOME.resolve("docs").resolve(name), current.toPrettyString() + "\n");
        } else {
            assertThat(current.equals(before))
                    .as("docs/%s is out of date. Run this test with -Dupdate", name)
                    .isTrue();
        }
        return current;
    }

    /** Each value with its place, leaving out prose, examples and the order of lists. */
    private static Stream<String> facts(JsonNode node, String place) {
        if (place.endsWith("/examples") && !place.endsWith("/properties/examples")) {
            return Stream.empty();
        }
        if (node.isValueNode()) {
            return place.matches(".*/(summary|description)") ? Stream.empty() : Stream.of(place + " = " + node);
        }
        return node.isArray()
                ? node.valueStream().flatMap(item -> facts(item, place))
                : node.properties().stream().flatMap(field -> facts(field.getValue(), place + "/" + field.getKey()));
    }
}
