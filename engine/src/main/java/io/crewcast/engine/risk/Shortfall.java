package io.crewcast.engine.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * The chance that a crew delivers less than a target. Fixed qualities add up exactly and the rest on a grid, rounded
 * down. Coarser grids, rounded both ways, bracket that figure, and usually settle a question at a fraction of the cost.
 */
final class Shortfall {
    private static final double STEP = 0.0005;
    private static final int FEWEST_CELLS = 1 << 12;
    private static final int MOST_CELLS = 1 << 21;
    private static final int MOST_EXACT_SUMS = 1 << 16;
    private static final double TIE = 1e-9;
    private static final int[] COARSER = {64, 8};

    private final List<Member> fixed = new ArrayList<>();
    private final List<Member> varying = new ArrayList<>();
    private final double target;
    private final List<Scenario> scenarios;

    Shortfall(List<Member> crew, double target, List<Scenario> scenarios) {
        crew.forEach(member -> (member.deliversFixedQuality() ? fixed : varying).add(member));
        this.target = target;
        this.scenarios = scenarios;
    }

    /** The top of the first bracket (low, high) that is close enough, or else the figure on the finest grid. */
    double until(BiPredicate<Double, Double> closeEnough) {
        if (target <= TIE) {
            return 0;
        }
        double step = finestStep();
        if (!varying.isEmpty() || fixed.size() > 12) {
            for (int factor : COARSER) {
                double high = on(Grid.down(step * factor), 0);
                if (closeEnough.test(0.0, high) || closeEnough.test(on(new Grid(step * factor, true), 0), high)) {
                    return high;
                }
            }
        }
        return on(Grid.down(step), MOST_EXACT_SUMS);
    }

    private double finestStep() {
        double step = STEP;
        while (target / step < FEWEST_CELLS) {
            step /= 2;
        }
        while (target / step > MOST_CELLS) {
            step *= 2;
        }
        return step;
    }

    private double on(Grid grid, int mostExactSums) {
        int length = grid.cellsBelow(target);
        List<double[]> deliveries =
                varying.stream().map(member -> grid.delivery(member, length)).toList();
        return Scenario.mix(scenarios, scenario -> {
            double[] through = Convolution.sum(deliveries, Crew.attendances(varying, scenario), length);
            for (int cell = 1; cell < through.length; cell++) {
                through[cell] += through[cell - 1];
            }
            Sums sums = new Sums(target - TIE, grid, mostExactSums);
            fixed.forEach(member -> sums.add(member.meanQuality(), scenario.attendance(member.attendance())));
            return sums.chanceBelow(sum ->
                    through[Math.max(1, Math.min(through.length, grid.cellsBelow(target - sum))) - 1]);
        });
    }
}
