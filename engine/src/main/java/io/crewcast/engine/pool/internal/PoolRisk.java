package io.crewcast.engine.pool.internal;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The risks of pools that are to guarantee some tasks. The search asks for estimates, always on the same draws. A plan
 * rests on a {@link #verdict}, which takes fresh ones. A sampled risk is an upper confidence limit in both.
 */
final class PoolRisk {
    /** The normal quantile of a one-sided confidence of 99%. */
    private static final double Z = 2.326;

    // A simulation gets this much work, within these numbers of rounds. A verdict's rounds decide how wide its limit
    // is.
    private static final long ESTIMATE_WORK = 10_000_000;
    private static final int FEWEST_ESTIMATE_ROUNDS = 500;
    static final int MOST_ESTIMATE_ROUNDS = 2_000;
    private static final long VERDICT_WORK = 150_000_000;
    private static final int FEWEST_VERDICT_ROUNDS = 4_000;
    private static final int MOST_VERDICT_ROUNDS = 30_000;

    // For how many rounds a head count follows the turns of unlike tasks.
    private static final int ESTIMATE_TURNS = 100;
    private static final int VERDICT_TURNS = 5_000;

    // An evaluation is one of many in a reply, so it gets less, and follows fewer turns where tasks are many.
    private static final int FEWEST_EVALUATION_ROUNDS = 200;
    private static final int FEWEST_ROUNDS_FOR_THE_UNGUARANTEED = 16;
    private static final int EVALUATION_TURNS = 10_000;

    /** Each task's risks, and the simulated rounds that show its quality and pay. */
    record Verdict(double[] shortfall, double[] overrun, Simulation.Rounds rounds, boolean exact) {}

    private final PoolProblem problem;
    private final int[] guaranteed;
    private final Effort effort;
    private final SplittableRandom seeds;
    private final long searchSeed;

    /** What a recruit delivers on every guaranteed task alike, or NaN. */
    private final Map<Recruit, Double> headQuality = new HashMap<>();

    private final Map<Double, HeadCount> headCounts = new HashMap<>();
    private List<Recruit> lastPool = List.of();
    private Simulation.@Nullable Rounds lastEstimate;

    PoolRisk(PoolProblem problem, int[] guaranteed, SplittableRandom seeds, Effort effort) {
        this.problem = problem;
        this.guaranteed = guaranteed;
        this.effort = effort;
        this.seeds = seeds;
        this.searchSeed = seeds.nextLong();
    }

    int[] guaranteed() {
        return guaranteed;
    }

    /** By task. Only the figures of the guaranteed ones mean anything. */
    double[] shortfall(List<Recruit> pool) {
        return counted(pool, false, ESTIMATE_TURNS)
                .orElseGet(() -> upperLimits(estimate(pool), Simulation.Rounds::shortfalls, pool));
    }

    double[] overrun(List<Recruit> pool) {
        boolean[] safe = neverOverruns(pool);
        return IntStream.range(0, safe.length).allMatch(task -> safe[task])
                ? new double[safe.length]
                : zeroWhere(safe, upperLimits(estimate(pool), Simulation.Rounds::overruns, pool));
    }

    boolean keepsPromises(double[] shortfall) {
        return Arrays.stream(guaranteed).allMatch(task -> shortfall[task] <= problem.limit(task) + Crew.TOLERANCE);
    }

    /** With {@code independent}, it takes absences as independent. That is only for comparison, so it is a plain estimate. */
    Verdict verdict(List<Recruit> pool, boolean independent) {
        Optional<double[]> exact = counted(pool, independent, VERDICT_TURNS);
        boolean[] safe = neverOverruns(pool);
        boolean decidesNothing = independent
                || (exact.isPresent() && IntStream.range(0, safe.length).allMatch(task -> safe[task]));
        Simulation.Rounds rounds = Simulation.play(
                problem,
                pool,
                guaranteed,
                independent,
                decidesNothing ? estimateRounds(pool) : verdictRounds(pool),
                seeds.nextLong());
        double[] shortfall = upperLimits(
                rounds.shortfalls(), rounds.count(), independent ? Double.POSITIVE_INFINITY : rounds.count());
        exact.ifPresent(risks -> Arrays.stream(guaranteed).forEach(task -> shortfall[task] = risks[task]));
        return new Verdict(
                shortfall,
                zeroWhere(safe, upperLimits(rounds.overruns(), rounds.count(), rounds.count())),
                rounds,
                exact.isPresent());
    }

    /** Every task's risk, for a pool that no search has fitted to these draws. So a sampled one is a plain estimate. */
    double[] evaluate(List<Recruit> pool, OptionalInt rounds) {
        int tasks = problem.tasks().size();
        Optional<double[]> exact =
                counted(pool, false, Math.max(ESTIMATE_TURNS, EVALUATION_TURNS / Math.max(1, tasks * tasks)));
        if (exact.isPresent() && guaranteed.length == tasks) {
            return exact.get();
        }
        int fewest = exact.isPresent() ? FEWEST_ROUNDS_FOR_THE_UNGUARANTEED : FEWEST_EVALUATION_ROUNDS;
        int count = rounds.orElse(rounds(pool, ESTIMATE_WORK, fewest, FEWEST_VERDICT_ROUNDS));
        double[] shortfall = Arrays.stream(Simulation.play(problem, pool, guaranteed, false, count, searchSeed)
                        .shortfalls())
                .mapToDouble(seen -> seen / (double) count)
                .toArray();
        exact.ifPresent(risks -> Arrays.stream(guaranteed).forEach(task -> shortfall[task] = risks[task]));
        return shortfall;
    }

    /** The limits of the rounds that it can afford to play. */
    double[] evaluateOverrun(List<Recruit> pool) {
        boolean[] safe = neverOverruns(pool);
        if (IntStream.range(0, safe.length).allMatch(task -> safe[task])) {
            return new double[safe.length];
        }
        int count = rounds(pool, ESTIMATE_WORK, FEWEST_ESTIMATE_ROUNDS, MOST_VERDICT_ROUNDS);
        int[] overruns = Simulation.play(problem, pool, guaranteed, false, count, searchSeed)
                .overruns();
        return zeroWhere(safe, upperLimits(overruns, count, count));
    }

    /** Both risks, with no simulation where they are exact. Otherwise they are a verdict's if {@code careful}, and else an estimate's. */
    PoolProblem.Risks judge(List<Recruit> pool, boolean careful) {
        boolean[] safe = neverOverruns(pool);
        Optional<double[]> exact = counted(pool, false, VERDICT_TURNS);
        if (exact.isPresent()
                && guaranteed.length == safe.length
                && IntStream.range(0, safe.length).allMatch(task -> safe[task])) {
            return new PoolProblem.Risks(exact.get(), new double[safe.length], true, true);
        }
        if (!careful) {
            return new PoolProblem.Risks(
                    exact.orElseGet(() -> shortfall(pool)), overrun(pool), exact.isPresent(), false);
        }
        Verdict verdict = verdict(pool, false);
        return new PoolProblem.Risks(verdict.shortfall, verdict.overrun, verdict.exact, true);
    }

    private Optional<double[]> counted(List<Recruit> pool, boolean independent, int turns) {
        double quality = pool.isEmpty() ? 1 : headQuality.computeIfAbsent(pool.get(0), this::sameOnEachTask);
        if (!(quality > 0)
                || pool.stream()
                        .anyMatch(recruit -> headQuality.computeIfAbsent(recruit, this::sameOnEachTask) != quality)) {
            return Optional.empty();
        }
        double[] risks = headCounts
                .computeIfAbsent(
                        quality,
                        each -> new HeadCount(
                                Arrays.stream(guaranteed)
                                        .mapToObj(problem.tasks()::get)
                                        .toList(),
                                each,
                                effort))
                .risks(
                        pool.stream()
                                .map(recruit -> independent ? new double[] {recruit.attendance} : recruit.chances)
                                .toList(),
                        independent ? List.of(1.0) : problem.weights(),
                        turns);
        double[] byTask = new double[problem.tasks().size()];
        IntStream.range(0, guaranteed.length).forEach(i -> byTask[guaranteed[i]] = risks[i]);
        return Optional.of(byTask);
    }

    private double sameOnEachTask(Recruit recruit) {
        if (guaranteed.length == 0 || !recruit.deliversFixedQuality()) {
            return Double.NaN;
        }
        double first = recruit.meanQuality(guaranteed[0]);
        return Arrays.stream(guaranteed).allMatch(task -> recruit.meanQuality(task) == first) ? first : Double.NaN;
    }

    /** The last one is kept, since a pool's two risks are often asked for in turn. */
    private Simulation.Rounds estimate(List<Recruit> pool) {
        if (lastEstimate == null || !pool.equals(lastPool)) {
            int count = estimateRounds(pool);
            effort.spend(count * Simulation.work(pool.size(), problem.tasks().size()));
            lastPool = pool;
            lastEstimate = Simulation.play(problem, pool, guaranteed, false, count, searchSeed);
        }
        return lastEstimate;
    }

    private int estimateRounds(List<Recruit> pool) {
        return rounds(pool, ESTIMATE_WORK, FEWEST_ESTIMATE_ROUNDS, MOST_ESTIMATE_ROUNDS);
    }

    private int verdictRounds(List<Recruit> pool) {
        return rounds(pool, VERDICT_WORK, FEWEST_VERDICT_ROUNDS, MOST_VERDICT_ROUNDS);
    }

    private int rounds(List<Recruit> pool, long work, int fewest, int most) {
        return (int) Math.max(
                fewest,
                Math.min(
                        most,
                        work / Simulation.work(pool.size(), problem.tasks().size())));
    }

    /** The limits that a verdict would give, if it saw the same shares as this estimate. */
    private double[] upperLimits(
            Simulation.Rounds estimate, Function<Simulation.Rounds, int[]> events, List<Recruit> pool) {
        return upperLimits(events.apply(estimate), estimate.count(), verdictRounds(pool));
    }

    /** Wilson's score limit for each share, as if it had been seen in {@code n} rounds. */
    private static double[] upperLimits(int[] events, int count, double n) {
        return Arrays.stream(events)
                .mapToDouble(seen -> seen / (double) count)
                .map(share -> Math.min(
                        1,
                        (share + Z * Z / (2 * n) + Z * Math.sqrt(share * (1 - share) / n + Z * Z / (4 * n * n)))
                                / (1 + Z * Z / n)))
                .toArray();
    }

    private static double[] zeroWhere(boolean[] safe, double[] risks) {
        Arrays.setAll(risks, task -> safe[task] ? 0 : risks[task]);
        return risks;
    }

    private boolean[] neverOverruns(List<Recruit> pool) {
        return BudgetProof.neverOverruns(
                problem.board(pool),
                pool.stream()
                        .mapToDouble(recruit -> recruit.member()
                                .qualityAt(recruit.contract.workload().max()))
                        .min()
                        .orElse(1));
    }
}
