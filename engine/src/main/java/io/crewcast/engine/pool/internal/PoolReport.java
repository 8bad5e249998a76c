package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.risk.internal.Histogram;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes a confirmed pool in the public types, with a cause and a remedy for each task that it does not guarantee. */
record PoolReport(PoolProblem problem, PoolPlanner.Confirmed confirmed, PoolDiagnosis diagnoses, Effort effort) {
    private static final double GAP_TOLERANCE = 1e-7;

    /** With {@code cutShort}, the effort ran out while tasks were still being tried for a guarantee. */
    ContractPlan plan(Method method, @Nullable Double bound, boolean cutShort) {
        PoolRisk.Verdict independent = confirmed.risk().verdict(confirmed.pool(), true);
        double overbooking = overbookingRate();
        List<TaskOutlook> outlooks = IntStream.range(0, problem.tasks().size())
                .mapToObj(task -> outlook(task, independent.shortfall()[task], overbooking))
                .toList();
        double objective = problem.objective() == Objective.MIN_COST
                ? Recruit.expectedPay(confirmed.pool())
                : outlooks.stream().mapToDouble(task -> task.quality().mean()).sum();
        boolean proven = bound != null && objective - bound <= GAP_TOLERANCE * (1 + objective);
        return new ContractPlan(
                !outlooks.stream().allMatch(TaskOutlook::guaranteed)
                        ? Status.PARTIAL
                        : proven ? Status.OPTIMAL : Status.FEASIBLE,
                method,
                objective,
                bound == null ? null : Math.min(bound, objective),
                effort.elapsedMillis(),
                confirmed.pool().stream()
                        .sorted(Comparator.comparing(Recruit::worker))
                        .map(recruit -> recruit.contract)
                        .toList(),
                outlooks,
                notes(cutShort));
    }

    private List<String> notes(boolean cutShort) {
        List<String> notes = new ArrayList<>();
        if (!confirmed.verdict().exact() && confirmed.risk().guaranteed().length > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Workers differ in their tasks or in what they deliver, so each risk is an upper limit, at 99%% confidence, from %,d simulated rounds.",
                    confirmed.verdict().rounds().count()));
        }
        if (cutShort) {
            notes.add("The search ran out of time. With more, it may guarantee more tasks.");
        }
        return notes;
    }

    private TaskOutlook outlook(int task, double independentRisk, double overbooking) {
        PoolRisk.Verdict verdict = confirmed.verdict();
        PoolDiagnosis.Finding diagnosis = isGuaranteed(task) ? null : diagnoses.of(task);

        return new TaskOutlook(
                problem.tasks().get(task).id(),
                diagnosis == null,
                independentRisk,
                verdict.shortfall()[task],
                verdict.overrun()[task],
                (int) confirmed.pool().stream()
                        .filter(recruit -> recruit.able(task))
                        .count(),
                diagnosis == null ? overbooking : 0,
                Histogram.ofSamples(verdict.rounds().quality()[task]),
                Histogram.ofSamples(verdict.rounds().pay()[task]),
                diagnosis == null ? null : diagnosis.cause(),
                diagnosis == null ? null : diagnosis.remedy());
    }

    /** The guaranteed tasks share the pool, and so share this figure. */
    private double overbookingRate() {
        double targets = Arrays.stream(confirmed.risk().guaranteed())
                .mapToDouble(problem::target)
                .sum();
        double fullQuality = confirmed.pool().stream()
                .mapToDouble(recruit -> recruit.member().meanQuality())
                .sum();
        return targets > 0 ? Math.max(0, fullQuality / targets - 1) : 0;
    }

    private boolean isGuaranteed(int task) {
        return Arrays.binarySearch(confirmed.risk().guaranteed(), task) >= 0;
    }
}
