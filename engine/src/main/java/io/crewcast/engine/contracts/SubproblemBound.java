package io.crewcast.engine.contracts;

import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A proven limit on the profit of one task's crews at given prices. It starts from the bounds of the {@link CaseRelaxation}es,
 * and comes down as the crews above it are listed and judged exactly. One thread at a time.
 */
final class SubproblemBound {

    private final CrewSubproblem recruiter;
    private final Candidate[] terms;
    private final double[] prices;
    private final double[] profits;
    private final boolean cover;
    private final ValidInequalities requirements;
    private final List<CaseRelaxation> classes = new ArrayList<>();
    /** Stands in for the sizes that there was no time to look at. */
    private double unexamined = Double.NEGATIVE_INFINITY;

    private @Nullable CaseRelaxation latest;
    private double best;

    /** The known crew must be confirmed, and guaranteed if the crews to be bounded must be. */
    SubproblemBound(CrewSubproblem recruiter, double[] prices, TaskCrew known, boolean cover, Effort effort) {
        this.recruiter = recruiter;
        this.terms = recruiter.need().terms();
        this.prices = prices;
        this.cover = cover;
        profits = Arrays.stream(terms).mapToDouble(term -> term.profit(prices)).toArray();
        TaskCrew core = recruiter.core();
        best = Math.max(
                known.profit(prices), !cover || core.guaranteed() ? core.profit(prices) : Double.NEGATIVE_INFINITY);
        requirements = new ValidInequalities(
                recruiter.need(),
                recruiter.judge().scenarios(),
                cover,
                Arrays.stream(terms).anyMatch(term -> term.value() > 0));
        double unlimited = 0;
        int size = 0;
        for (int[] levels : BranchAndBound.byWorker(terms, profits)) {
            unlimited += profits[levels[0]];
            if (++size < core.terms().length || unlimited <= best) {
                continue;
            }
            if (effort.exhausted()) {
                unexamined = Math.max(unexamined, unlimited);
            } else if (!addClasses(requirements.cases(size), size, effort)
                    && size >= Math.max(known.terms().length, requirements.fewestMembers())) {
                break;
            }
        }
    }

    double proven() {
        return classes.stream().mapToDouble(kind -> kind.ceiling).reduce(Math.max(best, unexamined), Math::max);
    }

    /** The profit of the best crew seen, which the ceiling cannot go below. */
    double best() {
        return best;
    }

    /** Tries to close this share of the gap between the ceiling and the best crew. */
    void lower(double share, Effort effort) {
        double goal = proven() - share * (proven() - best);
        for (CaseRelaxation kind : classes) {

            if (kind.ceiling > Math.max(goal, best) && listed(kind, goal, effort)) {
                kind.ceiling = goal;
            }
        }
    }

    /** False when the size has no case at all; then no larger one can keep the overrun limit either. */
    private boolean addClasses(List<List<ValidInequalities.Condition>> cases, int size, Effort effort) {
        for (List<ValidInequalities.Condition> conditions : cases) {
            effort.spend(5_000 + 40L * terms.length);
            CaseRelaxation kind = new CaseRelaxation(terms, profits, size, conditions);
            kind.relax(best, cases.size() == 1 ? latest : null, effort);
            latest = kind;
            if (kind.ceiling > best) {
                classes.add(kind);
            }
        }
        return !cases.isEmpty();
    }

    private boolean listed(CaseRelaxation kind, double goal, Effort effort) {
        ChanceConstraints judge = recruiter.judge();
        BranchAndBound listing = new BranchAndBound(terms, profits, kind, requirements, judge, effort);
        return listing.above(Math.max(goal, best), (crew, profit) -> {
            boolean sound =
                    judge.affordable(crew, crew.length, effort) && (!cover || judge.covered(crew, crew.length, effort));
            if (sound) {
                best = profit;
                recruiter.remember(TaskCrew.of(crew, judge.covered(crew, crew.length, effort)), prices);
            }
            return sound;
        });
    }
}
