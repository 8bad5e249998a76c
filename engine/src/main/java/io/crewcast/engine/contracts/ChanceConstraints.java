package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Tells whether a crew meets one task's two limits. The methods named "seems" go by an estimate, for the search; the
 * others give the exact evaluator's answer. Where the two disagree the exact answer is remembered, and the estimate is
 * trusted less from then on. One thread at a time.
 */
final class ChanceConstraints {
    private static final double TIE = 1e-9;
    private static final int MOST_REMEMBERED = 20_000;

    private final Demand demand;
    private final double payLimit;
    private final List<Scenario> scenarios;
    private final boolean correlated;
    private final TailProbability deliveries;
    private final TailProbability savings;
    private final TailProbability plainSavings;
    /** Spare quality for each member of a large crew, so that a coarse grid is enough to confirm it. */
    private final double headroom;

    private final Limit shortfall;
    private final Limit overrun;
    private Summand[] amounts = new Summand[16];

    ChanceConstraints(Demand demand, List<Scenario> scenarios) {
        this.demand = demand;
        this.payLimit = (double) demand.payLimit().cents();
        this.scenarios = scenarios;
        this.correlated = !scenarios.equals(Scenario.INDEPENDENT);
        double total = scenarios.stream().mapToDouble(Scenario::weight).sum();
        double[] weights =
                scenarios.stream().mapToDouble(s -> s.weight() / total).toArray();
        deliveries = new TailProbability(weights, 0);
        savings = new TailProbability(weights, 0);
        headroom = Math.min(0.0025, demand.target() / 800);
        plainSavings = new TailProbability(new double[] {1}, scenarios.size());
        shortfall = new Limit(demand.maxShortfallRisk());
        overrun = new Limit(demand.maxOverrunRisk());
    }

    /** The overrun limit must hold over the scenarios and with independent absences alike. */
    static double overrunRisk(Crew crew, Money limit, List<Scenario> scenarios) {
        double plain = crew.overrunRisk(limit);
        return scenarios.equals(Scenario.INDEPENDENT) ? plain : Math.max(plain, crew.overrunRisk(limit, scenarios));
    }

    List<Scenario> scenarios() {
        return scenarios;
    }

    boolean seemsCovered(Candidate[] crew, int size, Effort effort) {
        return covers(crew, size, false, effort);
    }

    boolean covered(Candidate[] crew, int size, Effort effort) {
        return covers(crew, size, true, effort);
    }

    boolean seemsAffordable(Candidate[] crew, int size, Effort effort) {
        return affords(crew, size, false, effort);
    }

    boolean affordable(Candidate[] crew, int size, Effort effort) {
        return affords(crew, size, true, effort);
    }

    /** Whether the crew is sure to fall short too often, even with this many more members who each deliver so much. */
    boolean hopeless(Candidate[] crew, int size, int more, double attendance, double quality, Effort effort) {
        double[] chances = new double[scenarios.size()];
        Arrays.fill(chances, attendance);
        makeRoom(size + more);
        Arrays.fill(amounts, size, size + more, Summand.fixed(quality, chances));
        measureDelivery(crew, size, size + more, shortfall.most, true, effort);
        return deliveries.low > shortfall.most;
    }

    double estimatedShortfall(Candidate[] crew, int size, Effort effort) {
        makeRoom(size);
        measureDelivery(crew, size, size, 1, false, effort);
        return deliveries.estimate;
    }

    private void measureDelivery(Candidate[] crew, int size, int count, double limit, boolean exactly, Effort effort) {
        double target = demand.target() - TIE;
        for (int i = 0; i < size; i++) {
            amounts[i] = crew[i].delivery();
            target += !exactly && size >= TailProbability.MANY && amounts[i].variance() > 0
                    ? headroom * crew[i].attendance()
                    : 0;
        }
        effort.spend(measure(deliveries, count, target, limit, exactly));
    }

    private long measure(TailProbability tail, int count, double threshold, double limit, boolean exactly) {
        return exactly || count < TailProbability.MANY
                ? tail.measure(amounts, count, threshold, limit)
                : tail.guess(amounts, count, threshold, limit);
    }

    private boolean covers(Candidate[] crew, int size, boolean exactly, Effort effort) {
        makeRoom(size);
        measureDelivery(crew, size, size, shortfall.most, exactly, effort);
        if (deliveries.high <= shortfall.most || deliveries.low > shortfall.most) {
            return deliveries.high <= shortfall.most;
        }
        return shortfall.closeCall(deliveries, TaskCrew.keyOf(crew, size), exactly, () -> {
            effort.spend(10_000L * size * scenarios.size() * (1 + size / 8));
            return TaskCrew.crewOf(crew, size)
                    .keepsShortfallWithin(demand.maxShortfallRisk(), demand.target(), scenarios);
        });
    }

    private boolean affords(Candidate[] crew, int size, boolean exactly, Effort effort) {
        makeRoom(size);
        double excess = -payLimit;
        for (int i = 0; i < size; i++) {
            amounts[i] = crew[i].saving();
            excess += amounts[i].mean();
        }
        effort.spend(8 + 2L * size + measure(savings, size, excess - 0.5, overrun.most, exactly));
        if (correlated) {
            effort.spend(measure(plainSavings, size, excess - 0.5, overrun.most, exactly));
            savings.low = Math.max(savings.low, plainSavings.low);
            savings.high = Math.max(savings.high, plainSavings.high);
            savings.estimate = Math.max(savings.estimate, plainSavings.estimate);
        }
        if (savings.high <= overrun.most || savings.low > overrun.most) {
            return savings.high <= overrun.most;
        }
        long sums = (long) Math.min(excess, Math.scalb(1.0, size));
        return overrun.closeCall(savings, TaskCrew.keyOf(crew, size), exactly, () -> {
            effort.spend((500 + size * sums) * scenarios.size());
            return overrunRisk(TaskCrew.crewOf(crew, size), demand.payLimit(), scenarios) <= overrun.most;
        });
    }

    private void makeRoom(int size) {
        if (amounts.length < size) {
            amounts = new Summand[2 * size];
        }
    }

    private static final class Limit {
        private final double most;
        private final Map<Long, Boolean> verdicts = new HashMap<>();
        private double caution;

        Limit(double risk) {
            most = risk + Crew.TOLERANCE;
        }

        boolean closeCall(TailProbability tail, long crew, boolean exactly, BooleanSupplier evaluator) {
            Boolean known = verdicts.get(crew);
            if (known != null) {
                return known;
            }
            boolean seems = tail.estimate + caution * tail.doubt <= most;
            if (!exactly) {
                return seems;
            }
            boolean holds = evaluator.getAsBoolean();
            if (seems && !holds) {
                caution += 0.002 + caution / 8;
            }
            if (verdicts.size() == MOST_REMEMBERED) {
                verdicts.clear();
            }
            verdicts.put(crew, holds);
            return holds;
        }
    }
}
