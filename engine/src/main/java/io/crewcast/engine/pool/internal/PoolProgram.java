package io.crewcast.engine.pool.internal;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.internal.CpSat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The CP_SAT method's step for a pool: a covering program on what workers are expected to deliver on a bad day. */
final class PoolProgram {
    /** Figures are rounded to this many parts of the largest among them. The risk of the answer is judged afresh. */
    private static final double PARTS = 1e5;

    /** Most of the effort stays with the search that follows. */
    private static final double SHARE = 0.3;

    private PoolProgram() {}

    /** The cheapest pool that offers each guaranteed task as much as this one does. */
    static Optional<List<Recruit>> cheapestAsStrongAs(
            List<Recruit> pool, List<Recruit> candidates, int[] guaranteed, Effort effort, long seed) {
        CpModel model = CpSat.model();
        Set<Recruit> members = Set.copyOf(pool);
        BoolVar[] hired =
                candidates.stream().map(recruit -> model.newBoolVar("")).toArray(BoolVar[]::new);
        IntStream.range(0, hired.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> candidates.get(i).worker(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(levels ->
                        model.addAtMostOne(levels.stream().map(i -> hired[i]).toArray(BoolVar[]::new)));
        for (int task : guaranteed) {
            long[] strengths = parts(candidates, recruit -> PoolSearch.strength(recruit, task));
            long offered = IntStream.range(0, hired.length)
                    .filter(i -> members.contains(candidates.get(i)))
                    .mapToLong(i -> strengths[i])
                    .sum();
            model.addGreaterOrEqual(LinearExpr.weightedSum(hired, strengths), offered);
        }
        model.minimize(LinearExpr.weightedSum(hired, parts(candidates, Recruit::expectedPay)));
        List<List<Recruit>> found = new ArrayList<>();
        effort.phase(SHARE, Long.MAX_VALUE, part -> {
            CpSolver solver = CpSat.solver(part, seed);
            if (CpSat.answered(CpSat.solve(solver, model, part))) {
                found.add(PoolProblem.joined(
                        pool.stream().filter(recruit -> recruit.mandatory).toList(),
                        IntStream.range(0, hired.length)
                                .filter(i -> solver.booleanValue(hired[i]))
                                .mapToObj(candidates::get)));
            }
        });
        return found.stream().findFirst();
    }

    private static long[] parts(List<Recruit> candidates, ToDoubleFunction<Recruit> figure) {
        double largest = candidates.stream().mapToDouble(figure).reduce(Board.TOLERANCE, Math::max);
        return candidates.stream()
                .mapToLong(recruit -> Math.round(PARTS * figure.applyAsDouble(recruit) / largest))
                .toArray();
    }
}
