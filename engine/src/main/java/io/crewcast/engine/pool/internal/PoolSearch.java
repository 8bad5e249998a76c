package io.crewcast.engine.pool.internal;

import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeks the cheapest pool that keeps its promises: greedy starts, and then iterated local search by drops and swaps. */
final class PoolSearch {
    /** How bad a day the greedy starts compare workers on, in log-odds. Which is best depends on the limits and the shocks. */
    static final double USUAL_TILT = 1;

    private static final double[] TILTS = {USUAL_TILT, 0.3, 2.5};

    /** Each kind of start gets this much. It is about half a second, after which gains are fractions of a percent. */
    private static final long WORK = 200_000_000;

    /** The search ends after this many perturbations in a row that found nothing cheaper. */
    private static final int MOST_FAILURES = 25;

    private static final int MOST_REMOVED = 3;
    private static final double LEAST_GAIN = 1e-9;

    private final PoolProblem problem;
    private final PoolRisk risk;
    private final TopUp topUp;
    private final SplittableRandom random;
    private final Effort effort;
    private final Predicate<List<Recruit>> affordable;
    private List<Recruit> best;
    private long stopAt;

    /** The first pool keeps its promises, and is affordable. The effort must be the one that {@code risk} spends. */
    PoolSearch(
            PoolProblem problem,
            PoolRisk risk,
            List<Recruit> first,
            Predicate<List<Recruit>> affordable,
            SplittableRandom random,
            Effort effort) {
        this.problem = problem;
        this.risk = risk;
        this.topUp = new TopUp(problem, risk, effort);
        this.affordable = affordable;
        this.random = random;
        this.effort = effort;
        this.best = first;
    }

    /** Fixed qualities are tried apart, since they waste nothing on whole heads and their risk may be exact. */
    static List<List<Recruit>> families(PoolProblem problem) {
        List<Recruit> all = problem.optional().stream()
                .sorted(Comparator.comparingDouble(Recruit::expectedPay))
                .toList();
        return Stream.of(all.stream().filter(Recruit::deliversFixedQuality).toList(), all)
                .distinct()
                .toList();
    }

    List<Recruit> run(Method method) {
        for (List<Recruit> candidates : families(problem)) {
            stopAt = effort.spent() + WORK;
            Arrays.stream(TILTS)
                    .takeWhile(tilt -> !done())
                    .mapToObj(tilt -> topUp.complete(problem.mandatory(), candidates, tilt))
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingDouble(Recruit::expectedPay))
                    .ifPresent(start -> improve(start, candidates, method));
        }
        return best;
    }

    private void improve(List<Recruit> start, List<Recruit> candidates, Method method) {
        List<Recruit> current = descend(start, candidates);
        offer(current);
        if (method == Method.CP_SAT) {
            PoolProgram.cheapestAsStrongAs(current, candidates, risk.guaranteed(), effort, random.nextLong())
                    .flatMap(pool -> topUp.complete(pool, candidates, USUAL_TILT))
                    .ifPresent(pool -> offer(descend(pool, candidates)));
        }
        for (int failures = 0; failures < MOST_FAILURES && !done(); failures++) {
            List<Recruit> found = perturb(current, candidates)
                    .map(pool -> descend(pool, candidates))
                    .orElse(current);
            if (Recruit.expectedPay(found) < Recruit.expectedPay(current) - LEAST_GAIN) {
                current = found;
                failures = 0;
                offer(found);
            }
        }
    }

    private void offer(List<Recruit> pool) {
        if (Recruit.expectedPay(pool) < Recruit.expectedPay(best) && affordable.test(pool)) {
            best = pool;
        }
    }

    /** Leaves a local optimum: removes a few members, half the time forces in a stranger, and tops the pool up. */
    private Optional<List<Recruit>> perturb(List<Recruit> pool, List<Recruit> candidates) {
        Set<Recruit> removed = Arrays.stream(Ranking.shuffled(pool.size(), random))
                .mapToObj(pool::get)
                .filter(recruit -> !recruit.mandatory)
                .limit(1 + random.nextInt(MOST_REMOVED))
                .collect(Collectors.toSet());
        List<Recruit> others = without(candidates, removed);
        Stream<Recruit> stranger = others.isEmpty() || random.nextBoolean()
                ? Stream.empty()
                : Stream.of(others.get(random.nextInt(others.size())));
        return topUp.complete(
                PoolProblem.joined(without(pool, removed), stranger),
                others,
                random.nextDouble(TILTS[TILTS.length - 1]));
    }

    /** Drops each member, or swaps it for a cheaper one, for as long as the promises hold. */
    private List<Recruit> descend(List<Recruit> start, List<Recruit> candidates) {
        List<Recruit> pool = start;
        for (double before = Double.POSITIVE_INFINITY; Recruit.expectedPay(pool) < before - LEAST_GAIN; ) {
            before = Recruit.expectedPay(pool);
            List<Recruit> members = poorestValueFirst(pool);
            for (int i = 0; i < members.size() && !done(); i++) {
                pool = replaced(members.get(i), pool, candidates);
            }
        }
        return pool;
    }

    private List<Recruit> poorestValueFirst(List<Recruit> pool) {
        return pool.stream()
                .filter(recruit -> !recruit.mandatory)
                .map(recruit ->
                        Map.entry(recruit, strength(recruit, bestTask(recruit)) / (recruit.expectedPay() + LEAST_GAIN)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private List<Recruit> replaced(Recruit member, List<Recruit> pool, List<Recruit> candidates) {
        List<Recruit> rest = without(pool, Set.of(member));
        List<List<Recruit>> options = new ArrayList<>(List.of(List.of()));
        Set<String> hired = rest.stream().map(Recruit::worker).collect(Collectors.toSet());
        int task = bestTask(member);
        Gaps gaps = Gaps.of(problem, risk.guaranteed(), rest);
        double strongest = 0;
        // Only a candidate who is stronger than all cheaper ones is worth a try, and among those, bisection will do.
        for (Recruit candidate : candidates) {
            if (candidate.expectedPay() >= member.expectedPay() - LEAST_GAIN) {
                break;
            }
            double strength = candidate.meanQuality(task) * gaps.presence(candidate, USUAL_TILT);
            if (strength > strongest && !hired.contains(candidate.worker())) {
                strongest = strength;
                options.add(List.of(candidate));
            }
        }
        effort.spend((10L + gaps.shares().length) * candidates.size());
        List<Recruit> cheapest = pool;
        for (int fails = -1, holds = options.size(), trial = holds - 1;
                holds - fails > 1;
                trial = (fails + holds) / 2) {
            List<Recruit> swapped =
                    Stream.concat(rest.stream(), options.get(trial).stream()).toList();
            if (keepsPromises(swapped)) {
                holds = trial;
                cheapest = swapped;
            } else {
                fails = trial;
            }
        }
        return cheapest;
    }

    private int bestTask(Recruit recruit) {
        return Arrays.stream(risk.guaranteed())
                .reduce((one, other) -> recruit.meanQuality(other) > recruit.meanQuality(one) ? other : one)
                .orElse(0);
    }

    static double strength(Recruit recruit, int task) {
        return recruit.meanQuality(task) * recruit.attendanceAt(USUAL_TILT);
    }

    private boolean keepsPromises(List<Recruit> pool) {
        return risk.keepsPromises(risk.shortfall(pool));
    }

    private boolean done() {
        return effort.spent() >= stopAt || effort.exhausted();
    }

    private static List<Recruit> without(List<Recruit> recruits, Set<Recruit> removed) {
        return recruits.stream().filter(recruit -> !removed.contains(recruit)).toList();
    }
}
