package io.crewcast.engine.contracts.internal.search;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Incumbent;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.internal.CpSat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The integer master problem of column generation: CP-SAT picks one of the crews found so far for each task, with no
 * worker in two. It can combine crews that the search met far apart. It proves no bound, as it sees only some crews.
 */
public final class MasterProblem {
    /** More columns hold better plans, but CP-SAT is then slower to find any. */
    private static final int MOST_COLUMNS = 3000;

    /** Values are rounded to this many parts of a typical one. The incumbent judges the plan by its true value. */
    private static final double PARTS_PER_TYPICAL_VALUE = 1e5;

    /** Confirming a crew can be slow, so the columns may take only this share of the effort. */
    private static final double COLUMNS_SHARE = 0.3;

    /** The work charged for passing a column's member to CP-SAT, whose own count leaves that out. */
    private static final long WORK_PER_MEMBER = 200;

    /** With fewer tasks, the search's own neighbourhoods already take in most of them. */
    private static final int FEWEST_TASKS_TO_PAY = 10;

    /** With more tasks, each has too few columns to fit with the others'. */
    private static final int MOST_TASKS_TO_PAY = 50;

    // Under tighter limits, loading OR-Tools would take too large a part of the run.
    private static final Duration LEAST_TIME_TO_PAY = Duration.ofSeconds(8);
    private static final long LEAST_WORK_TO_PAY = 1_000_000_000;

    /** @param regret how far it is behind its task's best crew, at the prices */
    private record Column(int task, TaskCrew crew, double regret) {}

    private final Instance instance;
    private final List<CrewSubproblem> subproblems;
    private final double[] bonuses;
    private final Incumbent incumbent;

    /** @param bonuses what a guarantee is worth to each task */
    public MasterProblem(Instance instance, List<CrewSubproblem> subproblems, double[] bonuses, Incumbent incumbent) {
        this.instance = instance;
        this.subproblems = subproblems;
        this.bonuses = bonuses;
        this.incumbent = incumbent;
    }

    /**
     * Whether it tends to gain more than the search would in its place. Large crews overlap too often to be recombined.
     * This goes by the limits and not by the time left, so that a run stays repeatable.
     */
    public static boolean paysOff(Plan plan, Limits limits) {
        int tasks = plan.crews().size();
        return tasks >= FEWEST_TASKS_TO_PAY
                && tasks <= MOST_TASKS_TO_PAY
                && !plan.hasLargeCrews()
                && limits.time().compareTo(LEAST_TIME_TO_PAY) >= 0
                && limits.work() >= LEAST_WORK_TO_PAY;
    }

    /** Offers the incumbent the best plan that CP-SAT finds. The prices decide which crews become columns. */
    public void solve(double[] prices, long seed, Effort effort) {
        CpModel model = CpSat.model();
        // The incumbent's crews come first, so that the model has an answer to start from.
        List<Column> columns = new ArrayList<>();
        for (int task = 0; task < subproblems.size(); task++) {
            columns.add(new Column(task, incumbent.plan().crew(task), 0));
        }
        effort.phase(COLUMNS_SHARE, Long.MAX_VALUE, part -> addPooledCrews(columns, prices, part));
        List<BoolVar> chosen = pose(model, columns, effort);
        CpSolver solver = CpSat.solver(effort, seed);
        // The full linear relaxation is what guides this search, while presolving finds little in a set packing.
        solver.getParameters()
                .setLinearizationLevel(2)
                .setCpModelPresolve(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0);
        if (CpSat.answered(CpSat.solve(solver, model, effort))) {
            TaskCrew[] crews = new TaskCrew[subproblems.size()];
            for (int c = 0; c < columns.size(); c++) {
                if (solver.booleanValue(chosen.get(c))) {
                    crews[columns.get(c).task] = columns.get(c).crew;
                }
            }
            incumbent.offer(new Plan(instance, List.of(crews)));
        }
    }

    private void addPooledCrews(List<Column> columns, double[] prices, Effort effort) {
        List<Column> pooled = subproblems.stream()
                .flatMap(subproblem -> columnsOf(subproblem, prices))
                .sorted(Comparator.comparingDouble(Column::regret))
                .limit(MOST_COLUMNS)
                .toList();
        for (Column column : pooled) {
            if (!effort.exhausted() && subproblems.get(column.task).confirm(column.crew, effort)) {
                columns.add(column);
            }
        }
    }

    private Stream<Column> columnsOf(CrewSubproblem subproblem, double[] prices) {
        int task = subproblem.task().index();
        List<TaskCrew> crews = subproblem.knownCrews();
        double best = crews.stream()
                .mapToDouble(crew -> crew.reducedValue(prices) + bonus(task, crew))
                .max()
                .orElseThrow();
        return crews.stream()
                .filter(crew -> crew.key() != incumbent.plan().crew(task).key())
                .map(crew -> new Column(task, crew, best - crew.reducedValue(prices) - bonus(task, crew)));
    }

    /** Returns each column's variable. */
    private List<BoolVar> pose(CpModel model, List<Column> columns, Effort effort) {
        double scale = PARTS_PER_TYPICAL_VALUE / instance.typicalValue();
        List<BoolVar> variables = new ArrayList<>();
        Map<Integer, List<Literal>> byTask = new TreeMap<>();
        Map<Integer, List<Literal>> byWorker = new TreeMap<>();
        LinearExprBuilder worth = LinearExpr.newBuilder();
        for (Column column : columns) {
            BoolVar chosen = model.newBoolVar("");
            model.addHint(chosen, variables.size() < subproblems.size());
            variables.add(chosen);
            worth.addTerm(chosen, Math.round(scale * (column.crew.value() + bonus(column.task, column.crew))));
            byTask.computeIfAbsent(column.task, task -> new ArrayList<>()).add(chosen);
            for (Candidate member : column.crew.members()) {
                byWorker.computeIfAbsent(member.worker(), worker -> new ArrayList<>())
                        .add(chosen);
            }
            effort.spend(WORK_PER_MEMBER * (column.crew.size() + 1));
        }
        byTask.values().forEach(model::addExactlyOne);
        byWorker.values().forEach(model::addAtMostOne);
        model.maximize(worth);
        return variables;
    }

    private double bonus(int task, TaskCrew crew) {
        return crew.guaranteed() ? bonuses[task] : 0;
    }
}
