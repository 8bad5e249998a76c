package io.crewcast.engine.engagement;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.engagement.EngagementProblem.Work;
import io.crewcast.engine.engagement.StaffSplit.Way;
import io.crewcast.engine.quorum.Ladder;
import io.crewcast.engine.quorum.PowerLever;
import io.crewcast.engine.quorum.Priced;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.solve.Effort;
import java.util.ArrayList;
import java.util.List;

/**
 * One task's rewards for each number of staff that it could be given.
 *
 * @param bounds the same numbers of staff, each at a cost that no rewards can beat; empty where none is proven
 */
record Staffings(List<Way<List<Setting>>> ways, List<Way<List<Setting>>> bounds) {
    /** The paper takes a candidate to be sure at this quantile of its curve. */
    private static final double SURE = 0.99;

    static Staffings exact(EngagementProblem problem, Work task, Effort effort) {
        Money least = requireNonNullElse(problem.minReward(), Money.ZERO);
        List<Ladder> ladders = task.candidates().stream()
                .map(candidate -> candidate.willingness().ladder(least))
                .toList();
        Staffings found = new Staffings(new ArrayList<>(), new ArrayList<>());
        int lastHeads = Integer.MAX_VALUE;
        for (int staff = 0; staff <= problem.staff() && lastHeads > 0; staff++) {
            int heads = task.confidence() == 0 ? 0 : problem.headsNeeded(task, staff);
            if (heads < lastHeads && heads <= ladders.size()) {
                found.add(ladders, heads, task, staff, effort);
            }
            lastHeads = heads;
        }
        return found;
    }

    /** Once time is up, the way with the fewest staff is all that a plan needs. */
    private void add(List<Ladder> ladders, int heads, Work task, int staff, Effort effort) {
        double wages = staff * task.staffCost();
        if (effort.exhausted() && !ways.isEmpty()) {
            bounds.add(new Way<>(staff, wages, List.of()));
            return;
        }
        Quorum.cheapest(ladders, heads, task.confidence(), effort).ifPresent(settings -> {
            ways.add(new Way<>(staff, wages + Setting.cost(settings), settings));
            bounds.add(new Way<>(staff, wages + Quorum.bound(ladders, heads, task.confidence()), List.of()));
        });
    }

    /** With acceptance x = reward / sure reward, the paper's model is convex and separable: one price solves it. */
    static Staffings markov(EngagementProblem problem, Work task) {
        List<PowerLever> lines = task.candidates().stream()
                .map(candidate -> candidate.willingness().distribution().inverseCumulativeProbability(SURE))
                .map(sure -> new PowerLever(1, Math.max(0.01, sure), 1, Double.POSITIVE_INFINITY))
                .toList();
        List<Way<List<Setting>>> ways = new ArrayList<>();
        double mean = Double.POSITIVE_INFINITY;
        for (int staff = 0; staff <= problem.staff() && mean > 0 && ways.size() < Short.MAX_VALUE; staff++) {
            mean = task.confidence() * (task.workload() - staff * problem.staffProductivity());
            if (mean <= lines.size()) {
                List<Setting> settings = mean > 0 ? Priced.withMean(lines, mean).settings() : Quorum.reaching(lines, 0);
                ways.add(new Way<>(staff, staff * task.staffCost() + Setting.cost(settings), settings));
            }
        }
        return new Staffings(ways, List.of());
    }
}
