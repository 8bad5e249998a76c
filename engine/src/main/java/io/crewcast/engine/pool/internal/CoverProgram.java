package io.crewcast.engine.pool.internal;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.internal.CpSat;
import io.crewcast.engine.solve.internal.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Placement as an integer program: the most guaranteed tasks covered, and then the most others. Among equally many
 * guaranteed tasks it keeps those that are covered already, since it was their turn.
 */
final class CoverProgram {
    /** A round waits for the answer. A limit on work, and not on time, lets every instance reach the same one. */
    private static final long WORK = 10_000_000;

    /** Qualities are in these parts, rounded down, so that a cover is a true one. Decimals and thirds lose nothing. */
    private static final double PARTS = 9e6;

    /** A larger target is counted in whole units, which keeps the sums within range. */
    private static final double LARGEST_FINE_TARGET = 1e6;

    private record Choice(int worker, int task, BoolVar taken) {}

    private final Board board;
    private final Covering covering;
    private final CpModel model = CpSat.model();
    private final List<Choice> choices = new ArrayList<>();
    private final Map<Integer, BoolVar> covered = new HashMap<>();
    private final LinearExprBuilder objective = LinearExpr.newBuilder();

    private long toBeat;

    private CoverProgram(Board board, Covering covering) {
        this.board = board;
        this.covering = covering;
    }

    /** Replaces the covers, if the program finds more. */
    static void improve(Board board, Covering covering, int[] order, int[] others) {
        try {
            OrTools.load();
        } catch (IllegalStateException noNativeCode) {
            // The covers that were found are those that the promise rests on, and a round must not wait for more.
            return;
        }
        CoverProgram program = new CoverProgram(board, covering);
        long keptWorth = 1L + others.length;
        long guaranteedWorth = keptWorth * (1 + order.length);
        Arrays.stream(order)
                .forEach(task ->
                        program.addTask(task, guaranteedWorth + (covering.covered(task) ? keptWorth : 0), false));
        Arrays.stream(others).forEach(task -> program.addTask(task, 1, true));
        program.giveEachWorkerOneTaskAtMost();
        program.solve();
    }

    private void addTask(int task, long worth, boolean withinBudget) {
        LinearExprBuilder quality = LinearExpr.newBuilder();
        LinearExprBuilder pay = LinearExpr.newBuilder();
        double target = board.targets()[task];
        double parts = target > LARGEST_FINE_TARGET ? 1 : PARTS;
        long needed = (long) Math.ceil(parts * (target - Board.TOLERANCE));
        for (int worker : covering.ableOn(task)) {
            BoolVar taken = model.newBoolVar("");
            choices.add(new Choice(worker, task, taken));
            quality.addTerm(taken, Math.min(needed, (long) (parts * covering.delivery(worker, task) + 1e-6)));
            pay.addTerm(taken, board.pay()[worker]);
        }
        BoolVar met = model.newBoolVar("");
        covered.put(task, met);
        model.addGreaterOrEqual(quality, LinearExpr.term(met, needed));
        if (withinBudget) {
            model.addLessOrEqual(pay, board.budgets()[task]);
        }
        objective.addTerm(met, worth);
        toBeat += covering.covered(task) ? worth : 0;
    }

    private void giveEachWorkerOneTaskAtMost() {
        choices.stream()
                .collect(Collectors.groupingBy(
                        Choice::worker,
                        TreeMap::new,
                        Collectors.mapping(choice -> (Literal) choice.taken, Collectors.toList())))
                .values()
                .forEach(model::addAtMostOne);
    }

    private void solve() {
        model.addGreaterThan(objective, toBeat);
        model.maximize(objective);
        CpSolver solver = CpSat.solver(new Effort(Limits.ofWork(WORK, 1)), 1);
        if (CpSat.answered(solver.solve(model))) {
            covering.clear();
            choices.stream()
                    .filter(choice -> solver.booleanValue(choice.taken)
                            && solver.booleanValue(requireNonNull(covered.get(choice.task))))
                    .forEach(choice -> covering.move(choice.worker, choice.task));
            covering.releaseSurplus();
            IntStream.range(0, board.tasks()).forEach(covering::economise);
        }
    }
}
