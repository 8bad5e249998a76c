package io.crewcast.engine.contracts.internal.risk;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.OverrunRule;
import io.crewcast.engine.contracts.internal.model.Summand;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;

/**
 * Tells whether a crew meets one task's limits on shortfall risk and on overrun risk. Each method takes the crew as the
 * first {@code size} entries of an array.
 *
 * <p>A {@link TailProbability} first brackets the risk, which decides the question unless the limit lies inside the
 * bracket. In such a close call, the methods named {@code seemsToMeet…} go by an estimate, which is quick enough for
 * the search, and those named {@code meets…} ask the exact evaluator, {@link Crew}. Not thread-safe.
 */
public final class ChanceConstraints {
    /** From this size on, a crew's total is near enough to normal for the search to use that approximation. */
    public static final int NEARLY_NORMAL_SIZE = 24;

    /** Meeting the target exactly counts as met, even if the sum is rounded down a little. */
    private static final double TARGET_TOLERANCE = 1e-9;

    /** Pay is whole cents, so a threshold halfway between two of them leaves no ties. */
    private static final double HALF_CENT = 0.5;

    /** More headroom lets the exact evaluator confirm a large crew on a coarser grid, but wastes quality. */
    private static final double MOST_HEADROOM = 0.0025;

    /** The headroom is also at most the target divided by this, so that it does not distort a small target. */
    private static final double TARGET_PER_HEADROOM = 800;

    // The work charged for each kind of check, so that a work limit roughly follows running time.
    private static final long OVERRUN_CHECK_WORK = 8;
    private static final long OVERRUN_CHECK_WORK_PER_MEMBER = 2;
    private static final long EXACT_OVERRUN_WORK = 500;
    private static final long EXACT_SHORTFALL_WORK_PER_MEMBER = 10_000;
    private static final int MEMBERS_PER_EXTRA_SHORTFALL_CHARGE = 8;

    private final Demand demand;
    private final double payLimitCents;
    private final List<Scenario> scenarios;
    private final boolean correlated;
    private final TailProbability deliveries;
    private final TailProbability savings;
    private final TailProbability independentSavings;
    private final RiskLimit shortfallLimit;
    private final RiskLimit overrunLimit;

    /** The extra quality that the search asks of a large crew, for each expected member whose quality varies. */
    private final double headroom;

    private Summand[] summands = new Summand[16];

    public ChanceConstraints(Demand demand, List<Scenario> scenarios) {
        this.demand = demand;
        this.payLimitCents = (double) demand.payLimit().cents();
        this.scenarios = scenarios;
        this.correlated = !scenarios.equals(Scenario.INDEPENDENT);
        double total = scenarios.stream().mapToDouble(Scenario::weight).sum();
        double[] weights =
                scenarios.stream().mapToDouble(s -> s.weight() / total).toArray();
        deliveries = new TailProbability(weights, 0);
        savings = new TailProbability(weights, 0);
        independentSavings = new TailProbability(new double[] {1}, scenarios.size());
        shortfallLimit = new RiskLimit(demand.maxShortfallRisk());
        overrunLimit = new RiskLimit(demand.maxOverrunRisk());
        headroom = Math.min(MOST_HEADROOM, demand.target() / TARGET_PER_HEADROOM);
    }

    public List<Scenario> scenarios() {
        return scenarios;
    }

    public boolean meetsShortfallLimit(Candidate[] crew, int size, Effort effort) {
        return checkShortfall(crew, size, true, effort);
    }

    public boolean seemsToMeetShortfallLimit(Candidate[] crew, int size, Effort effort) {
        return checkShortfall(crew, size, false, effort);
    }

    public boolean meetsOverrunLimit(Candidate[] crew, int size, Effort effort) {
        return checkOverrun(crew, size, true, effort);
    }

    public boolean seemsToMeetOverrunLimit(Candidate[] crew, int size, Effort effort) {
        return checkOverrun(crew, size, false, effort);
    }

    /**
     * Whether the crew provably misses the shortfall limit even with {@code more} members of this attendance and
     * quality.
     */
    public boolean missesShortfallLimitEvenWith(
            Candidate[] crew, int size, int more, double attendance, double quality, Effort effort) {
        double[] chances = new double[scenarios.size()];
        Arrays.fill(chances, attendance);
        ensureCapacity(size + more);
        Arrays.fill(summands, size, size + more, Summand.fixed(quality, chances));
        return shortfallRisk(crew, size, size + more, shortfallLimit.most(), true, effort).low > shortfallLimit.most();
    }

    public double estimatedShortfallRisk(Candidate[] crew, int size, Effort effort) {
        ensureCapacity(size);
        return shortfallRisk(crew, size, size, 1, false, effort).estimate;
    }

    private boolean checkShortfall(Candidate[] crew, int size, boolean withProof, Effort effort) {
        ensureCapacity(size);
        Bracket risk = shortfallRisk(crew, size, size, shortfallLimit.most(), withProof, effort);
        if (risk.decides(shortfallLimit.most())) {
            return risk.high <= shortfallLimit.most();
        }
        return shortfallLimit.decideCloseCall(risk, TaskCrew.keyOf(crew, size), withProof, () -> {
            effort.spend(EXACT_SHORTFALL_WORK_PER_MEMBER
                    * size
                    * scenarios.size()
                    * (1 + size / MEMBERS_PER_EXTRA_SHORTFALL_CHARGE));
            return TaskCrew.toCrew(crew, size)
                    .keepsShortfallWithin(demand.maxShortfallRisk(), demand.target(), scenarios);
        });
    }

    /** Sums {@code count} deliveries: the crew's, and after them any that the caller has put in {@link #summands}. */
    private Bracket shortfallRisk(
            Candidate[] crew, int size, int count, double limit, boolean withProof, Effort effort) {
        boolean needsHeadroom = !withProof && size >= NEARLY_NORMAL_SIZE;
        double target = demand.target() - TARGET_TOLERANCE;
        for (int i = 0; i < size; i++) {
            summands[i] = crew[i].delivery();
            target += needsHeadroom && summands[i].variance() > 0 ? headroom * crew[i].attendance() : 0;
        }
        return chanceBelow(deliveries, count, target, limit, withProof, effort);
    }

    /** Pay overruns when absences save less than the excess of a full turnout over the pay limit. */
    private boolean checkOverrun(Candidate[] crew, int size, boolean withProof, Effort effort) {
        ensureCapacity(size);
        double excess = -payLimitCents;
        for (int i = 0; i < size; i++) {
            summands[i] = crew[i].saving();
            excess += summands[i].mean();
        }
        effort.spend(OVERRUN_CHECK_WORK + OVERRUN_CHECK_WORK_PER_MEMBER * size);
        double limit = overrunLimit.most();
        Bracket risk = chanceBelow(savings, size, excess - HALF_CENT, limit, withProof, effort);
        if (correlated) {
            risk.raiseTo(chanceBelow(independentSavings, size, excess - HALF_CENT, limit, withProof, effort));
        }
        if (risk.decides(limit)) {
            return risk.high <= limit;
        }
        long distinctSums = (long) Math.min(excess, Math.scalb(1.0, size));
        return overrunLimit.decideCloseCall(risk, TaskCrew.keyOf(crew, size), withProof, () -> {
            effort.spend((EXACT_OVERRUN_WORK + size * distinctSums) * scenarios.size());
            return OverrunRule.risk(TaskCrew.toCrew(crew, size), demand.payLimit(), scenarios) <= limit;
        });
    }

    private Bracket chanceBelow(
            TailProbability tail, int count, double threshold, double limit, boolean withProof, Effort effort) {
        effort.spend(
                withProof || count < NEARLY_NORMAL_SIZE
                        ? tail.compute(summands, count, threshold, limit)
                        : tail.approximate(summands, count, threshold, limit));
        return tail.result();
    }

    private void ensureCapacity(int size) {
        if (summands.length < size) {
            summands = new Summand[2 * size];
        }
    }
}
