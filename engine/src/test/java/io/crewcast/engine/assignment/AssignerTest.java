package io.crewcast.engine.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.assignment.AssignmentProblem.Bin;
import io.crewcast.engine.assignment.AssignmentProblem.Item;
import io.crewcast.engine.assignment.AssignmentProblem.Option;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssignerTest {
    private static final Limits LIMITS = Limits.ofWork(20_000_000, 1);

    @Test
    void provesWhatBruteForceFinds() {
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            AssignmentProblem problem =
                    problem(random, 1 + random.nextInt(3), random.nextInt(9), random.nextInt(3) / 2.0);
            double sign = problem.sense() == Sense.MAX ? 1 : -1;
            double best = bruteForce(problem, 0, new HashMap<>(), sign);

            for (Method method : List.of(Method.AUTO, Method.EXHAUSTIVE, Method.CP_SAT)) {
                AssignmentSolution solution = problem.solve(method, LIMITS);
                if (best == Double.NEGATIVE_INFINITY) {
                    assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
                } else {
                    assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
                    assertThat(checkedValue(problem, solution))
                            .as("seed %d", seed)
                            .isCloseTo(sign * best, within(1e-9));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"STOCHASTIC", "GP_SCA"})
    void theHeuristicsGiveTrueAnswersAndClaimNoBound(Method method) {
        AssignmentProblem problem = problem(new SplittableRandom(5), 3, 12, 0);
        double optimum = checkedValue(problem, problem.solve(Method.AUTO, LIMITS));

        AssignmentSolution solution = problem.solve(method, LIMITS);

        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.bound()).isNull();
        assertThat(checkedValue(problem, solution) / optimum).isBetween(0.75, 1 + 1e-9);
    }

    @Test
    void exhaustiveRefusesWhatItCannotFinish() {
        assertThatThrownBy(() -> problem(new SplittableRandom(1), 5, 60, 0).solve(Method.EXHAUSTIVE, LIMITS))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("Use AUTO");
    }

    @Test
    void cpSatNeverBoundsAwayTheOptimumThatAutoProves() {
        for (int seed = 0; seed < 10; seed++) {
            AssignmentProblem problem = problem(new SplittableRandom(seed), 8, 70, 0);
            double sign = problem.sense() == Sense.MAX ? 1 : -1;
            AssignmentSolution auto = problem.solve(Method.AUTO, LIMITS);

            AssignmentSolution solution = problem.solve(Method.CP_SAT, LIMITS);

            assertThat(auto.status()).isEqualTo(Status.OPTIMAL);
            assertThat(checkedValue(problem, solution) / auto.objective()).isBetween(0.98, 1 + 1e-9);
            assertThat(sign * solution.bound()).isGreaterThan(sign * auto.objective() - 1e-9);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP_SAT"})
    void theOrderOfTheInputDoesNotMatter(Method method) {
        AssignmentProblem problem = problem(new SplittableRandom(2), 15, 150, 0);
        List<Item> items = new ArrayList<>(problem.items());
        List<Bin> bins = new ArrayList<>(problem.bins());
        Collections.shuffle(items, new Random(1));
        Collections.reverse(bins);

        assertThat(new AssignmentProblem(problem.sense(), bins, items).solve(method, LIMITS))
                .isEqualTo(problem.solve(method, LIMITS));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP_SAT"})
    void aStoppedSearchStillAnswers(Method method) {
        AssignmentProblem problem = problem(new SplittableRandom(3), 15, 150, 0);

        AssignmentSolution solution = problem.solve(method, LIMITS.stoppedBy(() -> true));

        assertThat(checkedValue(problem, solution)).isNotZero();
    }

    @Test
    void decimalWeightsFillABinExactly() {
        Assigner<String> assigner = Assigner.maximising();
        int bin = assigner.bin(0.3);
        assigner.option(assigner.item(false), bin, 1, 0.1, "first");
        assigner.option(assigner.item(false), bin, 1, 0.2, "second");
        assigner.option(assigner.item(false), bin, 1.5, 0.3, "alone");

        assertThat(assigner.solve(Method.AUTO, LIMITS).chosen()).containsExactly("first", "second");
    }

    private static AssignmentProblem problem(
            SplittableRandom random, int binCount, int itemCount, double requiredShare) {
        List<Bin> bins = IntStream.range(0, binCount)
                .mapToObj(bin -> new Bin("b" + bin, random.nextInt(30)))
                .toList();
        boolean whole = random.nextBoolean();
        Supplier<Option> option = () -> new Option(
                "b" + random.nextInt(binCount),
                whole ? random.nextInt(-6, 12) : random.nextDouble(-6, 12),
                random.nextInt(24) / 2.0);
        List<Item> items = IntStream.range(0, itemCount)
                .mapToObj(item -> new Item(
                        "i" + item,
                        random.nextDouble() < requiredShare,
                        Stream.generate(option)
                                .limit(1 + random.nextInt(binCount + 1))
                                .toList()))
                .toList();
        return new AssignmentProblem(random.nextBoolean() ? Sense.MAX : Sense.MIN, bins, items);
    }

    private static double bruteForce(AssignmentProblem problem, int next, Map<String, Double> loads, double sign) {
        if (next == problem.items().size()) {
            return fits(problem, loads) ? 0 : Double.NEGATIVE_INFINITY;
        }
        Item item = problem.items().get(next);
        double best = item.required() ? Double.NEGATIVE_INFINITY : bruteForce(problem, next + 1, loads, sign);
        for (Option option : item.options()) {
            loads.merge(option.bin(), option.weight(), Double::sum);
            best = Math.max(best, sign * option.value() + bruteForce(problem, next + 1, loads, sign));
            loads.merge(option.bin(), -option.weight(), Double::sum);
        }
        return best;
    }

    private static boolean fits(AssignmentProblem problem, Map<String, Double> loads) {
        return problem.bins().stream().allMatch(bin -> loads.getOrDefault(bin.id(), 0.0) <= bin.capacity());
    }

    private static double checkedValue(AssignmentProblem problem, AssignmentSolution solution) {
        Map<String, Integer> chosen = solution.assignments().stream()
                .collect(Collectors.toMap(AssignmentSolution.Choice::item, AssignmentSolution.Choice::option));
        Map<String, Double> loads = new HashMap<>();
        double value = 0;
        for (Item item : problem.items()) {
            if (item.required() || chosen.containsKey(item.id())) {
                Option option = item.options().get(chosen.get(item.id()));
                loads.merge(option.bin(), option.weight(), Double::sum);
                value += option.value();
            }
        }
        assertThat(fits(problem, loads)).isTrue();
        assertThat(solution.objective()).isCloseTo(value, within(1e-9));
        return value;
    }
}
