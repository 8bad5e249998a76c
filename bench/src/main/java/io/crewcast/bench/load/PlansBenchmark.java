package io.crewcast.bench.load;

import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.bench.load.Figures.Target;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.price.Workload;
import io.crewcast.platform.json.Json;
import io.crewcast.platform.problems.ContractFile;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Heavy work in the offline service: a large pool, a long search beside a short one, and a request that is given up. */
public final class PlansBenchmark extends OnRig {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(40);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration WATCHED = Duration.ofSeconds(5);

    @Override
    public String name() {
        return "load-plans";
    }

    @Override
    void measure(Rig rig, Results results) {
        largePool(rig);
        shortBesideLong(rig);
        givenUp(rig);
    }

    private static void largePool(Rig rig) {
        String site = rig.addSites("pool", 1, 1_000, 2_000, PolicyKind.COVER).get(0);
        rig.load("sites", "site,crew", Stream.of(site + ",POOLED"));
        rig.load(
                "tasks",
                "task,site,quality_target,budget",
                IntStream.range(0, 1_000).mapToObj(i -> "t" + i + "," + site + ",1,40"));
        rig.load("history", "round_start,site,worker", CalendarBenchmark.history(site, 2_000, 28));
        Duration before = rig.cpuOf(Part.OFFLINE);
        Timed<String> plan = Timed.of(() -> awaitPlan(rig, site, ask(rig, site, 2)));
        Duration cpu = rig.cpuOf(Part.OFFLINE).minus(before);
        rig.figures.add(
                "A pool for 1,000 tasks with a limit of 2 s, until ready",
                plan.time(),
                Target.atMost("twice the limit", 4));
        rig.figures.add("Its CPU", cpu, Target.NONE);
        rig.figures.add(
                "The same plan again, on a warmer JVM",
                Timed.of(() -> awaitPlan(rig, site, ask(rig, site, 2))).time(),
                Target.atMost("twice the limit", 4));
        rig.figures.add(
                "Its reply, compact if it can be",
                Api.exchange(rig.operator.request(plan.result() + "?compact=true"))
                                .body()
                                .length()
                        / 1e6,
                "%.1f MB",
                Target.NONE);
        rig.figures.add(
                "Signing it",
                Timed.of(() -> rig.operator.post(plan.result() + "/sign?compact=true"))
                        .time(),
                Target.atMost("twice the limit", 4));
    }

    private static void shortBesideLong(Rig rig) {
        String hard = rig.addSites("hard", 1, 300, 1_500, PolicyKind.COVER).get(0);
        Random random = new Random(1);
        rig.load(
                "workers",
                "worker,quality,cost",
                IntStream.range(0, 1_500)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "%s,%.3f,%.2f",
                                Rig.worker(hard, i),
                                1 + random.nextDouble(),
                                2 + 2 * random.nextDouble())));
        rig.load("history", "round_start,site,worker", CalendarBenchmark.history(hard, 1_500, 14));
        String small = rig.addSites("small", 1, 1, 20, PolicyKind.COVER).get(0);
        rig.load("history", "round_start,site,worker", CalendarBenchmark.history(small, 20, 28));
        String slow = ask(rig, hard, 600);
        rig.operator.await(
                slow, LONGEST_WAIT, job -> job.required("state").asText().equals("RUNNING"));
        Duration wait =
                Timed.of(() -> awaitPlan(rig, small, ask(rig, small, 1))).time();
        if (!isUnfinished(rig, hard) && wait.compareTo(PATIENCE) < 0) {
            throw new IllegalStateException("The long plan ended too soon to be in anyone's way");
        }
        rig.figures.add("A plan of 1 s beside one of 600 s, waiting 40 s at most", wait, Target.atMost("3 s", 3));
        rig.operator.post(slow + "/stop");
        Rig.await(() -> !isUnfinished(rig, hard) && !isUnfinished(rig, small));
    }

    private static void givenUp(Rig rig) {
        HttpRequest.Builder solve = rig.operator
                .request("/solve/contracts?timeLimit=1m")
                .header("Content-Type", "application/json")
                .timeout(PATIENCE)
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(hardProblem())));
        try {
            throw new IllegalStateException("The problem was answered too soon, with "
                    + Api.exchange(solve).statusCode());
        } catch (UncheckedIOException timedOut) {
            Api.pause(Duration.ofSeconds(1));
        }
        Duration before = rig.cpuOf(Part.OFFLINE);
        Api.pause(WATCHED);
        rig.figures.add(
                "Offline CPU in the 5 s from a second after a solve is given up",
                rig.cpuOf(Part.OFFLINE).minus(before),
                Target.atMost("1 s", 1));
    }

    private static ContractFile hardProblem() {
        Random random = new Random(1);
        List<Supply> workers = IntStream.range(0, 600)
                .mapToObj(i -> new Supply(
                        "w" + i, 0.6 + 0.35 * random.nextDouble(), new Workload(0.5, 0.25, 0, 1), 0.2, 0.1, 0.5, 0.3))
                .toList();
        List<ContractFile.TaskEntry> tasks = IntStream.range(0, 100)
                .mapToObj(i -> new ContractFile.TaskEntry(
                        "t" + i, 4 + random.nextDouble(), null, 0.05, BigDecimal.valueOf(60), null, 0.05, null))
                .toList();
        List<Skill> skills = workers.stream()
                .flatMap(worker -> tasks.stream()
                        .filter(task -> random.nextInt(4) == 0)
                        .map(task ->
                                new Skill(worker.id(), task.id(), 1 + random.nextDouble(), 2 + random.nextDouble())))
                .toList();
        return new ContractFile(Objective.MIN_COST, 0.1, workers, tasks, skills, null, null, null, null);
    }

    private static String ask(Rig rig, String site, int seconds) {
        return "/plans/"
                + rig.operator
                        .post("/sites/" + site + "/plans", Map.of("timeLimitSeconds", seconds))
                        .required("id")
                        .asText();
    }

    private static String awaitPlan(Rig rig, String site, String plan) {
        long giveUpAt = System.nanoTime() + LONGEST_WAIT.toNanos();
        Rig.await(() -> !isUnfinished(rig, site) || System.nanoTime() > giveUpAt);
        return plan;
    }

    /** The list is read, since it leaves the results out. */
    private static boolean isUnfinished(Rig rig, String site) {
        Api.pause(Duration.ofMillis(100));
        return rig.operator.list("/sites/" + site + "/plans").stream()
                .anyMatch(job -> List.of("QUEUED", "RUNNING")
                        .contains(job.required("state").asText()));
    }
}
