package io.crewcast.engine.engagement;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.engagement.EngagementPlan.Engaged;
import io.crewcast.engine.engagement.EngagementPlan.Reward;
import io.crewcast.engine.engagement.EngagementProblem.Prospect;
import io.crewcast.engine.engagement.EngagementProblem.Work;
import io.crewcast.engine.engagement.StaffSplit.Way;
import io.crewcast.engine.quorum.Quorum;
import io.crewcast.engine.quorum.Setting;
import io.crewcast.engine.risk.PoissonBinomial;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Prices each task's crowd for every number of staff, then shares the staff. */
public final class EngagementSolver {
    private EngagementSolver() {}

    public static EngagementPlan solve(EngagementProblem problem, EngagementMethod method, Limits limits) {
        Effort effort = new Effort(limits);
        List<Work> tasks = problem.tasks();
        Staffings[] staffings = new Staffings[tasks.size()];
        effort.forEach(
                tasks.size(),
                (lane, i) -> staffings[i] = method == EngagementMethod.AUTO
                        ? Staffings.exact(problem, tasks.get(i), lane)
                        : Staffings.markov(problem, tasks.get(i)));
        List<List<Way<List<Setting>>>> ways =
                Arrays.stream(staffings).map(Staffings::ways).toList();
        List<Way<List<Setting>>> chosen =
                StaffSplit.cheapest(ways, problem.staff()).orElse(null);
        if (chosen == null) {
            return new EngagementPlan(
                    Status.INFEASIBLE,
                    method,
                    null,
                    null,
                    null,
                    effort.elapsedMillis(),
                    List.of(),
                    obstacles(problem, ways));
        }
        List<Engaged> engaged = IntStream.range(0, tasks.size())
                .mapToObj(i -> engage(problem, tasks.get(i), chosen.get(i)))
                .toList();
        List<String> misses = IntStream.range(0, tasks.size())
                .filter(i -> engaged.get(i).probability() < tasks.get(i).confidence() - Quorum.TOLERANCE)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "Task %s is completed with probability %.4f, below its confidence of %s.",
                        tasks.get(i).id(),
                        engaged.get(i).probability(),
                        tasks.get(i).confidence()))
                .toList();
        double cost = engaged.stream().mapToDouble(Engaged::expectedCost).sum();
        Double bound = StaffSplit.cheapest(
                        Arrays.stream(staffings).map(Staffings::bounds).toList(), problem.staff())
                .map(split ->
                        Math.min(cost, split.stream().mapToDouble(Way::cost).sum()))
                .orElse(null);
        Status met = bound != null && cost - bound <= Quorum.TOLERANCE * cost ? Status.OPTIMAL : Status.FEASIBLE;
        return new EngagementPlan(
                misses.isEmpty() ? met : Status.PARTIAL,
                method,
                cost,
                chosen.stream().mapToDouble(Way::cost).sum(),
                bound,
                effort.elapsedMillis(),
                engaged,
                misses);
    }

    private static Engaged engage(EngagementProblem problem, Work task, Way<List<Setting>> way) {
        List<Reward> offers = new ArrayList<>();
        for (int i = 0; i < task.candidates().size(); i++) {
            Prospect candidate = task.candidates().get(i);
            if (way.plan().get(i).chance() > 0) {
                Money reward = Money.roundedUp(way.plan().get(i).reward())
                        .max(requireNonNullElse(problem.minReward(), Money.ZERO));
                offers.add(new Reward(
                        candidate.worker(),
                        reward,
                        candidate.willingness().distribution().cumulativeProbability(reward.amount())));
            }
        }
        double probability = PoissonBinomial.atLeast(
                offers.stream().mapToDouble(Reward::acceptance).toArray(), problem.headsNeeded(task, way.staff()));
        double rewards = offers.stream()
                .mapToDouble(offer -> offer.reward().amount() * offer.acceptance())
                .sum();
        return new Engaged(task.id(), way.staff(), probability, rewards + way.staff() * task.staffCost(), offers);
    }

    private static List<String> obstacles(EngagementProblem problem, List<List<Way<List<Setting>>>> ways) {
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < ways.size(); i++) {
            Work task = problem.tasks().get(i);
            if (ways.get(i).isEmpty()) {
                notes.add("Task %s has a workload of %s, which its %d candidates and all %d staff cannot do."
                        .formatted(task.id(), task.workload(), task.candidates().size(), problem.staff()));
            } else if (ways.get(i).get(0).staff() > 0) {
                notes.add("Task %s has only %d candidates, so it needs %d of the %d staff."
                        .formatted(
                                task.id(),
                                task.candidates().size(),
                                ways.get(i).get(0).staff(),
                                problem.staff()));
            }
        }
        return notes;
    }
}
