package io.crewcast.bench.load;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.cli.client.Api;
import io.crewcast.cli.local.Part;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.platform.tables.TableReader;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long a large site's roster takes, and how long other sites wait during a large import. */
public final class CalendarBenchmark extends OnRig {
    private static final int WORKERS = 2_000;
    private static final int DAYS = 84;
    private static final int IMPORTED_ROWS = 500_000;
    private static final Duration ROSTER_TIME = Duration.ofMillis(500);

    @Override
    public String name() {
        return "calendar";
    }

    @Override
    void measure(Rig rig, Results results) {
        results.table(
                "Four weeks of a site with 2,000 workers, three rounds a day, and days off on each day",
                "Crew",
                "Tasks",
                "Route",
                "Crew size",
                "First",
                "Again",
                "After a day off",
                "Peer: its statistics",
                "Target");
        for (CrewKind crew : List.of(CrewKind.PER_TASK, CrewKind.POOLED)) {
            for (int tasks : List.of(100, 1_000)) {
                roster(rig, crew, tasks, results);
            }
        }
        duringAnImport(rig, results);
    }

    private static void roster(Rig rig, CrewKind crew, int tasks, Results results) {
        String site = rig.addSites(crew + "-" + tasks + "-", 1, tasks, WORKERS, PolicyKind.COVER)
                .get(0);
        rig.load("sites", "site,crew,schedule", Stream.of(site + "," + crew + ",\"0 8,13,19 * * *\""));
        // So many tasks can be guaranteed only if each needs one worker.
        rig.load(
                "tasks",
                "task,site,quality_target,budget",
                IntStream.range(0, tasks).mapToObj(i -> "t" + i + "," + site + "," + (tasks > 100 ? 1 : 3) + ",40"));
        rig.load("history", "round_start,site,worker", history(site, WORKERS, DAYS));
        rig.operator.post(draft(rig, site) + "/sign");
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        rig.load(
                "workers",
                "worker,days_off",
                IntStream.range(0, WORKERS).mapToObj(i -> Rig.worker(site, i) + "," + today.plusDays(1 + i % 28)));
        List<JsonNode> contracts = rig.operator.list("/sites/" + site + "/contracts");
        Iterator<JsonNode> next = contracts.iterator();
        for (String route : List.of("days-off", "roster")) {
            Supplier<JsonNode> ask = () -> rig.operator.get("/sites/" + site + "/" + route);
            awaitWorstWeekdays(rig);
            Duration first = Timed.of(ask).time();
            Timed<JsonNode> warm = Timed.warm(3, 5, ask);
            rig.installation
                    .client("worker", next.next().required("worker").asText())
                    .post("/me/days-off", Map.of("from", today.plusDays(2)));
            awaitWorstWeekdays(rig);
            Duration changed = Timed.of(ask).time();
            results.row(
                    crew,
                    tasks,
                    route,
                    contracts.size(),
                    first,
                    warm.time(),
                    changed,
                    Timed.of(() -> rig.operator.get("/sites/" + site + "/statistics"))
                            .time(),
                    tasks > 100 ? "" : results.target("500 ms", warm.within(ROSTER_TIME)));
        }
    }

    /** They are worked out again after a day off, which would take a core. */
    private static void awaitWorstWeekdays(Rig rig) {
        Rig.await(() -> rig.number(Part.OFFLINE, "select sum(changes) from worst_weekdays") == 0);
    }

    private static void duringAnImport(Rig rig, Results results) {
        String busy = rig.addSites("busy", 1, 1, WORKERS, PolicyKind.COVER).get(0);
        String quiet = rig.addSites("quiet", 1, 1, 20, PolicyKind.COVER).get(0);
        rig.load("history", "round_start,site,worker", history(quiet, 20, 28));
        Api phone = rig.installation.client("worker", Rig.worker(quiet, 0));
        Map<String, IntFunction<Duration>> steps = new LinkedHashMap<>();
        steps.put(
                "An edit",
                i -> Timed.of(() -> rig.operator.put("/sites/" + quiet, Map.of("maxWaves", i % 50)))
                        .time());
        steps.put(
                "A day off",
                i -> Timed.of(() -> phone.post(
                                "/me/days-off",
                                Map.of("from", LocalDate.now(ZoneOffset.UTC).plusDays(40 + i % 300))))
                        .time());
        steps.put("A signing", i -> {
            String plan = draft(rig, quiet);
            return Timed.of(() -> rig.operator.post(plan + "/sign")).time();
        });
        Map<String, Duration> alone = new HashMap<>();
        steps.forEach((name, step) -> alone.put(name, step.apply(0)));
        List<String> rows = history(busy, WORKERS, 200).limit(IMPORTED_ROWS).toList();
        CompletableFuture<Void> importing =
                CompletableFuture.runAsync(() -> rig.load("history", "round_start,site,worker", rows.stream()));
        Map<String, Duration> longest = new HashMap<>();
        for (int turn = 1; !importing.isDone(); turn++) {
            for (Map.Entry<String, IntFunction<Duration>> step : steps.entrySet()) {
                longest.merge(
                        step.getKey(), step.getValue().apply(turn), BinaryOperator.maxBy(Comparator.naturalOrder()));
            }
        }
        importing.join();
        results.table(
                "At another site, during an import of 500,000 rows",
                "Step",
                "Longest",
                "Peer: with no import",
                "Target");
        longest.forEach((name, time) ->
                results.row(name, time, alone.get(name), results.target("1 s", time.toMillis() <= 1000)));
        HttpRequest.Builder tooLong = rig.operator
                .request("/imports/history")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "round_start,site,worker\n" + (rows.get(0) + "\n").repeat(TableReader.MOST_ROWS)));
        Timed<Integer> refused = Timed.of(() -> Api.exchange(tooLong).statusCode());
        results.note(
                "A file over the row limit got " + refused.result() + " after " + Results.show(refused.time()) + ".");
    }

    /** Each worker favours one time of day, and has two weekdays on which it seldom comes. */
    static Stream<String> history(String site, int workers, int days) {
        Random random = new Random(1);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        return today.minusDays(days)
                .datesUntil(today)
                .flatMap(day -> Stream.of(8, 13, 19)
                        .flatMap(hour -> IntStream.range(0, workers)
                                .filter(i -> random.nextDouble()
                                        < ((day.getDayOfWeek().getValue() + i) % 7 < 2
                                                ? 0.2
                                                : i % 3 == hour % 3 ? 0.9 : 0.6))
                                .mapToObj(i -> day.atTime(hour, 0) + "Z," + site + "," + Rig.worker(site, i))));
    }

    /** The route of a plan that is ready. */
    static String draft(Rig rig, String site) {
        String plan = "/plans/"
                + rig.operator.post("/sites/" + site + "/plans").get("id").asText();
        rig.operator.await(plan, Duration.ofMinutes(5), job -> job.hasNonNull("result"));
        return plan;
    }
}
