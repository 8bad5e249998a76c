package io.crewcast.bench.solvers;

import io.crewcast.engine.assignment.AssignmentProblem;
import io.crewcast.engine.assignment.AssignmentProblem.Bin;
import io.crewcast.engine.assignment.AssignmentProblem.Item;
import io.crewcast.engine.assignment.AssignmentProblem.Option;
import io.crewcast.engine.assignment.Sense;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;

/** Seeded problems. Except for the crowds, the parameter ranges are those of Liwang et al., section 4.1. */
final class Generator {
    private static final double INCENTIVE = 0.1;

    private final MersenneTwister random;

    /** Draws as Python's random.Random(seed) does, so that a script can make the same problems. */
    Generator(long seed) {
        random = new MersenneTwister(new int[] {(int) seed});
    }

    /** Every worker can do every task, and a task may fall short in 30 to 40% of rounds. */
    ContractProblem contracts(int tasks, int workers) {
        return problem(Objective.MAX_QUALITY, tasks, workers, false, worker -> IntStream.range(0, tasks));
    }

    /** The least pay at a shortfall risk of 2 to 5%. */
    ContractProblem strict(int tasks, int workers) {
        return problem(Objective.MIN_COST, tasks, workers, true, worker -> IntStream.range(0, tasks));
    }

    /** Each worker can do only some of the tasks. */
    ContractProblem city(int tasks, int workers, int capabilities) {
        return problem(
                Objective.MAX_QUALITY,
                tasks,
                workers,
                false,
                worker -> IntStream.generate(() -> random.nextInt(tasks))
                        .distinct()
                        .limit(capabilities));
    }

    /** Identical tasks, and many workers who seldom turn up. With no loss under load, each task counts heads. */
    ContractProblem crowd(int tasks, int workers, double target, double lossPerLoad, double priorityCostRate) {
        List<Supply> supply = times(
                workers,
                worker -> new Supply(
                        "w" + worker,
                        draw(0.1, 0.5, 3),
                        new Workload(draw(0.3, 0.6, 3), 0.25, 0, 1),
                        lossPerLoad,
                        priorityCostRate,
                        0.5,
                        0.3));
        List<Demand> demand =
                times(tasks, task -> new Demand("t" + task, target, 1, 0.1, Money.roundedDown(20 * target), 1, 0.1, 1));
        List<Skill> skills = new ArrayList<>();
        for (Supply worker : supply) {
            double cost = draw(2, 3, 2);
            demand.forEach(task -> skills.add(new Skill(worker.id(), task.id(), 1, cost)));
        }
        return ContractProblem.of(Objective.MIN_COST, INCENTIVE, supply, demand, skills);
    }

    /** One round of backup hiring: each spare worker can help any short task, at either level. */
    AssignmentProblem assignment(int tasks, int workers) {
        List<Bin> bins = times(tasks, task -> new Bin("t" + task, draw(4, 16, 2)));
        return new AssignmentProblem(Sense.MAX, bins, times(workers, worker -> {
            double load = draw(1.8, 4.2);
            double loss = draw(0.1, 0.3) * load;
            double premium = draw(0.12, 0.16) * load;
            List<Option> options = new ArrayList<>();
            for (Bin bin : bins) {
                double quality = draw(3.2, 4.8);
                double price = draw(1.2, 1.8) + 1 + INCENTIVE;
                options.add(new Option(bin.id(), rounded(quality - loss, 3), rounded(price, 2)));
                options.add(new Option(bin.id(), rounded(quality, 3), rounded(price + premium * quality, 2)));
            }
            return new Item("w" + worker, false, options);
        }));
    }

    private ContractProblem problem(
            Objective objective, int tasks, int workers, boolean strict, IntFunction<IntStream> open) {
        List<Supply> supply = times(workers, this::worker);
        List<Demand> demand = times(tasks, task -> task(task, strict));
        List<Skill> skills = new ArrayList<>();
        for (int worker = 0; worker < workers; worker++) {
            for (int task : open.apply(worker).toArray()) {
                skills.add(new Skill(
                        supply.get(worker).id(), demand.get(task).id(), draw(3.2, 4.8, 3), draw(1.2, 1.8, 2)));
            }
        }
        return ContractProblem.of(objective, INCENTIVE, supply, demand, skills);
    }

    private Supply worker(int number) {
        double load = draw(2.4, 3.6, 3);
        return new Supply(
                "w" + number,
                draw(0.64, 0.96, 3),
                new Workload(
                        load,
                        draw(0.4, 0.6, 3),
                        rounded(load - draw(0.96, 1.44, 3), 3),
                        rounded(load + draw(0.96, 1.44, 3), 3)),
                draw(0.1, 0.3, 3),
                draw(0.12, 0.16, 3),
                draw(0.98, 1.01, 3),
                draw(0.3, 0.4, 3));
    }

    private Demand task(int number, boolean strict) {
        return new Demand(
                "t" + number,
                draw(7.2, 8.8, 3),
                draw(1, 1.05, 3),
                strict ? draw(0.02, 0.05, 3) : draw(0.3, 0.4, 3),
                Money.roundedDown(strict ? draw(18, 25, 2) : draw(15, 22, 2)),
                draw(0.95, 1, 3),
                draw(0.1, 0.2, 3),
                1);
    }

    private double draw(double low, double high, int decimals) {
        return rounded(draw(low, high), decimals);
    }

    private double draw(double low, double high) {
        long bits = ((long) (random.nextInt() >>> 5) << 26) | (random.nextInt() >>> 6);
        return low + (high - low) * Math.scalb((double) bits, -53);
    }

    private static double rounded(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.rint(value * scale) / scale;
    }

    private static <T> List<T> times(int count, IntFunction<T> make) {
        return IntStream.range(0, count).mapToObj(make).toList();
    }

    /** CP-SAT takes whole numbers, and the generated problems have three decimals at most. */
    static long thousandths(double number) {
        return Math.round(1000 * number);
    }
}
