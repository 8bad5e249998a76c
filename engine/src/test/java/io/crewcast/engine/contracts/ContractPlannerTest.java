package io.crewcast.engine.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContractPlannerTest {
    private static final Limits LIMITS = Limits.ofWork(40_000_000, 1);

    @Test
    void provesWhatExhaustiveSearchFinds() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ContractProblem drawn = Samples.random(random, 1 + random.nextInt(3), random.nextInt(7));
            ContractProblem problem = seed % 3 == 0 ? Samples.pinned(drawn) : drawn;

            ContractPlan auto = checked(problem, Method.AUTO);
            ContractPlan exhaustive = checked(problem, Method.EXHAUSTIVE);

            assertThat(priority(problem, auto)).as("seed %d", seed).isEqualTo(priority(problem, exhaustive));
            assertThat(auto.objective()).as("seed %d", seed).isCloseTo(exhaustive.objective(), within(1e-7));
            assertThat(auto.bound()).isEqualTo(auto.objective());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STOCHASTIC", "GP_SCA", "CP_SAT"})
    void everyPlanKeepsWhatItClaims(Method method) {
        for (int seed = 0; seed < 4; seed++) {
            ContractProblem problem = Samples.pinned(Samples.random(new SplittableRandom(seed), 4, 24));

            assertThat(checked(problem, method).tasks()).anyMatch(TaskOutlook::guaranteed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP_SAT"})
    void theOrderOfTheInputDoesNotMatter(Method method) {
        ContractProblem problem = Samples.random(new SplittableRandom(7), 8, 50);
        ContractProblem shuffled = ContractProblem.of(
                        problem.objective(),
                        0.1,
                        shuffled(problem.workers()),
                        shuffled(problem.tasks()),
                        shuffled(problem.capabilities()))
                .withScenarios(shuffled(problem.scenarios()));

        assertThat(ContractPlanner.plan(shuffled, method, LIMITS))
                .isEqualTo(ContractPlanner.plan(problem, method, LIMITS));
    }

    @Test
    void stoppingKeepsThePlanThatTheListenerLastHeardOf() {
        List<Progress> heard = new ArrayList<>();
        AtomicBoolean stop = new AtomicBoolean();
        Limits limits = Limits.ofWork(Long.MAX_VALUE, 1).stoppedBy(stop::get);

        ContractPlan plan =
                ContractPlanner.plan(Samples.random(new SplittableRandom(7), 8, 50), Method.AUTO, limits, progress -> {
                    heard.add(progress);
                    stop.set(true);
                });

        assertThat(plan.contracts()).isNotEmpty();
        assertThat(plan.objective()).isEqualTo(heard.get(heard.size() - 1).objective());
    }

    @Test
    void aLargeHeadCountGetsTheSmallestCrewThatTheBinomialAllows() {
        int needed = IntStream.range(50, 300)
                .filter(size -> BinomialDistribution.of(size, 0.3).cumulativeProbability(49) <= 0.1)
                .findFirst()
                .orElseThrow();

        assertThat(checked(Samples.heads(300, 0.3, 50, "1000"), Method.AUTO).contracts())
                .hasSize(needed);
    }

    @Test
    void largeCrewsOfEqualWorkersAtEitherLevelAreProvenWithinATenth() {
        ContractProblem problem = Samples.crowd(new SplittableRandom(2), 3, 100, 3, 0.1);

        ContractPlan plan = ContractPlanner.plan(problem, Method.AUTO, Limits.ofWork(150_000_000, 1));

        assertThat(plan.tasks()).allMatch(task -> task.guaranteed() && task.crewSize() >= 6);
        assertThat(plan.bound()).isBetween(0.9 * plan.objective(), plan.objective());
    }

    @Test
    void sureWorkersMeetATargetAndABudgetExactly() {
        ContractPlan plan = checked(Samples.heads(20, 1, 3, "6"), Method.AUTO);

        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.objective()).isEqualTo(6);
        assertThat(plan.tasks().get(0).overbookingRate()).isZero();
    }

    @Test
    void theBudgetThatARemedyNamesDoesMendIt() {
        TaskOutlook task =
                checked(Samples.heads(10, 0.9, 3, "5"), Method.AUTO).tasks().get(0);

        assertThat(task.cause()).isEqualTo(Cause.BUDGET);
        assertThat(task.remedy()).isEqualTo("Raise the budget from 5.00 to 8.00.");
        assertThat(checked(Samples.heads(10, 0.9, 3, "8"), Method.AUTO).status())
                .isEqualTo(Status.OPTIMAL);
    }

    @Test
    void saysHowManyWorkersAreMissing() {
        assertThat(checked(Samples.heads(2, 0.9, 3, "50"), Method.AUTO)
                        .tasks()
                        .get(0)
                        .remedy())
                .startsWith("Add about 2 more workers");
        for (ContractProblem nobody : List.of(Samples.heads(0, 1, 3, "50"), Samples.heads(5, 0, 3, "50"))) {
            ContractPlan plan = checked(nobody, Method.AUTO);
            assertThat(plan.contracts()).isEmpty();
            assertThat(plan.tasks().get(0).cause()).isEqualTo(Cause.TOO_FEW_WORKERS);
        }
    }

    @Test
    void keepsSignedContractsAndPinsAndLeavesOutTheExcluded() {
        ContractProblem problem = Samples.heads(6, 1, 4, "50")
                .withSigned(List.of(new Signed("w5", "t", Level.HARD, Money.of("9.99"), 2, 0, Samples.IDLE)))
                .withPins(List.of(new Pin("w4", "t", Level.SOFT)))
                .withExclusions(
                        List.of(new Exclusion("w0", null), new Exclusion("w1", "t"), new Exclusion("w3", null)));

        assertThat(checked(problem, Method.AUTO).contracts())
                .map(contract ->
                        contract.worker() + " " + contract.level() + " " + contract.payment() + " " + contract.signed())
                .containsExactly("w2 HARD 2.00 false", "w4 SOFT 2.00 false", "w5 HARD 9.99 true");
    }

    @Test
    void reportsSignedContractsThatOverrunAndRefusesPinsThatDo() {
        ContractProblem problem = Samples.heads(6, 1, 1, "1");
        Signed dear = new Signed("w0", "t", Level.HARD, Money.of("3"), 1, 0, Samples.IDLE);

        TaskOutlook task = ContractPlanner.plan(problem.withSigned(List.of(dear)), Method.AUTO, LIMITS)
                .tasks()
                .get(0);

        assertThat(task.guaranteed()).isFalse();
        assertThat(task.remedy()).contains("Terminate one");
        assertThatThrownBy(() -> checked(problem.withPins(List.of(new Pin("w0", "t", null))), Method.AUTO))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("Remove a pin");
    }

    @Test
    void sharedBadRoundsCallForALargerCrew() {
        ContractProblem problem = Samples.heads(30, 0.5, 3, "100");

        TaskOutlook plain = checked(problem, Method.AUTO).tasks().get(0);
        TaskOutlook moody = checked(
                        problem.withScenarios(List.of(new Scenario(1, -1), new Scenario(1, 1))), Method.AUTO)
                .tasks()
                .get(0);

        assertThat(moody.crewSize()).isGreaterThan(plain.crewSize());
        assertThat(moody.shortfallRisk()).isLessThan(moody.promisedShortfallRisk());
    }

    /** Plans, and recomputes the plan's claims from its contracts. */
    private static ContractPlan checked(ContractProblem problem, Method method) {
        ContractPlan plan = ContractPlanner.plan(problem, method, LIMITS);
        Map<String, Double> attendance =
                problem.workers().stream().collect(Collectors.toMap(Supply::id, Supply::attendance));
        List<Scenario> scenarios = problem.scenarios().isEmpty() ? Scenario.INDEPENDENT : problem.scenarios();
        assertThat(plan.contracts())
                .map(PlannedContract::worker)
                .doesNotHaveDuplicates()
                .containsAll(problem.pins().stream().map(Pin::worker).toList());
        double objective = 0;
        for (Demand task : problem.tasks()) {
            Crew crew = new Crew(plan.contracts().stream()
                    .filter(contract -> contract.task().equals(task.id()))
                    .map(c -> new Member(
                            attendance.get(c.worker()), c.payment(), c.quality(), c.qualityLossPerLoad(), c.workload()))
                    .toList());
            assertThat(crew.overrunRisk(task.payLimit())).isLessThan(task.maxOverrunRisk() + 1e-9);
            assertThat(crew.overrunRisk(task.payLimit(), scenarios)).isLessThan(task.maxOverrunRisk() + 1e-9);
            if (outlook(plan, task).guaranteed()) {
                assertThat(crew.shortfallRisk(task.target(), scenarios)).isLessThan(task.maxShortfallRisk() + 2e-5);
            } else {
                assertThat(plan.status()).isEqualTo(Status.PARTIAL);
                assertThat(outlook(plan, task).remedy()).isNotBlank();
            }
            objective += problem.objective() == Objective.MAX_QUALITY ? crew.expectedQuality() : crew.expectedPay();
        }
        assertThat(plan.objective()).isCloseTo(objective, within(1e-9));
        return plan;
    }

    private static double priority(ContractProblem problem, ContractPlan plan) {
        return problem.tasks().stream()
                .filter(task -> outlook(plan, task).guaranteed())
                .mapToDouble(Demand::priority)
                .sum();
    }

    private static TaskOutlook outlook(ContractPlan plan, Demand task) {
        return plan.tasks().stream()
                .filter(outlook -> outlook.id().equals(task.id()))
                .findAny()
                .orElseThrow();
    }

    private static <T> List<T> shuffled(List<T> entries) {
        List<T> copy = new ArrayList<>(entries);
        Collections.shuffle(copy, new Random(1));
        return copy;
    }
}
