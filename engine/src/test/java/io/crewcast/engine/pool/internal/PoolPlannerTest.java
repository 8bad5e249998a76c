package io.crewcast.engine.pool.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.PoissonBinomial;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pools against brute force: every set of workers who could come, each put through the rule that a round runs. */
class PoolPlannerTest {
    private static final List<Double> WEIGHTS = List.of(0.2, 0.8);
    private static final double[] SHIFTS = {-1, 0.2};
    private static final Limits LIMITS = Limits.ofWork(5_000_000, 1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void whereHeadsAreCountedTheRiskIsExact(int seed) {
        Random random = new Random(seed);
        List<Demand> tasks = IntStream.range(0, 3)
                .mapToObj(i -> seed == 1
                        ? task(i, 1, 0.1, 100, 1)
                        : task(i, random.nextInt(1, 3), random.nextInt(1, 4) / 10.0, 100, 1))
                .toList();
        PoolProblem problem = problem(tasks, 9, random, (worker, task) -> 1.0);

        ContractPlan plan = plan(problem, Method.AUTO);

        assertThat(plan.status()).isNotEqualTo(Status.PARTIAL);
        double[] risks = bruteForce(problem, plan)[0];
        for (int task = 0; task < risks.length; task++) {
            assertThat(plan.tasks().get(task).promisedShortfallRisk())
                    .isCloseTo(risks[task], within(0.002))
                    .isLessThanOrEqualTo(problem.limit(task));
        }
        assertThat(plan.tasks().stream()
                        .mapToDouble(TaskOutlook::promisedShortfallRisk)
                        .sum())
                .isCloseTo(Arrays.stream(risks).sum(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void otherwiseBothRisksAreSafeAndClose(int seed) {
        Random random = new Random(seed);
        List<Demand> tasks = List.of(task(0, 1, 0.1, 11, 1), task(1, 1.5, 0.2, 14, 1));
        PoolProblem problem = problem(
                tasks, 8, random, (worker, task) -> worker % 3 == task ? Board.UNABLE : random.nextInt(6, 13) / 10.0);

        ContractPlan plan = plan(problem, Method.AUTO);

        assertThat(plan.tasks()).anyMatch(TaskOutlook::guaranteed);
        double[][] risks = bruteForce(problem, plan);
        for (int task = 0; task < tasks.size(); task++) {
            TaskOutlook outlook = plan.tasks().get(task);
            assertThat(risks[1][task]).isLessThanOrEqualTo(tasks.get(task).maxOverrunRisk());
            if (outlook.guaranteed()) {
                assertThat(outlook.promisedShortfallRisk())
                        .isBetween(risks[0][task], Math.min(problem.limit(task), risks[0][task] + 0.03));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"AUTO", "CP_SAT"})
    void thePoolIsTheCheapestAndTheBoundIsBelowIt(Method method) {
        for (int seed = 0; seed < 10; seed++) {
            PoolProblem problem = problem(
                    List.of(task(0, 2, 0.1, 100, 1), task(1, 2, 0.1, 100, 1)),
                    10,
                    new Random(seed),
                    (worker, task) -> 1.0);
            double cheapest = subsets(problem.recruits())
                    .filter(pool -> meanShortfall(pool, WEIGHTS) <= 0.1)
                    .mapToDouble(Recruit::expectedPay)
                    .min()
                    .orElseThrow();

            ContractPlan plan = plan(problem, method);

            assertThat(plan.objective()).isBetween(cheapest - 1e-9, 1.02 * cheapest);
            assertThat(plan.bound()).isBetween(0.5 * cheapest, cheapest);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theBoundHoldsOverTheManyKindsOfRoundThatARhythmBrings(int seed) {
        Random random = new Random(seed);
        PoolProblem two =
                problem(List.of(task(0, 2, 0.1, 100, 1), task(1, 2, 0.1, 100, 1)), 10, random, (worker, task) -> 1.0);
        double[] shifts = random.doubles(100, -1, 1).toArray();
        List<Double> weights = Collections.nCopies(shifts.length, 1.0 / shifts.length);
        List<Recruit> recruits = two.recruits().stream()
                .map(recruit -> new Recruit(
                        recruit.contract,
                        false,
                        recruit.attendance,
                        Arrays.stream(shifts)
                                .map(shift -> new Scenario(1, shift + random.nextDouble(-0.2, 0.2))
                                        .attendance(recruit.attendance))
                                .toArray(),
                        List.of("t0", "t1")))
                .toList();
        double cheapest = subsets(recruits)
                .filter(pool -> meanShortfall(pool, weights) <= 0.1)
                .mapToDouble(Recruit::expectedPay)
                .min()
                .orElseThrow();

        ContractPlan plan = plan(new PoolProblem(Objective.MIN_COST, two.tasks(), recruits, weights), Method.AUTO);

        assertThat(plan.bound()).isBetween(0.8 * cheapest, cheapest);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.6})
    void withBothLevelsNoPoolThatKeepsItsPromisesCostsLessThanTheBound(double lossPerLoad) {
        PoolProblem hard = problem(
                List.of(task(0, 1, 0.2, 100, 1), task(1, 2, 0.2, 100, 1)), 6, new Random(1), (worker, task) -> 1.0);
        Stream<Recruit> soft = hard.recruits().stream()
                .map(recruit -> new Recruit(
                        new PlannedContract(
                                recruit.worker(),
                                null,
                                Level.SOFT,
                                Money.of("1.50"),
                                1,
                                lossPerLoad,
                                new Workload(0.5, 0.2, 0, 1),
                                false,
                                recruit.contract.tasks()),
                        false,
                        recruit.attendance,
                        recruit.chances,
                        List.of("t0", "t1")));
        PoolProblem both = new PoolProblem(
                Objective.MIN_COST,
                hard.tasks(),
                Stream.concat(hard.recruits().stream(), soft).toList(),
                WEIGHTS);
        PoolRisk risk = new PoolRisk(both, new int[] {0, 1}, new SplittableRandom(2), new Effort(LIMITS));
        double cheapest = subsets(both.recruits())
                .filter(pool -> pool.equals(PoolProblem.joined(List.of(), pool.stream())))
                .sorted(Comparator.comparingDouble(Recruit::expectedPay))
                .filter(pool -> risk.keepsPromises(risk.shortfall(pool)))
                .mapToDouble(Recruit::expectedPay)
                .findFirst()
                .orElseThrow();

        ContractPlan plan = PoolPlanner.plan(both, Method.AUTO, Limits.ofWork(1_000_000_000, 1), progress -> {});

        assertThat(plan.contracts()).map(PlannedContract::worker).doesNotHaveDuplicates();
        assertThat(plan.objective()).isLessThan(1.1 * cheapest);
        assertThat(plan.bound()).isBetween(0.6 * cheapest, cheapest);
    }

    @Test
    void priorityDecidesWhichTasksAreGuaranteedAndTheOthersGetACause() {
        List<Demand> tasks = List.of(task(0, 3, 0.1, 100, 1), task(1, 3, 0.1, 100, 5), task(2, 1, 0.1, 1, 9));

        ContractPlan plan = plan(problem(tasks, 7, new Random(1), (worker, task) -> 1.0), Method.AUTO);

        assertThat(plan.tasks()).map(TaskOutlook::cause).containsExactly(Cause.TOO_FEW_WORKERS, null, Cause.BUDGET);
        assertThat(plan.tasks().get(2).remedy()).startsWith("Raise the budget from 1.00");
    }

    @Test
    void theMostQualityStopsAtTheBudgets() {
        PoolProblem cheap =
                problem(List.of(task(0, 1, 0.1, 9, 1), task(1, 1, 0.1, 9, 1)), 9, new Random(1), (worker, task) -> 1.0);
        PoolProblem problem = new PoolProblem(Objective.MAX_QUALITY, cheap.tasks(), cheap.recruits(), WEIGHTS);

        ContractPlan plan = plan(problem, Method.AUTO);

        assertThat(plan.contracts().size())
                .isStrictlyBetween(plan(cheap, Method.AUTO).contracts().size(), 9);
        assertThat(Arrays.stream(bruteForce(problem, plan)[1]).max().orElseThrow())
                .isLessThanOrEqualTo(0.1);
    }

    /** Each task's risks of shortfall and of overrun, with the turns followed in expectation. */
    private static double[][] bruteForce(PoolProblem problem, ContractPlan plan) {
        List<Recruit> pool = problem.recruits().stream()
                .filter(recruit -> plan.contracts().contains(recruit.contract))
                .toList();
        List<Placement.Post> posts = problem.tasks().stream()
                .map(task -> new Placement.Post(task.id(), task.target(), task.budget()))
                .toList();
        int rounds = 2000;
        double[][] risks = new double[2][posts.size()];
        Map<List<String>, double[][]> byOrder = new HashMap<>();
        for (int round = 0; round < rounds; round++) {
            List<String> turns = IntStream.range(0, posts.size())
                    .boxed()
                    .filter(task -> plan.tasks().get(task).guaranteed())
                    .sorted(Comparator.comparingDouble(task -> -risks[0][task] / problem.limit(task)))
                    .map(task -> posts.get(task).task())
                    .toList();
            double[][] once = byOrder.computeIfAbsent(turns, order -> oneRound(pool, posts, order));
            IntStream.range(0, 2)
                    .forEach(kind -> Arrays.setAll(risks[kind], task -> risks[kind][task] + once[kind][task] / rounds));
        }
        return risks;
    }

    private static double[][] oneRound(List<Recruit> pool, List<Placement.Post> posts, List<String> turns) {
        double[][] risks = new double[2][posts.size()];
        subsets(pool).forEach(came -> {
            List<Placement.Placed> placed = Placement.place(
                    posts,
                    turns,
                    came.stream()
                            .map(recruit -> new Placement.Arrival(SitePlan.contract("s", recruit.contract), 0))
                            .toList(),
                    Method.AUTO);
            for (int task = 0; task < posts.size(); task++) {
                Placement.Post post = posts.get(task);
                Money pay = Money.sum(placed.stream()
                        .filter(each -> each.task().equals(post.task()))
                        .map(each -> each.contract().payment()));
                risks[0][task] += PlacementTest.quality(placed).getOrDefault(post.task(), 0.0) < post.target() - 1e-9
                        ? chance(pool, came)
                        : 0;
                risks[1][task] += pay.exceeds(post.budget()) ? chance(pool, came) : 0;
            }
        });
        return risks;
    }

    /** For two tasks of two heads. */
    private static double meanShortfall(List<Recruit> pool, List<Double> weights) {
        return IntStream.range(0, weights.size())
                .mapToDouble(kind -> {
                    double[] chances = pool.stream()
                            .mapToDouble(recruit -> recruit.chances[kind])
                            .toArray();
                    return weights.get(kind)
                            * (1 - (PoissonBinomial.atLeast(chances, 2) + PoissonBinomial.atLeast(chances, 4)) / 2);
                })
                .sum();
    }

    private static double chance(List<Recruit> pool, List<Recruit> came) {
        return IntStream.range(0, WEIGHTS.size())
                .mapToDouble(kind -> pool.stream()
                        .mapToDouble(
                                recruit -> came.contains(recruit) ? recruit.chances[kind] : 1 - recruit.chances[kind])
                        .reduce(WEIGHTS.get(kind), (one, other) -> one * other))
                .sum();
    }

    private static Stream<List<Recruit>> subsets(List<Recruit> all) {
        return IntStream.range(0, 1 << all.size())
                .mapToObj(bits -> IntStream.range(0, all.size())
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(all::get)
                        .toList());
    }

    private static ContractPlan plan(PoolProblem problem, Method method) {
        return PoolPlanner.plan(problem, method, LIMITS, progress -> {});
    }

    private static PoolProblem problem(
            List<Demand> tasks, int workers, Random random, ToDoubleBiFunction<Integer, Integer> quality) {
        List<String> ids = tasks.stream().map(Demand::id).toList();
        List<Recruit> recruits = IntStream.range(0, workers)
                .mapToObj(worker -> {
                    Map<String, Double> able = new HashMap<>();
                    IntStream.range(0, ids.size())
                            .forEach(task -> able.put(ids.get(task), quality.applyAsDouble(worker, task)));
                    able.values().removeIf(each -> each == Board.UNABLE);
                    double attendance = random.nextDouble(0.6, 0.95);
                    return new Recruit(
                            new PlannedContract(
                                    "w" + worker,
                                    null,
                                    Level.HARD,
                                    new Money(random.nextInt(200, 400)),
                                    Collections.min(able.values()),
                                    0,
                                    Workload.constant(0),
                                    false,
                                    able),
                            false,
                            attendance,
                            Arrays.stream(SHIFTS)
                                    .map(shift -> new Scenario(1, shift).attendance(attendance))
                                    .toArray(),
                            ids);
                })
                .toList();
        return new PoolProblem(Objective.MIN_COST, tasks, recruits, WEIGHTS);
    }

    private static Demand task(int number, double target, double limit, int budget, double priority) {
        return new Demand("t" + number, target, 1, limit, Money.roundedUp(budget), 1, 0.1, priority);
    }
}
