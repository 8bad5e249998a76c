package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells whether a crew meets one task's two limits. The methods named "seems" go by an estimate, for the search; the
 * others give the exact evaluator's answer. Where the two disagree the exact answer is remembered, and the estimate is
 * trusted less from then on. One thread at a time.
 */
final class Judge {
    private static final double TIE = 1e-9;
    private static final int MOST_REMEMBERED = 20_000;

    private final Demand demand;
    private final double payLimit;
    private final List<Scenario> scenarios;
    private final boolean correlated;
    private final Tail mixed;
    private final Tail independent;
    private final Limit shortfall;
    private final Limit overrun;
    private Amount[] amounts = new Amount[16];

    Judge(Demand demand, List<Scenario> scenarios) {
        this.demand = demand;
        this.payLimit = (double) demand.payLimit().cents();
        this.scenarios = scenarios;
        this.correlated = !scenarios.equals(Scenario.INDEPENDENT);
        double total = scenarios.stream().mapToDouble(Scenario::weight).sum();
        mixed = new Tail(scenarios.stream().mapToDouble(s -> s.weight() / total).toArray(), 0);
        independent = new Tail(new double[] {1}, scenarios.size());
        shortfall = new Limit(demand.maxShortfallRisk());
        overrun = new Limit(demand.maxOverrunRisk());
    }

    /** The overrun limit must hold over the scenarios and with independent absences alike. */
    static double overrunRisk(Crew crew, Money limit, List<Scenario> scenarios) {
        double plain = crew.overrunRisk(limit);
        return scenarios.equals(Scenario.INDEPENDENT) ? plain : Math.max(plain, crew.overrunRisk(limit, scenarios));
    }

    boolean seemsCovered(Term[] crew, int size, Effort effort) {
        return covers(crew, size, false, effort);
    }

    boolean covered(Term[] crew, int size, Effort effort) {
        return covers(crew, size, true, effort);
    }

    boolean seemsAffordable(Term[] crew, int size, Effort effort) {
        return affords(crew, size, false, effort);
    }

    boolean affordable(Term[] crew, int size, Effort effort) {
        return affords(crew, size, true, effort);
    }

    double estimatedShortfall(Term[] crew, int size, Effort effort) {
        makeRoom(size);
        for (int i = 0; i < size; i++) {
            amounts[i] = crew[i].delivery();
        }
        effort.spend(mixed.measure(amounts, size, demand.target() - TIE, shortfall.most));
        return mixed.estimate;
    }

    private boolean covers(Term[] crew, int size, boolean exactly, Effort effort) {
        estimatedShortfall(crew, size, effort);
        if (mixed.high <= shortfall.most || mixed.low > shortfall.most) {
            return mixed.high <= shortfall.most;
        }
        return shortfall.closeCall(mixed, Team.keyOf(crew, size), exactly, () -> {
            effort.spend(10_000L * size * scenarios.size() * (1 + size / 8));
            return Team.crewOf(crew, size).keepsShortfallWithin(demand.maxShortfallRisk(), demand.target(), scenarios);
        });
    }

    private boolean affords(Term[] crew, int size, boolean exactly, Effort effort) {
        makeRoom(size);
        double excess = -payLimit;
        for (int i = 0; i < size; i++) {
            amounts[i] = crew[i].saving();
            excess += amounts[i].mean();
        }
        effort.spend(8 + 2L * size + mixed.measure(amounts, size, excess - 0.5, overrun.most));
        if (correlated) {
            effort.spend(independent.measure(amounts, size, excess - 0.5, overrun.most));
            mixed.low = Math.max(mixed.low, independent.low);
            mixed.high = Math.max(mixed.high, independent.high);
            mixed.estimate = Math.max(mixed.estimate, independent.estimate);
        }
        if (mixed.high <= overrun.most || mixed.low > overrun.most) {
            return mixed.high <= overrun.most;
        }
        long sums = (long) Math.min(excess, Math.scalb(1.0, size));
        return overrun.closeCall(mixed, Team.keyOf(crew, size), exactly, () -> {
            effort.spend((500 + size * sums) * scenarios.size());
            return overrunRisk(Team.crewOf(crew, size), demand.payLimit(), scenarios) <= overrun.most;
        });
    }

    private void makeRoom(int size) {
        if (amounts.length < size) {
            amounts = new Amount[2 * size];
        }
    }

    private static final class Limit {
        private final double most;
        private final Map<Long, Boolean> verdicts = new HashMap<>();
        private double caution;

        Limit(double risk) {
            most = risk + Crew.TOLERANCE;
        }

        boolean closeCall(Tail tail, long crew, boolean exactly, java.util.function.BooleanSupplier evaluator) {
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
