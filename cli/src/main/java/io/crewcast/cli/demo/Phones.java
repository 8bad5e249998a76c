package io.crewcast.cli.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Installation;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The workers' side of a round. Each event goes through the gateway on its own, with its worker's token. */
public final class Phones implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final int AT_ONCE = 16;

    private final ExecutorService senders = Executors.newFixedThreadPool(AT_ONCE);
    private final Map<String, Api> phones = new ConcurrentHashMap<>();
    private final AtomicLong sent = new AtomicLong();
    private final Installation installation;
    private final Api operator;
    private final Map<String, Worker> workers;
    private final Crowd crowd;

    public Phones(Installation installation, Map<String, Worker> workers, Crowd crowd) {
        this.installation = installation;
        this.operator = installation.client("operator", "demo");
        this.workers = workers;
        this.crowd = crowd;
    }

    public long sent() {
        return sent.get();
    }

    /** Opens the round, plays it to its end, and returns it as the API shows it. */
    public JsonNode play(Scene scene) {
        String site = scene.site().id();
        String id = operator.post(
                        Api.path("/sites/%s/rounds", site),
                        Map.of("startsAt", scene.startsAt(), "checkInSeconds", 600, "offerSeconds", 600))
                .get("id")
                .asText();
        String path = Api.path("/rounds/%s", id);
        together(
                scene.checkIns(),
                arrival -> send(
                        Events.CHECK_IN,
                        new WorkerEvent.CheckIn(site, id, arrival.worker(), arrival.position(), arrival.workload())));
        operator.post(path + "/close-check-in");
        JsonNode round = awaitTurn(path);
        while (isIn(round, Phase.RECRUITING)) {
            answerWave(scene, id, round);
            round = awaitTurn(path);
        }
        together(
                round.get("assignments").valueStream().toList(),
                work -> send(
                        Events.COMPLETION,
                        new WorkerEvent.Completion(site, id, work.get("worker").asText(), null)));
        return operator.await(path, PATIENCE, seen -> isIn(seen, Phase.SETTLED) || isIn(seen, Phase.CANCELLED));
    }

    @Override
    public void close() {
        senders.shutdownNow();
    }

    /** Until there are offers to answer, or recruiting is over. */
    private JsonNode awaitTurn(String path) {
        return operator.await(
                path,
                PATIENCE,
                seen -> !isIn(seen, Phase.CHECK_IN)
                        && (!isIn(seen, Phase.RECRUITING) || !open(seen).isEmpty()));
    }

    /** A yes may withdraw other offers. A phone would see that, and not answer them. */
    private void answerWave(Scene scene, String id, JsonNode round) {
        Map<Integer, Offer> open = open(round);
        Floor floor = Floor.in(scene.site(), scene.startsAt(), Duration.between(scene.startsAt(), scene.endsAt()));
        List<RoundInput.AnswerOffer> answers = crowd.answer(
                List.copyOf(open.values()),
                worker -> floor.costed(requireNonNull(workers.get(worker))),
                scene.startsAt());
        int last = 0;
        for (RoundInput.AnswerOffer answer : answers) {
            if (open.containsKey(answer.offer())) {
                send(
                        Events.OFFER_ANSWER,
                        new WorkerEvent.OfferAnswer(
                                scene.site().id(), id, answer.worker(), answer.offer(), answer.accept()));
                last = answer.offer();
                open = answer.accept() ? openAfter(id, last) : open;
            }
        }
        openAfter(id, last);
    }

    private Map<Integer, Offer> openAfter(String round, int answered) {
        return open(operator.await(
                Api.path("/rounds/%s", round), PATIENCE, seen -> !open(seen).containsKey(answered)));
    }

    private static Map<Integer, Offer> open(JsonNode round) {
        return round.get("offers")
                .valueStream()
                .filter(offer -> offer.get("state").asText().equals(Offer.State.OPEN.name()))
                .map(offer -> Json.read(offer, Offer.class))
                .collect(Collectors.toMap(Offer::id, Function.identity(), (one, same) -> one, TreeMap::new));
    }

    private static boolean isIn(JsonNode round, Phase phase) {
        return round.get("phase").asText().equals(phase.name());
    }

    private <T extends WorkerEvent> void send(EventType<T> type, T data) {
        phones.computeIfAbsent(data.worker(), worker -> installation.client("worker", worker))
                .send(List.of(Api.event(type, data)));
        sent.incrementAndGet();
    }

    private <T> void together(List<T> items, Consumer<T> action) {
        try {
            CompletableFuture.allOf(items.stream()
                            .map(item -> CompletableFuture.runAsync(() -> action.accept(item), senders))
                            .toArray(CompletableFuture[]::new))
                    .join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }
}
