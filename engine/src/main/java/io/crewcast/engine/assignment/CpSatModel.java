package io.crewcast.engine.assignment;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.internal.CpSat;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The problem with some of its options, in the whole numbers that CP-SAT needs. Weights are rounded down and values up,
 * so no answer is lost and its bound is true. An answer that fits only thanks to the rounding is cut off.
 */
final class CpSatModel {
    /** A capacity is scaled to this many digits. The scale is a power of ten, so that decimal weights stay exact. */
    private static final int CAPACITY_DIGITS = 9;

    /** Keeps 0.29 × 100 from being rounded down to 28. */
    private static final double WEIGHT_TOLERANCE = 1e-13;

    /** Above the weights' tolerance, so that whatever fits a bin also fits it in the model. */
    private static final double CAPACITY_TOLERANCE = 1e-11;

    /** CP-SAT reports its bound as a double, which is exact for whole numbers of this many bits. */
    private static final int OBJECTIVE_BITS = 52;

    /** The work charged for passing an option to CP-SAT, whose own count leaves that out. */
    private static final long WORK_PER_OPTION = 500;

    private final Model model;
    private final IntPredicate included;
    private final CpModel cp = CpSat.model();

    /** Set only for the included options. */
    private final BoolVar[] chosen;

    private final int[] options;
    private final double valueScale;

    CpSatModel(Model model, IntPredicate included) {
        this.model = model;
        this.included = included;
        chosen = new BoolVar[model.item.length];
        options = IntStream.range(0, chosen.length).filter(included).toArray();
        Arrays.stream(options).forEach(option -> chosen[option] = cp.newBoolVar(""));
        IntStream.range(0, model.items()).forEach(this::limitChoices);
        IntStream.range(0, model.bins()).forEach(this::limitWeight);
        valueScale = maximiseValue();
    }

    /** Offers its answer to {@code best}, and returns a bound on the answers that use only the included options. */
    double solve(Best best, long seed, Effort effort) {
        if (best.exists()) {
            Arrays.stream(options)
                    .forEach(option -> cp.addHint(chosen[option], best.choice()[model.item[option]] == option));
        }
        double bound = Double.POSITIVE_INFINITY;
        do {
            effort.spend(WORK_PER_OPTION * (options.length + 1));
            CpSolver solver = CpSat.solver(effort, seed);
            CpSolverStatus status = CpSat.solve(solver, cp, effort);
            if (!CpSat.answered(status)) {
                return status == CpSolverStatus.INFEASIBLE ? Double.NEGATIVE_INFINITY : bound;
            }
            bound = Math.min(bound, solver.bestObjectiveBound() / valueScale);
            int[] choice = choice(solver);
            if (model.feasible(choice)) {
                best.offer(choice);
                break;
            }
            forbidOverfullBins(choice);
        } while (!effort.exhausted());
        return bound;
    }

    private void limitChoices(int item) {
        Literal[] own = literals(Arrays.stream(model.ofItem[item]).filter(included));
        if (model.required[item]) {
            cp.addExactlyOne(own);
        } else {
            cp.addAtMostOne(own);
        }
    }

    private void limitWeight(int bin) {
        double scale = Math.pow(10, CAPACITY_DIGITS - Math.ceil(Math.log10(model.capacity[bin])));
        LinearExprBuilder load = LinearExpr.newBuilder();
        Arrays.stream(model.ofBin[bin])
                .filter(included)
                .forEach(option ->
                        load.addTerm(chosen[option], (long) (model.weight[option] * scale * (1 + WEIGHT_TOLERANCE))));
        cp.addLessOrEqual(load, (long) (model.capacity[bin] * scale * (1 + CAPACITY_TOLERANCE)));
    }

    /** Returns the scale: the values' own grain if they have one, and else the largest power of two that fits. */
    private double maximiseValue() {
        double total = Arrays.stream(options)
                .mapToDouble(option -> Math.abs(model.value[option]))
                .sum();
        double largest = Math.scalb(1.0, OBJECTIVE_BITS - 1 - Math.getExponent(Math.max(total, Float.MIN_NORMAL)));
        boolean exact = model.grain * largest >= 1;
        double scale = exact ? Math.rint(1 / model.grain) : largest;
        LinearExprBuilder value = LinearExpr.newBuilder();
        for (int option : options) {
            double scaled = model.value[option] * scale;
            value.addTerm(chosen[option], (long) (exact ? Math.rint(scaled) : Math.ceil(scaled)));
        }
        cp.maximize(value);
        return scale;
    }

    private int[] choice(CpSolver solver) {
        int[] choice = new int[model.items()];
        Arrays.fill(choice, Model.NONE);
        Arrays.stream(options)
                .filter(option -> solver.booleanValue(chosen[option]))
                .forEach(option -> choice[model.item[option]] = option);
        return choice;
    }

    /** A cover inequality for each: its options may not all be chosen together again. */
    private void forbidOverfullBins(int[] choice) {
        double[] room = model.room(choice);
        for (int bin = 0; bin < room.length; bin++) {
            if (room[bin] < 0) {
                Literal[] cover = literals(
                        Arrays.stream(model.ofBin[bin]).filter(option -> choice[model.item[option]] == option));
                cp.addLessOrEqual(LinearExpr.sum(cover), cover.length - 1L);
            }
        }
    }

    private Literal[] literals(IntStream some) {
        return some.mapToObj(option -> chosen[option]).toArray(Literal[]::new);
    }
}
