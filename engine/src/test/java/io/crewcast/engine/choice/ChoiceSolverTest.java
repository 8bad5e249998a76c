package io.crewcast.engine.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.choice.ChoiceProblem.Decider;
import io.crewcast.engine.choice.ChoiceProblem.Errand;
import io.crewcast.engine.choice.ChoiceProblem.Form;
import io.crewcast.engine.choice.ChoiceProblem.Option;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChoiceSolverTest {
    private static final Money LEAST = Money.of("0.10");

    @Test
    void singlesMatchExhaustiveSearchWhichNoOtherMethodBeats() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            ChoiceProblem problem = generate(Form.SINGLE, random);
            double best = exhaustive(problem, 0, new long[] {200, 200, 200});
            assertThat(solve(problem, ChoiceMethod.AUTO).objective()).isCloseTo(best, within(1e-9));
            assertThat(solve(problem, ChoiceMethod.APPROXIMATION).objective()).isGreaterThanOrEqualTo(best / 2);
            for (ChoiceMethod method : ChoiceMethod.values()) {
                assertThat(solve(problem, method).objective()).isLessThanOrEqualTo(best + 1e-9);
                assertWithinBudgets(solve(problem, method));
            }
        }
    }

    @Test
    void bothTasksOfEveryPairAreReserved() {
        Random random = new Random(2);
        List<ChoicePlan> plans = Stream.generate(() -> solve(generate(Form.PAIRED, random), ChoiceMethod.AUTO))
                .limit(20)
                .toList();
        plans.forEach(ChoiceSolverTest::assertWithinBudgets);
        assertThat(plans).flatExtracting(ChoicePlan::offers).anyMatch(offer -> offer.alternative() != null);
    }

    @ParameterizedTest
    @CsvSource({"SINGLE, 1, 0", "PAIRED, 0.05, 0", "PAIRED, 0.10, 3"})
    void aStrictWorkerGoesFarOnlyWhenASecondTaskCanBeReserved(Form form, String secondBudget, double quality) {
        Decider worker = new Decider(
                "w", new Tree(Tree.Cue.REWARD, true, 1, 1), List.of(new Option("a", 5, 3), new Option("b", 6, 1)));
        List<Errand> tasks = List.of(new Errand("a", Money.of("1")), new Errand("b", Money.of(secondBudget)));
        assertThat(solve(new ChoiceProblem(form, LEAST, null, tasks, List.of(worker)), ChoiceMethod.AUTO)
                        .objective())
                .isEqualTo(quality);
    }

    private static void assertWithinBudgets(ChoicePlan plan) {
        Map<String, Long> reserved = new HashMap<>();
        plan.offers().forEach(offer -> {
            reserved.merge(offer.task(), offer.reward().cents(), Long::sum);
            Optional.ofNullable(offer.alternative())
                    .ifPresent(second ->
                            reserved.merge(second.task(), second.reward().cents(), Long::sum));
        });
        assertThat(reserved.values()).allMatch(cents -> cents <= 200);
    }

    /** Equation (3) of the paper, written out. */
    private static double exhaustive(ChoiceProblem problem, int from, long[] left) {
        if (from == problem.workers().size()) {
            return 0;
        }
        Decider worker = problem.workers().get(from);
        double best = exhaustive(problem, from + 1, left);
        for (int task = 0; task < left.length; task++) {
            Option option = worker.options().get(task);
            boolean near = option.distance() <= worker.tree().distanceThreshold();
            long cents = near && !worker.tree().strict()
                    ? LEAST.cents()
                    : Math.round(worker.tree().rewardThreshold() * 100);
            if ((near || !worker.tree().strict()) && cents <= left[task]) {
                left[task] -= cents;
                best = Math.max(best, option.quality() + exhaustive(problem, from + 1, left));
                left[task] += cents;
            }
        }
        return best;
    }

    private static ChoiceProblem generate(Form form, Random random) {
        List<Errand> tasks = Stream.of("a", "b", "c")
                .map(id -> new Errand(id, Money.of("2")))
                .toList();
        return new ChoiceProblem(
                form,
                LEAST,
                null,
                tasks,
                IntStream.range(0, 7)
                        .mapToObj(i -> new Decider(
                                "w" + i,
                                new Tree(
                                        random.nextBoolean() ? Tree.Cue.REWARD : Tree.Cue.DISTANCE,
                                        random.nextBoolean(),
                                        random.nextInt(50, 150) / 100.0,
                                        random.nextDouble()),
                                tasks.stream()
                                        .map(task -> new Option(task.id(), random.nextDouble(), random.nextDouble()))
                                        .toList()))
                        .toList());
    }

    private static ChoicePlan solve(ChoiceProblem problem, ChoiceMethod method) {
        return ChoiceSolver.solve(problem, method, Limits.ofWork(100_000_000, 1));
    }
}
