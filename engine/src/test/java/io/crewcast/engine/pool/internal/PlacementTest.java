package io.crewcast.engine.pool.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.solve.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlacementTest {
    private static final int CASES = 150;

    @Test
    void itCoversAsManyTasksAsBruteForceAndEveryoneWorks() {
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(seed);
            List<Placement.Post> posts = IntStream.range(0, 3)
                    .mapToObj(i -> post("t" + i, random.nextInt(5, 20) / 10.0, 100))
                    .toList();
            List<String> turns = List.of("t2", "t0").subList(0, random.nextInt(3));
            List<Placement.Arrival> arrivals = IntStream.range(0, random.nextInt(2, 8))
                    .mapToObj(i -> {
                        Map<String, Double> able =
                                new HashMap<>(Map.of("t" + random.nextInt(3), random.nextInt(3, 11) / 10.0));
                        posts.stream()
                                .filter(post -> random.nextBoolean())
                                .forEach(post -> able.put(post.task(), random.nextInt(3, 11) / 10.0));
                        return arrival("w" + i, 2, able);
                    })
                    .toList();

            List<Placement.Placed> placed = Placement.place(posts, turns, arrivals, Method.AUTO);

            assertThat(placed)
                    .hasSameSizeAs(arrivals)
                    .allMatch(each -> each.contract().tasks().get(each.task()) == each.quality());
            Set<String> covered = covered(posts, placed);
            ToIntFunction<Set<String>> score = tasks -> tasks.stream()
                    .mapToInt(task -> !turns.contains(task) ? 1 : covered.contains(task) ? 110 : 100)
                    .sum();
            assertThat(score.applyAsInt(covered))
                    .as("seed %d: the most guaranteed tasks, and with those, the most others", seed)
                    .isEqualTo(everyPlacement(arrivals)
                            .map(other -> covered(posts, other))
                            .mapToInt(score)
                            .max()
                            .orElseThrow());
        }
    }

    @Test
    void tasksFallShortInStepWithTheirLimits() {
        List<Placement.Post> posts = List.of(post("a", 2, 100), post("b", 2, 100), post("c", 2, 100));
        double[] limits = {0.05, 0.1, 0.15};
        double[] shortfalls = new double[3];
        for (int round = 0; round < 60; round++) {
            List<String> turns = Arrays.stream(Turns.order(shortfalls, limits))
                    .mapToObj(i -> posts.get(i).task())
                    .toList();
            Map<String, Double> quality =
                    quality(Placement.place(posts, turns, anywhere(posts, 2, 2, 2, 2, 2), Method.AUTO));
            Arrays.setAll(
                    shortfalls, i -> shortfalls[i] + (quality.get(posts.get(i).task()) < 2 ? 1 : 0));
        }

        assertThat(shortfalls).containsExactly(10, 20, 30);
    }

    @Test
    void aTurnNeverCostsACover() {
        List<Placement.Post> posts = List.of(post("large", 4, 100), post("one", 2, 100), post("two", 2, 100));
        List<String> turns = List.of("large", "one", "two");

        assertThat(quality(Placement.place(posts, turns, anywhere(posts, 2, 2, 2, 2, 2), Method.AUTO)))
                .isEqualTo(Map.of("large", 1.0, "one", 2.0, "two", 2.0));
        assertThat(quality(Placement.place(posts, turns, anywhere(posts, 2, 2, 2, 2, 2, 2), Method.AUTO)))
                .isEqualTo(Map.of("large", 4.0, "one", 2.0));
    }

    @Test
    void aTightBudgetGetsTheCheapWorkerAndTheSpareGoesWhereMostIsLeft() {
        List<Placement.Post> posts = List.of(post("rich", 1, 30), post("tight", 1, 3), post("unfunded", 1, 1));

        List<Placement.Placed> placed =
                Placement.place(posts, List.of("rich", "tight"), anywhere(posts, 2, 9, 8), Method.AUTO);

        assertThat(placed).map(Placement.Placed::task).containsExactly("tight", "rich", "rich");
    }

    private static Stream<List<Placement.Placed>> everyPlacement(List<Placement.Arrival> arrivals) {
        if (arrivals.isEmpty()) {
            return Stream.of(List.of());
        }
        Contract first = arrivals.get(0).contract();
        return everyPlacement(arrivals.subList(1, arrivals.size()))
                .flatMap(rest -> first.tasks().entrySet().stream()
                        .map(task -> Stream.concat(
                                        rest.stream(),
                                        Stream.of(new Placement.Placed(first, task.getKey(), task.getValue())))
                                .toList()));
    }

    private static Set<String> covered(List<Placement.Post> posts, List<Placement.Placed> placed) {
        Map<String, Double> quality = quality(placed);
        return posts.stream()
                .filter(post -> quality.getOrDefault(post.task(), 0.0) >= post.target() - 1e-9)
                .map(Placement.Post::task)
                .collect(Collectors.toSet());
    }

    static Map<String, Double> quality(List<Placement.Placed> placed) {
        return placed.stream()
                .collect(Collectors.toMap(Placement.Placed::task, Placement.Placed::quality, Double::sum));
    }

    private static List<Placement.Arrival> anywhere(List<Placement.Post> posts, int... pay) {
        Map<String, Double> able = posts.stream().collect(Collectors.toMap(Placement.Post::task, post -> 1.0));
        return IntStream.range(0, pay.length)
                .mapToObj(i -> arrival("w" + i, pay[i], able))
                .toList();
    }

    private static Placement.Arrival arrival(String worker, int pay, Map<String, Double> able) {
        return new Placement.Arrival(
                new Contract(
                        "s",
                        null,
                        worker,
                        Level.HARD,
                        Money.roundedUp(pay),
                        Collections.min(able.values()),
                        0,
                        Workload.constant(0),
                        able,
                        null,
                        null),
                0);
    }

    private static Placement.Post post(String task, double target, int budget) {
        return new Placement.Post(task, target, Money.roundedUp(budget));
    }
}
