package io.crewcast.engine.pool.internal;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.internal.bound.CoveringBound;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Summand;
import io.crewcast.engine.contracts.internal.model.TaskCandidates;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Bounds a pool's pay by the stochastic knapsack that bounds one task's crew. To cover any m tasks, those who came must
 * deliver the m smallest targets together, so each such sum is a threshold. It sees the spread of turnout, which the
 * linear {@link PoolBound} does not, and so is the tighter for small pools.
 */
final class PoolAsOneTask {
    /** About three seconds, which is enough for pools of some tens. */
    private static final long MOST_WORK = 800_000_000;

    private PoolAsOneTask() {}

    /** No pool that guarantees these tasks is expected to be paid less. One of {@code knownPay} exists. */
    static double bound(PoolProblem problem, int[] guaranteed, double knownPay, Effort effort) {
        if (guaranteed.length == 0) {
            return 0;
        }
        double[] thresholds =
                Arrays.stream(guaranteed).mapToDouble(problem::target).sorted().toArray();
        Arrays.parallelPrefix(thresholds, Double::sum);
        double limit =
                Arrays.stream(guaranteed).mapToDouble(problem::limit).average().orElseThrow();
        Demand whole =
                new Demand("pool", Math.min(thresholds[thresholds.length - 1], 1e9), 1, limit, Money.ZERO, 1, 1, 1);

        List<Recruit> recruits = problem.recruits();
        List<Member> members = inWholeHeads(
                recruits.stream().map(recruit -> atItsBest(recruit, guaranteed)).toList(), problem, guaranteed);
        KinderRounds rounds = KinderRounds.of(problem);
        Map<String, Integer> workers = new HashMap<>();
        TaskCandidates task = TaskCandidates.of(
                0,
                whole,
                IntStream.range(0, recruits.size())
                        .mapToObj(i -> candidate(
                                workers.computeIfAbsent(recruits.get(i).worker(), id -> workers.size()),
                                recruits.get(i),
                                members.get(i),
                                rounds.chances(recruits.get(i))))
                        .toList());
        CoveringBound bound = new CoveringBound(
                task,
                rounds.weights().stream().map(weight -> new Scenario(weight, 0)).toList(),
                task.map(Candidate::value),
                thresholds);
        effort.phase(1, MOST_WORK, part -> {
            for (boolean finer = true; finer; ) {
                finer = bound.refine(knownPay, part);
            }
        });
        return bound.proven();
    }

    private static Member atItsBest(Recruit recruit, int[] guaranteed) {
        PlannedContract contract = recruit.contract;
        double quality = Arrays.stream(guaranteed)
                .mapToDouble(task -> recruit.quality[task])
                .reduce(0, Math::max);
        return new Member(
                recruit.attendance,
                contract.payment(),
                quality,
                quality == 0 ? 0 : contract.qualityLossPerLoad(),
                contract.workload());
    }

    /**
     * Where targets are whole numbers of full heads, at most h, a cover with anyone who delivers less takes one worker
     * more. So each of those may count as h/(h + 1) of a head, which is a dual feasible function of bin covering.
     */
    private static List<Member> inWholeHeads(List<Member> members, PoolProblem problem, int[] guaranteed) {
        double full = members.stream().mapToDouble(Member::quality).max().orElse(0);
        double[] heads = Arrays.stream(guaranteed)
                .mapToDouble(task -> problem.target(task) / full)
                .toArray();
        double most = Arrays.stream(heads).max().orElseThrow();
        double share = full * most / (most + 1);
        Predicate<Member> partial = member -> member.meanQuality() < full - Board.TOLERANCE;
        boolean tighter = members.stream()
                        .filter(partial)
                        .mapToDouble(Member::meanQuality)
                        .average()
                        .orElse(0)
                > share;
        return !tighter || Arrays.stream(heads).anyMatch(count -> count != Math.rint(count))
                ? members
                : members.stream()
                        .map(member -> partial.test(member)
                                ? new Member(member.attendance(), member.payment(), share, 0, member.workload())
                                : member)
                        .toList();
    }

    private static Candidate candidate(int worker, Recruit recruit, Member member, double[] chances) {
        boolean fixed = member.deliversFixedQuality();
        double mean = member.meanQuality();
        Summand delivery = new Summand(
                mean,
                0,
                fixed ? mean : member.qualityAt(member.workload().max()),
                fixed ? mean : member.qualityAt(member.workload().min()),
                chances);
        return new Candidate(
                worker,
                0,
                worker,
                recruit.contract.level(),
                recruit.mandatory,
                recruit.contract.signed(),
                -recruit.expectedPay(),
                member,
                delivery,
                Summand.fixed((double) member.payment().cents(), chances));
    }
}
