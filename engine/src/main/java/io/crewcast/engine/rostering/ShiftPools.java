package io.crewcast.engine.rostering;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.pool.internal.Recruit;
import io.crewcast.engine.pool.internal.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A crew on one weekly shift, as the pool that it is in each of the shift's cases. Every figure of a plan comes from here. */
public final class ShiftPools {
    /** The tasks are the shift's numbers for the pool's own, and {@code first} are the pool's numbers for those that it serves first. */
    private record Pool(PoolProblem problem, int rounds, int[] tasks, int[] first) {}

    private final ShiftProblem shift;
    private final List<Pool> pools;

    public ShiftPools(ShiftProblem shift, List<ShiftProblem.Booking> crew, int[] served) {
        this.shift = shift;
        pools = IntStream.range(0, shift.cases().size())
                .mapToObj(index -> pool(index, crew, served))
                .toList();
    }

    /** By task, the mean over the rounds in which it has work. */
    PoolProblem.Risks risks(boolean careful, long seed) {
        List<PoolProblem.Risks> each = pools.stream()
                .map(pool -> pool.problem.judge(pool.first, careful, seed))
                .toList();
        return new PoolProblem.Risks(
                mean(pool -> each.get(pool).shortfall()),
                mean(pool -> each.get(pool).overrun()),
                each.stream().allMatch(PoolProblem.Risks::exact),
                each.stream().allMatch(PoolProblem.Risks::confirmed));
    }

    /** The same, as plain estimates. */
    double[] shortfallRisks() {
        return mean(pool -> pools.get(pool).problem.shortfallRisks(pools.get(pool).first));
    }

    /** In a round. Where spare workers are sent home, it comes from simulated rounds. */
    public static double expectedPay(RosterSolution.Crewed shift) {
        if (shift.problem().standby() == null) {
            return shift.crew().stream().mapToDouble(ShiftProblem.Booking::pay).sum();
        }
        return new ShiftPools(shift.problem(), shift.crew(), shift.served())
                        .pools.stream()
                                .mapToDouble(pool -> pool.rounds
                                        * Arrays.stream(pool.problem
                                                        .sample(pool.first)
                                                        .pay())
                                                .mapToDouble(task -> Arrays.stream(task)
                                                        .average()
                                                        .orElse(0))
                                                .sum())
                                .sum()
                / shift.problem().rounds();
    }

    /** Plays the shift's rounds so many times over, and tells what each task saw. Only pictures and comparisons rest on it. */
    public void sample(int times, BiConsumer<String, Sample> listener) {
        for (Pool pool : pools) {
            PoolProblem problem = pool.problem;
            Simulation.Rounds played =
                    Simulation.play(problem, problem.recruits(), pool.first, false, times * pool.rounds, 1);
            double[] independent = problem.independent().shortfallRisks(pool.first);
            for (int task = 0; task < pool.tasks.length; task++) {
                listener.accept(
                        problem.tasks().get(task).id(),
                        new Sample(played.quality()[task], played.pay()[task], independent[task]));
            }
        }
    }

    /** One task's quality and pay in each simulated round, and its shortfall risk if absences were independent. */
    public record Sample(double[] quality, double[] pay, double independentRisk) {}

    private Pool pool(int index, List<ShiftProblem.Booking> crew, int[] served) {
        ShiftProblem.Case rounds = shift.cases().get(index);
        int[] tasks = Arrays.stream(shift.allTasks())
                .filter(task -> rounds.working()[task])
                .toArray();
        List<Demand> demand =
                Arrays.stream(tasks).mapToObj(rounds.demand()::get).toList();
        List<String> ids = demand.stream().map(Demand::id).toList();
        List<Recruit> recruits = crew.stream()
                .filter(booking -> ids.stream().anyMatch(booking.contract().qualityByTask()::containsKey))
                .map(booking -> new Recruit(booking.contract(), true, booking.chance(), booking.chances()[index], ids))
                .toList();
        return new Pool(
                new PoolProblem(Objective.MIN_COST, demand, recruits, rounds.weights(), shift.standby()),
                rounds.rounds(),
                tasks,
                IntStream.range(0, tasks.length)
                        .filter(own -> Arrays.binarySearch(served, tasks[own]) >= 0)
                        .toArray());
    }

    private double[] mean(IntFunction<double[]> ofPool) {
        double[] mean = new double[shift.tasks().size()];
        for (int index = 0; index < pools.size(); index++) {
            Pool pool = pools.get(index);
            double[] figures = ofPool.apply(index);
            for (int own = 0; own < figures.length; own++) {
                mean[pool.tasks[own]] += figures[own] * pool.rounds / shift.rounds(pool.tasks[own]);
            }
        }
        return mean;
    }
}
