package io.crewcast.engine.contracts;

import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.risk.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded problems that reach the corners: head counts, sure and absent workers, tight and loose budgets. */
public final class Samples {
    static final Workload IDLE = Workload.constant(0);

    private Samples() {}

    public static ContractProblem random(SplittableRandom random, int taskCount, int workerCount) {
        boolean headCount = random.nextInt(4) == 0;
        List<Supply> workers = IntStream.range(0, workerCount)
                .mapToObj(worker -> new Supply(
                        "w" + worker,
                        random.nextInt(10) == 0 ? random.nextInt(2) : random.nextDouble(0.4, 0.98),
                        new Workload(random.nextDouble(1, 3), 0.5 * random.nextInt(3), 1, 4),
                        headCount ? 0 : random.nextDouble(0.3),
                        0.15,
                        1,
                        0.3))
                .toList();
        List<Demand> tasks = IntStream.range(0, taskCount)
                .mapToObj(task -> new Demand(
                        "t" + task,
                        headCount ? 1 + random.nextInt(2) : random.nextDouble(1, 5),
                        1,
                        random.nextDouble(0.02, 0.4),
                        new Money(random.nextInt(400, 1600)),
                        1,
                        random.nextInt(6) == 0 ? 0 : random.nextDouble(0.5),
                        1 + random.nextInt(2)))
                .toList();
        List<Skill> skills = new ArrayList<>();
        for (Supply worker : workers) {
            tasks.stream()
                    .filter(task -> random.nextInt(8) > 0)
                    .forEach(task -> skills.add(new Skill(
                            worker.id(),
                            task.id(),
                            headCount ? 1 : random.nextDouble(0.8, 4),
                            random.nextDouble(0.5, 2))));
        }
        return ContractProblem.of(
                        random.nextBoolean() ? Objective.MAX_QUALITY : Objective.MIN_COST, 0.1, workers, tasks, skills)
                .withScenarios(
                        random.nextInt(4) == 0 ? List.of(new Scenario(1, -0.8), new Scenario(3, 0.3)) : List.of());
    }

    /** Identical workers who each count as one head and cost 2.00, all open to one task, "t". */
    public static ContractProblem heads(int count, double attendance, double target, String budget) {
        List<Supply> workers = IntStream.range(0, count)
                .mapToObj(worker -> new Supply("w" + worker, attendance, IDLE, 0, 0, 0, 0.3))
                .toList();
        return ContractProblem.of(
                Objective.MIN_COST,
                0,
                workers,
                List.of(new Demand("t", target, 1, 0.1, Money.of(budget), 1, 0.1, 1)),
                workers.stream()
                        .map(worker -> new Skill(worker.id(), "t", 1, 2))
                        .toList());
    }

    /** Twin tasks to be covered at the least pay, by unreliable workers at either level, over good and poor rounds. */
    public static ContractProblem crowd(
            SplittableRandom random, int taskCount, int workerCount, double target, double risk) {
        List<Demand> tasks = IntStream.range(0, taskCount)
                .mapToObj(task -> new Demand("t" + task, target, 1, risk, Money.of("999"), 1, 0.1, 1))
                .toList();
        boolean equalQualities = random.nextBoolean();
        List<Supply> workers = new ArrayList<>();
        List<Skill> skills = new ArrayList<>();
        for (int worker = 0; worker < workerCount; worker++) {
            String id = "w" + worker;
            Workload load = new Workload(random.nextDouble(0.3, 0.7), 0.2 * random.nextInt(3), 0, 1);
            workers.add(new Supply(id, random.nextDouble(0.1, 0.7), load, 0.4, 1.5, 0.5, 0.3));
            double quality = equalQualities ? 1 : random.nextDouble(0.7, 1.3);
            double cost = random.nextDouble(2, 3);
            tasks.forEach(task -> skills.add(new Skill(id, task.id(), quality, cost)));
        }
        return ContractProblem.of(Objective.MIN_COST, 0.1, workers, tasks, skills)
                .withScenarios(IntStream.range(0, random.nextInt(5))
                        .mapToObj(i -> new Scenario(random.nextDouble(0.1, 1), random.nextDouble(-1, 1)))
                        .toList());
    }

    /** Pins the first capability's worker, unless that would be refused. */
    public static ContractProblem pinned(ContractProblem problem) {
        ContractProblem pinned = problem.withPins(problem.capabilities().stream()
                .limit(1)
                .map(skill -> new Pin(skill.worker(), skill.task(), null))
                .toList());
        try {
            Instance.of(pinned);
            return pinned;
        } catch (InvalidInput overBudget) {
            return problem;
        }
    }
}
