package io.crewcast.engine.contracts.internal.search;

import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.List;

/** Makes a first plan in two passes over the tasks, each in the order of priority. */
public final class GreedyConstruction {
    /** In typical values: a price so high that a task takes few workers beyond those its guarantee needs. */
    private static final double DETERRENT_PRICE = 4;

    /** The first pass does without local search, so that some plan exists as early as possible. */
    private static final int FIRST_PASS_ITERATIONS = 0;

    /** The second pass has the least local search, since later steps will replace most of its crews. */
    private static final int SECOND_PASS_ITERATIONS = 1;

    private GreedyConstruction() {}

    /**
     * First gives each task a small crew, which leaves workers for the others, and then adds whatever is worth having.
     */
    public static void run(Instance instance, List<CrewSubproblem> subproblems, Incumbent incumbent, Effort effort) {
        double[] zeroPrices = new double[instance.workers().size()];
        double[] highPrices = new double[zeroPrices.length];
        Arrays.fill(highPrices, DETERRENT_PRICE * instance.typicalValue());
        int[] byPriority = Ranking.descending(
                subproblems.size(), task -> instance.tasks().get(task).priority());
        List<CrewSubproblem> ordered =
                Arrays.stream(byPriority).mapToObj(subproblems::get).toList();
        Plan plan = incumbent.plan().copy();

        chooseInTurn(ordered, plan, highPrices, FIRST_PASS_ITERATIONS, effort);
        incumbent.offer(plan);
        chooseInTurn(ordered, plan, zeroPrices, SECOND_PASS_ITERATIONS, effort);
        incumbent.offer(plan);
    }

    private static void chooseInTurn(
            List<CrewSubproblem> ordered, Plan plan, double[] prices, int iterations, Effort effort) {
        for (CrewSubproblem subproblem : ordered) {
            if (effort.exhausted()) {
                return;
            }
            int task = subproblem.task().index();
            TaskCrew crew = subproblem.solveConfirmed(
                    prices, plan.takenOutside(task), CrewSubproblem.GUARANTEE_FIRST, iterations, effort);
            plan.replace(task, crew);
        }
    }
}
