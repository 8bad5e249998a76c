package io.crewcast.engine.contracts.internal.bound;

import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.risk.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Divides the crews that meet one task's overrun limit into cases, each described by linear inequalities.
 *
 * <p>A crew can <em>count on</em> some number of absences if the chance of fewer is within the limit. There is a case
 * for each greatest such number. A crew in it must have enough absence hazard, and must fit the pay limit without that
 * many of its best-paid members. The cases divide further by the <em>excess</em>: how far the pay of a full turnout is
 * above the pay limit.
 */
final class OverrunCases {
    /** Quantiles of the pay to cap it at. Any cap is valid, and each adds an inequality. The last must be 1. */
    private static final double[] PAY_CAP_QUANTILES = {0.1, 0.45, 1};

    /** Quantiles of the pay that end the bands of excess. More bands give tighter inequalities, but more cases. */
    private static final double[] EXCESS_BAND_QUANTILES = {0.05, 0.15, 0.3, 0.5, 1};

    private final TaskCandidates task;
    private final double maxRisk;
    private final double payLimit;
    private final double[] ascendingPay;
    private final double[] absenceHazards;
    private final Map<Integer, PoissonSavings> savingsByUnits = new HashMap<>();

    OverrunCases(TaskCandidates task) {
        this.task = task;
        maxRisk = task.demand().maxOverrunRisk();
        payLimit = (double) task.demand().payLimit().cents();
        ascendingPay = Arrays.stream(task.map(Candidate::payCents)).sorted().toArray();
        absenceHazards = task.map(OverrunCases::absenceHazard);
    }

    /** The cases for crews of this size. Each starts with the common inequalities. */
    List<List<Inequality>> divide(List<Inequality> common, int size) {
        List<List<Inequality>> cases = new ArrayList<>();
        for (int absences = 0; absences <= size; absences++) {
            int present = size - absences;
            if (leastPayOf(present) > payLimit) {
                continue;
            }
            List<Inequality> inequalities = new ArrayList<>(common);
            if (absences > 0) {
                Inequality enoughAbsences = Inequality.atLeast(absences, size, absenceHazards, maxRisk);
                if (size * Arrays.stream(enoughAbsences.coefficients()).max().orElse(0) < enoughAbsences.floor()) {
                    // No crew can count on this many absences, nor on more.
                    break;
                }
                inequalities.add(enoughAbsences);
            }
            if (mostPayOf(present) <= payLimit) {
                // Pay restricts nothing here, so this case includes those with more absences.
                cases.add(inequalities);
                break;
            }
            cases.addAll(withPayLimit(inequalities, size, absences));
        }
        return cases;
    }

    /**
     * The pay of a crew without its best-paid few is not linear. But for any cap, it is at least the sum of everyone's
     * capped pay, less one cap for each absence.
     */
    private List<List<Inequality>> withPayLimit(List<Inequality> given, int size, int absences) {
        List<Inequality> inequalities = new ArrayList<>(given);
        if (absences == 0) {
            inequalities.add(excessAtMost(0));
            return List.of(inequalities);
        }
        for (double quantile : PAY_CAP_QUANTILES) {
            double cap = payQuantile(quantile);
            inequalities.add(new Inequality(
                    task.map(candidate -> -Math.min(cap, candidate.payCents())), -payLimit - absences * cap));
        }
        if (absences > 1) {
            return byUnitsOfExcess(inequalities, absences);
        }
        return size < 2 ? List.of(inequalities) : byBandOfExcess(inequalities, size);
    }

    /**
     * For crews that count on one absence. A member who is paid less than the excess cannot avert an overrun by being
     * absent alone, so its hazard counts only toward two absences, while any other member's counts toward one.
     */
    private List<List<Inequality>> byBandOfExcess(List<Inequality> given, int size) {
        Inequality one = Inequality.atLeast(1, size, absenceHazards, maxRisk);
        Inequality two = Inequality.atLeast(2, size, absenceHazards, maxRisk);
        double[] edges = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(EXCESS_BAND_QUANTILES).map(this::payQuantile))
                .distinct()
                .toArray();
        // The last inequality given, whose cap is the highest pay, limits the excess. Each band has a tighter one.
        List<Inequality> shared = given.subList(0, given.size() - 1);
        Candidate[] candidates = task.candidates();
        List<List<Inequality>> bands = new ArrayList<>();
        for (int band = 1; band < edges.length; band++) {
            double leastExcess = edges[band - 1];
            double[] hazards = new double[candidates.length];
            Arrays.setAll(
                    hazards,
                    i -> candidates[i].payCents() > leastExcess
                            ? one.coefficients()[i] * two.floor() / one.floor()
                            : two.coefficients()[i]);
            List<Inequality> inequalities = new ArrayList<>(shared);
            inequalities.add(excessAtMost(edges[band]));
            inequalities.add(new Inequality(hazards, two.floor()));
            bands.add(inequalities);
        }
        return bands;
    }

    /**
     * For crews that count on several absences. The inequalities so far let a crew assume that its best-paid members
     * are the absent ones. So the excess is counted in units of pay, of which an absence saves at most one or two, and
     * {@link PoissonSavings} tells what it takes to save that many.
     */
    private List<List<Inequality>> byUnitsOfExcess(List<Inequality> given, int absences) {
        double unit = PoissonSavings.unit(ascendingPay);
        List<List<Inequality>> bands = new ArrayList<>();
        for (int units = absences; units <= 2 * absences; units++) {
            List<Inequality> inequalities = new ArrayList<>(given);
            inequalities.add(excessAtMost(units * unit));
            if (units > absences) {
                inequalities.add(savesAtLeast(units, unit));
            }
            bands.add(inequalities);
            if (units * unit >= absences * payQuantile(1)) {
                break;
            }
        }
        return bands;
    }

    private Inequality savesAtLeast(int units, double unit) {
        PoissonSavings needed =
                savingsByUnits.computeIfAbsent(units, count -> PoissonSavings.of(count, maxRisk + Crew.TOLERANCE));
        return new Inequality(
                task.map(candidate -> Math.min(
                        needed.floor(),
                        absenceHazard(candidate) * (candidate.payCents() > unit ? needed.costlyWeight() : 1))),
                needed.floor());
    }

    private Inequality excessAtMost(double cents) {
        return new Inequality(task.map(candidate -> -candidate.payCents()), -payLimit - cents);
    }

    private double leastPayOf(int members) {
        return Arrays.stream(ascendingPay, 0, members).sum();
    }

    private double mostPayOf(int members) {
        return Arrays.stream(ascendingPay, ascendingPay.length - members, ascendingPay.length)
                .sum();
    }

    private double payQuantile(double share) {
        return ascendingPay[(int) (share * (ascendingPay.length - 1))];
    }

    private static double absenceHazard(Candidate candidate) {
        return -Math.log(candidate.attendance());
    }
}
