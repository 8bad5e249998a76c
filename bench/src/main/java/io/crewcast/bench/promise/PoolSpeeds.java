package io.crewcast.bench.promise;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.backtest.Outcome;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.pool.internal.Placement;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long pools take to plan, to place and to backtest, on simulated sites, each beside a peer. */
final class PoolSpeeds {
    private static final Wishes WISHES = Wishes.of(Objective.MIN_COST, Method.AUTO);
    private static final Duration PLAN_TIME = Duration.ofSeconds(10);
    private static final int KNOWN_DAYS = 28;
    private static final int PLACEMENTS = 200;

    /** The share of the tasks that each worker of a varied site can do. */
    private static final double REACH = 0.2;

    private PoolSpeeds() {}

    static void run(long seed, Results results) {
        results.table("Pools on simulated sites", "Case", "Workers", "Time", "Result", "Peer", "Target");
        for (boolean varied : List.of(false, true)) {
            plan(varied, seed, results);
            place(varied, seed, results);
        }
        backtest(seed, results);
    }

    private static void plan(boolean varied, long seed, Results results) {
        Campaign alike = new Turnout(2000, KNOWN_DAYS, Set.of(Turnout.Trait.SHOCKS), seed).campaign(100, 3);
        Random random = new Random(seed);
        List<Task> tasks = alike.tasks().stream()
                .map(task -> !varied
                        ? task
                        : task.withCapabilities(alike.workers().stream()
                                .filter(worker -> random.nextDouble() < REACH)
                                .map(worker -> new Capability(worker.id(), quality(random), worker.cost()))
                                .toList()))
                .toList();
        Function<CrewKind, Timed<SitePlan>> planner = crew -> Timed.of(() -> SitePlanner.plan(
                new SiteFacts(
                        alike.sites().get(0).contracting(crew, null, RenewalKind.MANUAL, 7),
                        tasks,
                        alike.workers(),
                        alike.history(),
                        List.of(),
                        Turnout.FIRST_DAY.plusDays(KNOWN_DAYS)),
                WISHES,
                Limits.ofTime(PLAN_TIME, seed, System::nanoTime),
                progress -> {}));
        Timed<SitePlan> pooled = planner.apply(CrewKind.POOLED);
        results.row(
                "A plan of 100 tasks and 2,000 workers",
                kind(varied),
                pooled.time(),
                describe(pooled.result()),
                "A crew for each task: "
                        + describe(planner.apply(CrewKind.PER_TASK).result()),
                results.target("10 s", pooled.time().compareTo(PLAN_TIME) <= 0));
    }

    /** Slightly too few come, so that there is a choice to make. */
    private static void place(boolean varied, long seed, Results results) {
        Random random = new Random(seed);
        List<Placement.Post> posts = IntStream.range(0, 50)
                .mapToObj(i -> new Placement.Post("t" + i, random.nextInt(6, 16), Money.of("60")))
                .toList();
        List<String> turns = posts.stream().map(Placement.Post::task).toList();
        List<Placement.Arrival> arrivals = IntStream.range(0, 500)
                .mapToObj(worker -> {
                    Map<String, Double> able = turns.stream()
                            .filter(task -> !varied
                                    || task.equals(turns.get(worker % turns.size()))
                                    || random.nextDouble() < REACH)
                            .collect(Collectors.toMap(Function.identity(), task -> varied ? quality(random) : 1));
                    return new Placement.Arrival(
                            new Contract(
                                    "s",
                                    null,
                                    "w" + worker,
                                    Level.HARD,
                                    new Money(random.nextInt(200, 300)),
                                    Collections.min(able.values()),
                                    0,
                                    Workload.constant(0),
                                    able,
                                    null,
                                    null),
                            0);
                })
                .toList();
        Function<Method, Timed<Long>> placing =
                method -> Timed.of(() -> covered(posts, Placement.place(posts, turns, arrivals, method)));
        Timed<Long> median = Stream.generate(() -> placing.apply(Method.AUTO))
                .limit(PLACEMENTS)
                .sorted(Comparator.comparing(Timed::time))
                .toList()
                .get(PLACEMENTS / 2);
        Timed<Long> peer = placing.apply(Method.CP_SAT);
        results.row(
                "Placing 500 workers on 50 tasks",
                kind(varied),
                median.time(),
                median.result() + " covered",
                "CP_SAT: " + peer.result() + " in " + Results.show(peer.time()),
                results.target("50 ms", median.time().toMillis() < 50));
    }

    private static void backtest(long seed, Results results) {
        Campaign thrice = new Turnout(120, KNOWN_DAYS + 365, Set.of(Turnout.Trait.SHOCKS), seed).campaign(4, 3);
        int hour = thrice.history().get(0).roundStart().getHour();
        Campaign daily = new Campaign(
                List.of(thrice.sites().get(0).contracting(CrewKind.POOLED, 28, RenewalKind.AUTO, 7)),
                thrice.tasks(),
                thrice.workers(),
                thrice.history().stream()
                        .filter(row -> row.roundStart().getHour() == hour)
                        .toList(),
                List.of());
        LocalDate from = Turnout.FIRST_DAY.plusDays(KNOWN_DAYS);
        Timed<Map<String, Outcome>> run =
                Timed.of(() -> RealCampaigns.backtest(daily, from, Integer.MAX_VALUE, Long.MAX_VALUE)
                        .withRenewals(daily, WISHES, Limits.ofTime(PLAN_TIME, seed, System::nanoTime))
                        .compare(List.of()));
        results.row(
                "A backtest of 365 rounds, renewed weekly, under three policies",
                kind(false),
                run.time(),
                Count.of(requireNonNull(run.result().get("CONTRACTS_ONLY"))).text(),
                "The baseline: " + Baseline.play(daily, from, true).text(),
                results.target("60 s", run.time().toSeconds() < 60));
    }

    private static long covered(List<Placement.Post> posts, List<Placement.Placed> placed) {
        Map<String, Double> quality = placed.stream()
                .collect(Collectors.toMap(Placement.Placed::task, Placement.Placed::quality, Double::sum));
        return posts.stream()
                .filter(post -> new RoundTerms.Goal(post.task(), post.target(), post.budget())
                        .metBy(quality.getOrDefault(post.task(), 0.0)))
                .count();
    }

    private static String describe(SitePlan plan) {
        return String.format(
                Locale.ROOT,
                "%d guaranteed for %.0f, within %s",
                RealCampaigns.guaranteed(List.of(plan)),
                plan.objective(),
                Results.percent(RealCampaigns.gap(plan)));
    }

    private static double quality(Random random) {
        return random.nextInt(50, 121) / 100.0;
    }

    private static String kind(boolean varied) {
        return varied ? "Own tasks and qualities" : "Alike";
    }
}
