package io.crewcast.engine.contracts;

import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.price.Rounding;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Ids;
import java.util.List;
import java.util.Set;

/**
 * One site's workers and tasks. A worker holds at most one contract.
 *
 * @param scenarios the kinds of round that the risk limits must allow for; with none, absences are independent
 * @param rounding of the price of each new contract
 */
public record ContractProblem(
        Objective objective,
        double standardIncentive,
        List<Supply> workers,
        List<Demand> tasks,
        List<Skill> capabilities,
        List<Pin> pins,
        List<Exclusion> exclusions,
        List<Signed> signed,
        List<Scenario> scenarios,
        Rounding rounding) {
    public static final int MOST_WORKERS = 100_000;
    public static final int MOST_TASKS = 5_000;
    public static final int MOST_CAPABILITIES = 1_000_000;
    public static final int MOST_SCENARIOS = 16;
    private static final double LARGEST_AMOUNT = 1e9;

    public ContractProblem {
        if (Require.present("objective", objective) == Objective.MIN_TOTAL_COST) {
            throw new InvalidInput(
                    "objective",
                    "is MIN_TOTAL_COST, which needs a site's rules for offers. Plan the site from its tables, or use MIN_COST");
        }
        amount("standardIncentive", standardIncentive);
        Require.present("rounding", rounding);
        workers = Ids.list("workers", workers, MOST_WORKERS);
        tasks = Ids.list("tasks", tasks, MOST_TASKS);
        capabilities = Ids.list("capabilities", capabilities, MOST_CAPABILITIES);
        pins = Ids.list("pins", pins, MOST_WORKERS);
        exclusions = Ids.list("exclusions", exclusions, MOST_CAPABILITIES);
        signed = Ids.list("signed", signed, MOST_WORKERS);
        scenarios = Ids.list("scenarios", scenarios, MOST_SCENARIOS);

        Set<String> workerIds = Ids.unique("workers", workers, Supply::id);
        Set<String> taskIds = Ids.unique("tasks", tasks, Demand::id);
        Ids.known("capabilities", capabilities, "worker", Skill::worker, workerIds);
        Ids.known("capabilities", capabilities, "task", Skill::task, taskIds);
        PinFaults.requireNoShifts(pins, exclusions);
        Ids.known("pins", pins, "worker", Pin::worker, workerIds);
        Ids.known("pins", pins, "task", Pin::task, taskIds);
        Ids.known("exclusions", exclusions, "worker", Exclusion::worker, workerIds);
        Ids.known("exclusions", exclusions, "task", Exclusion::task, taskIds);
        Ids.known("signed", signed, "worker", Signed::worker, workerIds);
        Ids.known("signed", signed, "task", Signed::task, taskIds);
        Ids.unique("capabilities", capabilities, skill -> skill.worker() + "' on '" + skill.task());
        Ids.unique("pins", pins, Pin::worker);
        Ids.unique("signed", signed, Signed::worker);
    }

    /** At the papers' prices, which have no floor. */
    public ContractProblem(
            Objective objective,
            double standardIncentive,
            List<Supply> workers,
            List<Demand> tasks,
            List<Skill> capabilities,
            List<Pin> pins,
            List<Exclusion> exclusions,
            List<Signed> signed,
            List<Scenario> scenarios) {
        this(
                objective,
                standardIncentive,
                workers,
                tasks,
                capabilities,
                pins,
                exclusions,
                signed,
                scenarios,
                Rounding.TO_THE_CENT);
    }

    public static ContractProblem of(
            Objective objective,
            double standardIncentive,
            List<Supply> workers,
            List<Demand> tasks,
            List<Skill> capabilities) {
        return new ContractProblem(
                objective, standardIncentive, workers, tasks, capabilities, List.of(), List.of(), List.of(), List.of());
    }

    public ContractProblem withPins(List<Pin> given) {
        return new ContractProblem(
                objective,
                standardIncentive,
                workers,
                tasks,
                capabilities,
                given,
                exclusions,
                signed,
                scenarios,
                rounding);
    }

    public ContractProblem withExclusions(List<Exclusion> given) {
        return new ContractProblem(
                objective, standardIncentive, workers, tasks, capabilities, pins, given, signed, scenarios, rounding);
    }

    public ContractProblem withSigned(List<Signed> given) {
        return new ContractProblem(
                objective,
                standardIncentive,
                workers,
                tasks,
                capabilities,
                pins,
                exclusions,
                given,
                scenarios,
                rounding);
    }

    public ContractProblem withScenarios(List<Scenario> given) {
        return new ContractProblem(
                objective, standardIncentive, workers, tasks, capabilities, pins, exclusions, signed, given, rounding);
    }

    static void amount(String field, double value) {
        Require.between(field, Require.notNegative(field, value), 0, LARGEST_AMOUNT);
    }
}
