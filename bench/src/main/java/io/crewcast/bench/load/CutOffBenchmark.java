package io.crewcast.bench.load;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Results;
import io.crewcast.bench.load.Figures.Target;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.Survey;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * From a cut-off to its last offer on Kafka, while other sites stream events. Cut-offs and events go out on a fixed
 * timetable, whatever the system does, and each time runs from when its cut-off was due.
 */
public final class CutOffBenchmark extends OnRig {
    private static final int TASKS = 50;
    private static final int WORKERS = 500;
    private static final int WARM_UPS = 200;
    private static final int ROUNDS = 200;
    private static final int BESIDE_SLOW_SOLVES = 40;
    private static final int SLOW_ROUNDS = 4;
    private static final int SLOW_WORKERS = 4000;
    private static final int EVENTS_A_SECOND = 2000;
    private static final Duration APART = Duration.ofMillis(500);
    private static final Duration CHECK_IN = Duration.ofSeconds(30);

    @Override
    public String name() {
        return "load-cut-off";
    }

    @Override
    void measure(Rig rig, Results results) throws IOException, InterruptedException {
        List<String> site = rig.addSites("busy", 1, TASKS, WORKERS, PolicyKind.COVER);
        List<String> slowSite = rig.addSites("slow", 1, 200, SLOW_WORKERS, PolicyKind.ENGAGEMENT);
        rig.load("sites", "site,staff,staff_cost", Stream.of(slowSite.get(0) + ",300,5"));
        teach(rig, site.get(0));
        List<Rig.Round> others = rig.open(rig.addSites("other", 20, 5, WORKERS, PolicyKind.COVER), WORKERS);
        List<Rig.Round> rounds = Stream.generate(() -> rig.open(site, WORKERS).get(0))
                .limit(WARM_UPS + ROUNDS + BESIDE_SLOW_SOLVES)
                .toList();
        List<Rig.Round> slow = Stream.generate(
                        () -> rig.open(slowSite, SLOW_WORKERS).get(0))
                .limit(2 * SLOW_ROUNDS)
                .toList();
        rig.checkIn(rounds);
        rig.checkIn(slow);
        Rig.await(() -> rig.applied() == (long) rounds.size() * WORKERS + (long) slow.size() * SLOW_WORKERS);

        Thread background = streamTo(rig, others);
        try {
            cutOff(rig, rounds.subList(0, WARM_UPS), slow.subList(0, SLOW_ROUNDS));
            List<Duration> alone = cutOff(rig, rounds.subList(WARM_UPS, WARM_UPS + ROUNDS), List.of());

            List<Duration> beside = cutOff(
                    rig, rounds.subList(WARM_UPS + ROUNDS, rounds.size()), slow.subList(SLOW_ROUNDS, slow.size()));
            long slowMillis = rig.operator
                    .get("/rounds/" + slow.get(slow.size() - 1).id())
                    .requiredAt("/waves/0/decision/solveMillis")
                    .asLong();
            results.table(
                    "From cut-off to offers on Kafka: 50 short tasks, 500 present, 2,000 other events a second",
                    "Case",
                    "Rounds",
                    "Median",
                    "p99",
                    "Slowest",
                    "Target");
            row(
                    "Two cut-offs a second",
                    alone,
                    results.target("p99 under 200 ms", quantile(alone, 0.99).toMillis() < 200),
                    results);
            row(
                    "While another site's waves take " + slowMillis + " ms",
                    beside,
                    results.target("none waits for them", quantile(beside, 1).toMillis() < slowMillis),
                    results);
            rig.figures.add(
                    "Cut-off to offers, median", quantile(alone, 0.5), Target.shareOfPeer("0.6 of the peer's", 0.6));
            rig.figures.add(
                    "Cut-off to offers, p99", quantile(alone, 0.99), Target.shareOfPeer("0.6 of the peer's", 0.6));
            for (Set<Part> restarted : List.of(Set.of(Part.ONLINE), EnumSet.allOf(Part.class))) {
                background.interrupt();
                background.join();
                rig.restart(restarted);
                background = streamTo(rig, others);
                List<Duration> first = cutOff(rig, List.of(checkedIn(rig, site)), List.of());
                row(
                        "The first round after a start of "
                                + (restarted.size() == 1 ? "the online service" : "all four services"),
                        first,
                        results.target(
                                "twice the median",
                                first.get(0).compareTo(quantile(alone, 0.5).multipliedBy(2)) <= 0),
                        results);
                if (restarted.size() > 1) {
                    rig.figures.add(
                            "The first round after a start of all four",
                            first.get(0),
                            Target.shareOfPeer("half the peer's", 0.5));
                }
            }
            background.interrupt();
            background.join();
            rig.restart(EnumSet.allOf(Part.class));
            background = streamTo(rig, others);
            Rig.Round unhurried = checkedIn(rig, site);
            Api.pause(CHECK_IN);
            rig.figures.add(
                    "The same, after a check-in of " + CHECK_IN.toSeconds() + " s",
                    cutOff(rig, List.of(unhurried), List.of()).get(0),
                    Target.NONE);
            results.note("A wave had "
                    + rig.operator.get("/rounds/" + rounds.get(WARM_UPS).id()).requiredAt("/totals/offers")
                    + " offers.");
        } finally {
            background.interrupt();
            background.join();
        }
    }

    /** Every candidate has a record of its own, as on a site that has run for a while. */
    private static void teach(Rig rig, String site) {
        List<PastOffer> offers = Survey.ofCrowd(new Crowd(1), WORKERS, 10);
        rig.load(
                "offers",
                "worker,reward,accepted,distance",
                offers.stream()
                        .map(offer -> String.format(
                                Locale.ROOT,
                                "%s,%s,%s,%.4f",
                                offer.worker().replace("w", site + "-"),
                                offer.reward(),
                                offer.accepted(),
                                offer.distance())));
        Rig.await(() -> rig.operator
                .get("/models?limit=1")
                .get("items")
                .valueStream()
                .anyMatch(model -> model.get("version").asLong() == Population.versionDue(offers.size())));
    }

    private static Rig.Round checkedIn(Rig rig, List<String> site) {
        Rig.Round round = rig.open(site, WORKERS).get(0);
        rig.checkIn(List.of(round));
        Rig.await(() -> rig.number("select present_count from rounds where id = '" + round.id() + "'") == WORKERS);
        return round;
    }

    private static Thread streamTo(Rig rig, List<Rig.Round> rounds) {
        Thread thread = new Thread(() -> stream(rig, rounds));
        thread.start();
        return thread;
    }

    private static void stream(Rig rig, List<Rig.Round> rounds) {
        long began = System.nanoTime();
        for (long sent = 0; !Thread.currentThread().isInterrupted(); sent++) {
            if (sent % 20 == 0) {
                Api.pause(Duration.ofNanos(began + sent * 1_000_000_000 / EVENTS_A_SECOND - System.nanoTime()));
            }
            Rig.Round round = rounds.get((int) (sent % rounds.size()));
            rig.produce(
                    Events.WORKLOAD,
                    new WorkerEvent.WorkloadReport(
                            round.site(),
                            round.id(),
                            Rig.worker(round.site(), (int) (sent / rounds.size() % WORKERS)),
                            0.5));
        }
    }

    /** Each slow round is cut off just before one of the measured rounds. */
    private static List<Duration> cutOff(Rig rig, List<Rig.Round> rounds, List<Rig.Round> slow) {
        Map<String, Long> lastOffer = new HashMap<>();
        ScheduledExecutorService timetable = Executors.newScheduledThreadPool(4);
        try (KafkaConsumer<byte[], byte[]> notices = rig.tail(Topic.WORKER_NOTICES)) {
            long first = System.nanoTime() + APART.toNanos();
            BiConsumer<Rig.Round, Long> closeAt = (round, due) -> {
                var unused = timetable.schedule(
                        () -> {
                            rig.cutOff(round);
                            rig.flush();
                        },
                        due - System.nanoTime(),
                        TimeUnit.NANOSECONDS);
            };
            IntStream.range(0, rounds.size()).forEach(i -> closeAt.accept(rounds.get(i), first + i * APART.toNanos()));
            IntStream.range(0, slow.size())
                    .forEach(i -> closeAt.accept(
                            slow.get(i),
                            first + (i * rounds.size() / slow.size()) * APART.toNanos() - APART.toNanos() / 2));
            Rig.await(() -> {
                for (var records = notices.poll(APART.multipliedBy(2));
                        !records.isEmpty();
                        records = notices.poll(APART.multipliedBy(2))) {
                    long now = System.nanoTime();
                    records.forEach(record -> lastOffer.put(
                            Json.read(record.value(), Addressed.class).round(), now));
                }
                return lastOffer.size() == rounds.size() + slow.size();
            });
            return IntStream.range(0, rounds.size())
                    .mapToObj(i -> Duration.ofNanos(
                            requireNonNull(lastOffer.get(rounds.get(i).id())) - first - i * APART.toNanos()))
                    .sorted()
                    .toList();
        } finally {
            timetable.shutdown();
        }
    }

    record Addressed(String round) {}

    private static void row(String name, List<Duration> sorted, String target, Results results) {
        results.row(name, sorted.size(), quantile(sorted, 0.5), quantile(sorted, 0.99), quantile(sorted, 1), target);
    }

    private static Duration quantile(List<Duration> sorted, double share) {
        return sorted.get((int) Math.ceil(share * sorted.size()) - 1);
    }
}
