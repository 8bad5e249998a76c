package io.crewcast.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.cli.local.Part;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A site of one test's own, with its workers, and the moves of a round. Workers cost 2 and deliver a quality of 1. Where
 * the offline service or the gateway does not run, this puts on Kafka what that service would.
 */
public final class TestSite {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final Map<Installation, RawKafka> KAFKA = new ConcurrentHashMap<>();
    private static final Instant FIRST_ROUND = Instant.parse("2026-03-01T18:00:00Z");

    public final Installation installation;
    public final Api operator;
    public final String id;
    public final List<String> workers;
    private final Map<String, Api> phones = new ConcurrentHashMap<>();
    /** Each event that got a 202, by its id. */
    public final Map<String, WorkerEvent> acknowledged = new ConcurrentHashMap<>();

    private final AtomicInteger rounds = new AtomicInteger();

    public TestSite(int workerCount, Map<String, Object> settings) {
        this(Running.installation(), workerCount, settings);
    }

    public TestSite(Installation installation, int workerCount, Map<String, Object> settings) {
        this(installation, "site-" + COUNT.incrementAndGet(), workerCount);

        withSettings(settings);
        if (!installation.runs(Part.OFFLINE)) {
            workers.forEach(worker -> withWorker(worker, Map.of("cost", 2, "sites", List.of(id))));
        } else if (workerCount > 0) {
            importTable(
                    "workers",
                    "worker,cost,sites\n"
                            + workers.stream()
                                    .map(worker -> worker + ",2," + id + "\n")
                                    .collect(Collectors.joining()));
        }
    }

    /** A site that exists already. */
    public TestSite(Installation installation, String id, int workerCount) {
        this.installation = installation;
        this.operator = Running.operator(installation);
        this.id = id;
        this.workers = IntStream.range(0, workerCount)
                .mapToObj(i -> "%s-w%02d".formatted(id, i))
                .toList();
    }

    public String path(String rest) {
        return Api.path("/sites/%s", id) + rest;
    }

    public JsonNode importTable(String table, String csv) {
        return operator.post("/imports/" + table, "text/csv", HttpRequest.BodyPublishers.ofString(csv));
    }

    /** Shared by the installation's tests, so leave it open. */
    public RawKafka kafka() {
        return KAFKA.computeIfAbsent(installation, RawKafka::new);
    }

    /** Changes some fields of the document at this route. */
    public JsonNode patch(String route, Map<String, ?> fields) {
        HttpResponse<String> reply = Running.attempt(
                operator, "PATCH", route, Json.write(fields), "Content-Type", "application/merge-patch+json");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return Running.json(reply);
    }

    public TestSite withSettings(Map<String, Object> settings) {
        return put(path(""), Events.SITE, Keys.site(id), id, settings);
    }

    public TestSite withWorker(String worker, Map<String, Object> fields) {
        return put(Api.path("/workers/%s", worker), Events.WORKER, Keys.worker(worker), worker, fields);
    }

    public TestSite withTask(String task, double target, double budget) {
        return put(
                path("/tasks/" + task),
                Events.TASK,
                Keys.task(id, task),
                task,
                Map.of("site", id, "qualityTarget", target, "budget", budget));
    }

    /** A record holds only the given fields, as one from an earlier release holds only some of today's. */
    private TestSite put(String route, EventType<?> type, String key, String ownId, Map<String, Object> fields) {
        Map<String, Object> document = new HashMap<>(fields);
        document.put("id", ownId);
        if (installation.runs(Part.OFFLINE)) {
            operator.put(route, document);
        } else {
            kafka().send(type, key, document);
        }
        return this;
    }

    /** Forty daily rounds, in which each worker comes with this probability. */
    public TestSite withHistory(double attendance) {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("round_start,site,worker,workload\n");
        for (int day = 40; day > 0; day--) {
            for (String worker : workers) {
                if (random.nextDouble() < attendance) {
                    csv.append(FIRST_ROUND.minus(day, ChronoUnit.DAYS) + "," + id + "," + worker + ",0."
                            + random.nextInt(1, 9) + "\n");
                }
            }
        }
        importTable("history", csv.toString());
        return this;
    }

    public JsonNode plan(Map<String, Object> request) {
        String plan = operator.post(path("/plans"), request).get("id").asText();
        return operator.await(
                "/plans/" + plan,
                Running.PATIENCE,
                job -> !List.of("QUEUED", "RUNNING").contains(job.get("state").asText()));
    }

    /** Returns the workers who now hold a contract. */
    public List<String> planAndSign() {
        operator.post("/plans/" + plan(Map.of("timeLimitSeconds", 2)).get("id").asText() + "/sign");
        return Running.texts(operator.list(path("/contracts")), "worker");
    }

    /** The signed renewal, which starts on this date. */
    public JsonNode renewAndSign(String from) {
        String renewal = "/plans/"
                + operator.post(path("/renewals"), Map.of("from", from))
                        .required("id")
                        .asText();
        operator.await(renewal, Running.PATIENCE, job -> job.hasNonNull("result"));
        return operator.post(renewal + "/sign");
    }

    public Api phone(String worker) {
        return phones.computeIfAbsent(worker, name -> Running.client(installation, "worker", name));
    }

    public String open() {
        return open(Map.of());
    }

    /** Each round of a site is on a day of its own. */
    public String open(Map<String, Object> timing) {
        Map<String, Object> request = new HashMap<>(timing);
        request.putIfAbsent("startsAt", FIRST_ROUND.plus(rounds.getAndIncrement(), ChronoUnit.DAYS));
        return operator.post(path("/rounds"), request).get("id").asText();
    }

    /** Like the other reports, it returns the event's id. */
    public String checkIn(String round, String worker) {
        return send(Events.CHECK_IN, new WorkerEvent.CheckIn(id, round, worker, null, 0.5));
    }

    public String answer(String round, JsonNode offer, boolean accept) {
        return send(
                Events.OFFER_ANSWER,
                new WorkerEvent.OfferAnswer(
                        id, round, workerOf(offer), offer.get("id").asInt(), accept));
    }

    public String complete(String round, String worker) {
        return send(Events.COMPLETION, new WorkerEvent.Completion(id, round, worker, null));
    }

    public <T extends WorkerEvent> String send(EventType<T> type, T data) {
        return send(type, UUID.randomUUID().toString(), data);
    }

    public <T extends WorkerEvent> String send(EventType<T> type, String eventId, T data) {
        if (installation.runs(Part.GATEWAY)) {
            Map<String, Object> event = new HashMap<>(Api.event(type, data));
            event.put("id", eventId);
            phone(data.worker()).send(List.of(event));
        } else {
            kafka().send(type, id, eventId, data);
        }
        acknowledged.put(eventId, data);
        return eventId;
    }

    /** Opens a round, checks these workers in, and closes check-in. */
    public String recruitAmong(List<String> present) {
        String round = open();
        present.forEach(worker -> checkIn(round, worker));
        operator.post("/rounds/" + round + "/close-check-in");
        return round;
    }

    /** Answers each offer as it comes, completes all the work, and returns the settled round. */
    public JsonNode playOut(String round, Predicate<JsonNode> accepts) {
        Set<Integer> answered = new HashSet<>();
        while (true) {
            JsonNode state = await(
                    round,
                    now -> isIn(now, "WORKING", "SETTLED")
                            || openOffers(now).stream()
                                    .anyMatch(offer ->
                                            !answered.contains(offer.get("id").asInt())));
            if (!isIn(state, "RECRUITING")) {
                state.get("assignments")
                        .forEach(assignment ->
                                complete(round, assignment.get("worker").asText()));
                return awaitPhase(round, "SETTLED");
            }
            openOffers(state).stream()
                    .filter(offer -> answered.add(offer.get("id").asInt()))
                    .forEach(offer -> answer(round, offer, accepts.test(offer)));
        }
    }

    public JsonNode await(String round, Predicate<JsonNode> condition) {
        return operator.await("/rounds/" + round, Running.PATIENCE, condition);
    }

    public JsonNode awaitPhase(String round, String phase) {
        return await(round, state -> isIn(state, phase));
    }

    public List<JsonNode> awaitOffers(String round) {
        return openOffers(await(round, state -> !openOffers(state).isEmpty()));
    }

    public JsonNode fate(String worker, String event) {
        return phone(worker)
                .await(
                        "/events/" + event,
                        Running.PATIENCE,
                        fate -> !fate.get("fate").asText().equals("PENDING"));
    }

    public List<JsonNode> ledger(String round) {
        return operator.list("/payments?round=" + round);
    }

    public static void assertCoveredBy(String policy, JsonNode round) {
        assertThat(Running.texts(round.get("waves"), "decision/policy")).containsOnly(policy);
        assertThat(Running.texts(round.get("waves"), "decision/fallback")).containsOnly("null");
        assertThat(Running.texts(round.get("tasks"), "covered")).containsOnly("true");
    }

    public static boolean isIn(JsonNode round, String... phases) {
        return List.of(phases).contains(round.get("phase").asText());
    }

    public static List<JsonNode> openOffers(JsonNode round) {
        return round.get("offers")
                .valueStream()
                .filter(offer -> offer.get("state").asText().equals("OPEN"))
                .toList();
    }

    public static String workerOf(JsonNode offer) {
        return offer.requiredAt("/proposal/worker").asText();
    }
}
