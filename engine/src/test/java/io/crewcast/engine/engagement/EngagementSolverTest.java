package io.crewcast.engine.engagement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.engagement.EngagementPlan.Engaged;
import io.crewcast.engine.engagement.EngagementProblem.Prospect;
import io.crewcast.engine.engagement.EngagementProblem.Work;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Status;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EngagementSolverTest {
    private static final Limits LIMITS = Limits.ofWork(1_000_000_000, 1);

    @ParameterizedTest
    @EnumSource(Family.class)
    void theReportedProbabilityIsWhatSimulatedCandidatesDeliver(Family family) {
        Work task = task("t", 6.5, 0.85, 100, 25, family);
        Engaged plan = solve(0, EngagementMethod.AUTO, task).tasks().get(0);
        Map<String, Willingness> curves =
                task.candidates().stream().collect(Collectors.toMap(Prospect::worker, Prospect::willingness));
        Random random = new Random(1);
        long done = IntStream.range(0, 5000)
                .filter(round -> plan.offers().stream()
                                .filter(offer -> curves.get(offer.worker())
                                                .distribution()
                                                .inverseCumulativeProbability(random.nextDouble())
                                        <= offer.reward().amount())
                                .count()
                        >= 7)
                .count();
        assertThat(plan.probability()).isBetween(0.85, 0.851).isCloseTo(done / 5000.0, within(0.02));
    }

    @Test
    void staffGoWhereTheySaveMost() {
        Work cheap = task("cheap", 3, 0.9, 1, 20, Family.GUMBEL);
        Work dear = task("dear", 3, 0.9, 9, 20, Family.GUMBEL);
        EngagementPlan plan = solve(1, EngagementMethod.AUTO, dear, cheap);
        assertThat(plan.tasks()).extracting(Engaged::staff).containsExactly(0, 1);
        assertThat(plan.tasks().get(1).offers()).isEmpty();
        assertThat(plan.objective())
                .isCloseTo(solve(0, EngagementMethod.AUTO, dear).objective() + 1, within(1e-9))
                .isGreaterThan(plan.bound());
    }

    @Test
    void markovHasItsClosedFormAndOwnsUpToItsTrueProbability() {
        Willingness curve = new Willingness(Family.GUMBEL, 6, 1);
        List<Prospect> alike = IntStream.range(0, 10)
                .mapToObj(i -> new Prospect("w" + i, curve))
                .toList();
        EngagementPlan plan = solve(0, EngagementMethod.MARKOV, new Work("t", 7, 0.75, 10, alike));
        double sure = 6 - Math.log(-Math.log(0.99));
        assertThat(plan.tasks().get(0).offers())
                .hasSize(10)
                .allMatch(offer -> offer.reward().equals(Money.roundedUp(sure * 0.75 * 7 / 10)));
        assertThat(plan.status()).isEqualTo(Status.PARTIAL);
        assertThat(plan.tasks().get(0).probability()).isLessThan(0.1);
    }

    @Test
    void meetsCertaintyAndSaysWhatCannotBeMet() {
        assertThat(solve(0, EngagementMethod.AUTO, task("t", 3, 1, 1, 5, Family.LOGISTIC))
                        .status())
                .isEqualTo(Status.FEASIBLE);
        EngagementPlan plan = solve(
                1,
                EngagementMethod.AUTO,
                task("a", 5, 0.9, 1, 3, Family.NORMAL),
                task("b", 5, 0.9, 1, 3, Family.NORMAL));
        assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(plan.notes()).contains("Task b has only 3 candidates, so it needs 1 of the 1 staff.");
    }

    private static EngagementPlan solve(int staff, EngagementMethod method, Work... tasks) {
        return EngagementSolver.solve(new EngagementProblem(staff, 3, null, List.of(tasks)), method, LIMITS);
    }

    private static Work task(
            String id, double workload, double confidence, double staffCost, int candidates, Family family) {
        Random random = new Random(7);
        return new Work(
                id,
                workload,
                confidence,
                staffCost,
                IntStream.range(0, candidates)
                        .mapToObj(i -> new Prospect(
                                "w" + i, new Willingness(family, random.nextDouble(4, 8), random.nextDouble(0.8, 2))))
                        .toList());
    }
}
