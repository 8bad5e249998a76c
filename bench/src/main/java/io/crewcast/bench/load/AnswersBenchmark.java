package io.crewcast.bench.load;

import io.crewcast.bench.Results;
import io.crewcast.bench.load.Figures.Target;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the answers to a large round's first wave cost, and how long other sites wait meanwhile. */
public final class AnswersBenchmark extends OnRig {
    private static final int SMALL = 1_000;
    private static final int LARGE = 10_000;
    private static final int WORKERS_A_TASK = 10;
    private static final int WARM_UPS = 10;
    private static final int RUNS = 5;
    private static final int NEIGHBOURS = 6;
    private static final int BATCH = 100;

    @Override
    public String name() {
        return "load-answers";
    }

    @Override
    void measure(Rig rig, Results results) {
        String small = site(rig, "small", SMALL);
        String large = site(rig, "large", LARGE);
        List<Rig.Round> neighbours = rig.open(rig.addSites("other", NEIGHBOURS, 1, 10, PolicyKind.COVER), 10);
        Duration few =
                Stream.generate(() -> cpuToAnswer(rig, firstWave(rig, small, SMALL)))
                        .limit(WARM_UPS + RUNS)
                        .toList()
                        .stream()
                        .skip(WARM_UPS)
                        .reduce(Duration.ZERO, Duration::plus)
                        .dividedBy(RUNS);
        List<WorkerEvent.OfferAnswer> answers = firstWave(rig, large, LARGE);
        Duration many = cpuToAnswer(rig, answers);
        rig.figures.add("Online CPU for the answers in a round of 1,000", few, Target.NONE);
        rig.figures.add("In a round of 10,000", many, Target.NONE);
        rig.figures.add(
                "The one over the other", many.toNanos() / (double) few.toNanos(), "%.1f", Target.atMost("12", 12));
        rig.figures.add(
                "The longest wait of a check-in at six other sites",
                longestWait(rig, firstWave(rig, large, LARGE), neighbours),
                Target.atMost("1 s", 1));
        results.note(String.format(
                Locale.ROOT,
                "The large wave had %,d offers. Two in three are accepted, in batches of %d.",
                answers.size(),
                BATCH));
    }

    /** With one wave, so that planning the next is not counted. */
    private static String site(Rig rig, String name, int workers) {
        String site = rig.addSites(name, 1, workers / WORKERS_A_TASK, workers, PolicyKind.COVER)
                .get(0);
        rig.load("sites", "site,max_waves", Stream.of(site + ",1"));
        return site;
    }

    private static List<WorkerEvent.OfferAnswer> firstWave(Rig rig, String site, int workers) {
        Rig.Round round = rig.open(List.of(site), workers).get(0);
        rig.checkIn(List.of(round));
        rig.cutOff(round);
        rig.flush();
        Rig.await(() -> rig.number("select offer_count from rounds where id = '" + round.id() + "'") > 0);
        List<WorkerEvent.OfferAnswer> answers = rig.operator
                .get("/rounds/" + round.id())
                .required("offers")
                .valueStream()
                .map(offer -> new WorkerEvent.OfferAnswer(
                        site,
                        round.id(),
                        offer.requiredAt("/proposal/worker").asText(),
                        offer.required("id").asInt(),
                        offer.required("id").asInt() % 3 > 0))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(answers, new Random(1));
        return answers;
    }

    private static Duration cpuToAnswer(Rig rig, List<WorkerEvent.OfferAnswer> answers) {
        Duration before = rig.cpuOf(Part.ONLINE);
        answer(rig, answers);
        return rig.cpuOf(Part.ONLINE).minus(before);
    }

    private static void answer(Rig rig, List<WorkerEvent.OfferAnswer> answers) {
        long goal = takenIn(rig, answers.get(0).round()) + answers.size();
        for (int from = 0; from < answers.size(); from += BATCH) {
            rig.operator.send(answers.subList(from, Math.min(from + BATCH, answers.size())).stream()
                    .map(answer -> Api.event(Events.OFFER_ANSWER, answer))
                    .toList());
        }
        Rig.await(() -> takenIn(rig, answers.get(0).round()) >= goal);
    }

    /** Each neighbour sends one check-in after another, and each time runs until that has taken effect. */
    private static Duration longestWait(Rig rig, List<WorkerEvent.OfferAnswer> answers, List<Rig.Round> neighbours) {
        CompletableFuture<Void> answering = CompletableFuture.runAsync(() -> answer(rig, answers));
        Duration longest = Duration.ZERO;
        do {
            List<Long> before =
                    neighbours.stream().map(round -> takenIn(rig, round.id())).toList();
            long sent = System.nanoTime();
            rig.operator.send(neighbours.stream()
                    .map(round -> Api.event(
                            Events.CHECK_IN, round.checkIns().findFirst().orElseThrow()))
                    .toList());
            Rig.await(() -> IntStream.range(0, NEIGHBOURS)
                    .allMatch(i -> takenIn(rig, neighbours.get(i).id()) > before.get(i)));
            longest = Collections.max(List.of(longest, Duration.ofNanos(System.nanoTime() - sent)));
        } while (!answering.isDone());
        answering.join();
        return longest;
    }

    private static long takenIn(Rig rig, String round) {
        return rig.number(
                "select events_applied + events_late + events_rejected from rounds where id = '" + round + "'");
    }
}
