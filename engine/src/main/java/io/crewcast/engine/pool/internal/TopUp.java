package io.crewcast.engine.pool.internal;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Adds workers to a pool, greedily, until it keeps its promises. */
record TopUp(PoolProblem problem, PoolRisk risk, Effort effort) {
    /** A step that does not cut the excess risk to this share was too timid, and the next is twice as bold. */
    private static final double GOOD_PROGRESS = 0.6;

    /**
     * Empty if even all the candidates are not enough.
     *
     * @param tilt how bad a day the candidates are compared on, in log-odds
     */
    Optional<List<Recruit>> complete(List<Recruit> start, List<Recruit> candidates, double tilt) {
        List<Recruit> pool = start;
        double boldness = 1;
        int tooFew = start.size() - 1;
        for (double before = Double.POSITIVE_INFINITY; ; ) {
            double[] shortfall = risk.shortfall(pool);
            if (risk.keepsPromises(shortfall)) {
                return Optional.of(shortestStart(pool, tooFew));
            }
            double missing = Arrays.stream(risk.guaranteed())
                    .mapToDouble(task -> problem.missing(task, shortfall))
                    .sum();
            boldness *= missing > GOOD_PROGRESS * before ? 2 : 1;
            before = missing;
            List<Recruit> larger = step(pool, shortfall, candidates, tilt, boldness);
            if (larger.size() == pool.size()) {
                return Optional.empty();
            }
            tooFew = pool.size();
            pool = larger;
        }
    }

    /** Gives each task that misses its limit the expected quality that it lacks at least, times the boldness. */
    List<Recruit> step(List<Recruit> pool, double[] shortfall, List<Recruit> candidates, double tilt, double boldness) {
        Set<String> hired = pool.stream().map(Recruit::worker).collect(Collectors.toCollection(HashSet::new));
        Gaps gaps = Gaps.of(problem, risk.guaranteed(), pool);
        effort.spend((long) candidates.size() * gaps.shares().length);
        double[] presenceForPay = candidates.stream()
                .mapToDouble(recruit -> hired.contains(recruit.worker())
                        ? 0
                        : gaps.presence(recruit, tilt) / (recruit.expectedPay() + Board.TOLERANCE))
                .toArray();
        List<Recruit> larger = new ArrayList<>(pool);
        int[] tasks = risk.guaranteed();
        // One worker can make up for several tasks that each lack a little, so what is owed carries over.
        double owed = 0;
        for (int worst : Ranking.descending(tasks.length, i -> problem.missing(tasks[i], shortfall))) {
            int task = tasks[worst];
            owed += boldness * problem.missing(task, shortfall);
            while (owed > 0) {
                int best = best(candidates, presenceForPay, task);
                if (best < 0) {
                    owed = 0;
                    break;
                }
                presenceForPay[best] = 0;
                Recruit recruit = candidates.get(best);
                if (hired.add(recruit.worker())) {
                    larger.add(recruit);
                    owed -= recruit.attendance * Math.min(problem.target(task), recruit.meanQuality(task));
                }
            }
        }
        // With nobody left for the tasks in need, hiring for the others frees the workers whom they share.
        if (larger.size() == pool.size()) {
            Arrays.stream(tasks)
                    .map(task -> best(candidates, presenceForPay, task))
                    .filter(best -> best >= 0)
                    .mapToObj(candidates::get)
                    .filter(recruit -> hired.add(recruit.worker()))
                    .forEach(larger::add);
        }
        return larger;
    }

    /** The last step may overshoot. Bisection finds how much of it is needed. */
    private List<Recruit> shortestStart(List<Recruit> pool, int knownTooFew) {
        int enough = pool.size();
        for (int tooFew = knownTooFew; enough - tooFew > 1; ) {
            int middle = (tooFew + enough) / 2;
            if (risk.keepsPromises(risk.shortfall(pool.subList(0, middle)))) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return pool.subList(0, enough);
    }

    private int best(List<Recruit> candidates, double[] presenceForPay, int task) {
        int best = -1;
        double most = 0;
        for (int i = 0; i < presenceForPay.length; i++) {
            double worth = presenceForPay[i]
                    * Math.min(problem.target(task), candidates.get(i).meanQuality(task));
            if (worth > most) {
                best = i;
                most = worth;
            }
        }
        effort.spend(3L * presenceForPay.length);
        return best;
    }
}
