package io.crewcast.engine.contracts.internal.bound;

import static io.crewcast.engine.contracts.internal.bound.Inequality.SAFETY_MARGIN;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns one task's risk limits, which are not linear, into linear inequalities that every feasible crew of a given size
 * satisfies. The shortfall limit gives three kinds:
 *
 * <ol>
 *   <li>Enough members must be present often enough, even if each delivered the highest quality.
 *   <li>By Markov's inequality, the expected quality must be at least {@code (1 - risk) * target}.
 *   <li>The first must also hold within the scenarios of poorest attendance, with the risk that they may use.
 * </ol>
 *
 * <p>The overrun limit divides the crews into {@link OverrunCases}, each with more inequalities of its own.
 */
final class ValidInequalities {
    /** If the poor rounds may fall short more often than this, their inequality is too weak to be worth its cost. */
    private static final double MOST_USEFUL_RISK = 0.9;

    /** Each set of poor rounds must exceed the last by this share, since similar sets give similar inequalities. */
    private static final double LEAST_EXTRA_SHARE = 0.2;

    /**
     * The scenarios up to some attendance. They alone use up the shortfall limit if their own risk exceeds {@code
     * mostRisk}.
     */
    private record PoorRounds(double[] presenceHazards, double mostRisk) {}

    private final Demand demand;
    private final Candidate[] candidates;
    private final boolean limitsShortfall;
    private final @Nullable OverrunCases overrunCases;
    private final double[] presenceHazards;
    private final double[] expectedQualities;
    private final List<PoorRounds> poorRounds;
    private final int fewestPresent;
    private final double highestAttendance;

    /** Either limit may be left out, which admits more crews and so keeps the inequalities valid. */
    ValidInequalities(
            TaskCandidates task, List<Scenario> scenarios, boolean withShortfallLimit, boolean withOverrunLimit) {
        demand = task.demand();
        candidates = task.candidates();
        limitsShortfall =
                withShortfallLimit && demand.target() > SAFETY_MARGIN && demand.maxShortfallRisk() < 1 - SAFETY_MARGIN;
        overrunCases = withOverrunLimit && demand.maxOverrunRisk() < 1 - SAFETY_MARGIN ? new OverrunCases(task) : null;
        presenceHazards = task.map(candidate -> -Math.log1p(-bestAttendance(candidate)));
        expectedQualities = task.map(
                candidate -> bestAttendance(candidate) * candidate.delivery().mean());
        poorRounds = limitsShortfall ? poorRounds(task, scenarios) : List.of();
        highestAttendance = highest(ValidInequalities::bestAttendance);
        double highestQuality = highest(candidate -> candidate.delivery().most());
        fewestPresent =
                (int) Math.max(1, Math.ceil((demand.target() - SAFETY_MARGIN) / highestQuality - SAFETY_MARGIN));
    }

    /** Every feasible crew of this size satisfies all the inequalities of at least one of the lists. */
    List<List<Inequality>> cases(int size) {
        if (size < fewestMembers()) {
            return List.of();
        }
        List<Inequality> common = limitsShortfall ? shortfallInequalities(size) : List.of();
        return overrunCases == null ? List.of(common) : overrunCases.divide(common, size);
    }

    int fewestMembers() {
        return limitsShortfall ? fewestPresent : 0;
    }

    /** Whether the shortfall limit applies. If so, the inequality on presence is the first of every case. */
    boolean limitsShortfall() {
        return limitsShortfall;
    }

    /** The attendance of so many equal members whose hazards add up to this, but no higher than any candidate's. */
    double equalAttendance(double totalHazard, int members) {
        return Math.max(0, Math.min(highestAttendance, -Math.expm1(-totalHazard / members) + SAFETY_MARGIN));
    }

    private List<Inequality> shortfallInequalities(int size) {
        List<Inequality> inequalities = new ArrayList<>();
        inequalities.add(Inequality.atLeast(fewestPresent, size, presenceHazards, demand.maxShortfallRisk()));
        inequalities.add(new Inequality(
                expectedQualities,
                (1 - demand.maxShortfallRisk() - SAFETY_MARGIN) * (demand.target() - SAFETY_MARGIN)));
        for (PoorRounds rounds : poorRounds) {
            inequalities.add(Inequality.atLeast(fewestPresent, size, rounds.presenceHazards, rounds.mostRisk));
        }
        return inequalities;
    }

    /** The scenarios come poorest first, so each one's attendance is the highest in the share of the rounds so far. */
    private static List<PoorRounds> poorRounds(TaskCandidates task, List<Scenario> scenarios) {
        List<PoorRounds> poor = new ArrayList<>();
        double total = scenarios.stream().mapToDouble(Scenario::weight).sum();
        double share = 0;
        double lastShare = 0;
        for (Scenario scenario : scenarios.subList(0, scenarios.size() - 1)) {
            share += scenario.weight() / total;
            double mostRisk = (task.demand().maxShortfallRisk() + Crew.TOLERANCE) / share;
            if (mostRisk < MOST_USEFUL_RISK && share > lastShare + LEAST_EXTRA_SHARE) {
                poor.add(new PoorRounds(
                        task.map(candidate -> -Math.log1p(-scenario.attendance(candidate.attendance()))), mostRisk));
                lastShare = share;
            }
        }
        return poor;
    }

    private double highest(ToDoubleFunction<Candidate> figure) {
        return Arrays.stream(candidates).mapToDouble(figure).max().orElse(0);
    }

    /** Its attendance in the scenario where that is highest. */
    private static double bestAttendance(Candidate candidate) {
        return Arrays.stream(candidate.delivery().chances()).max().orElse(0);
    }
}
