package io.crewcast.platform.problems;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.Signed;
import io.crewcast.engine.contracts.Skill;
import io.crewcast.engine.contracts.Supply;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Solution;
import io.crewcast.platform.json.Json;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A contracts problem as it is written, where some fields may be left out. */
public record ContractFile(
        @Nullable Objective objective,
        double standardIncentive,
        List<Supply> workers,
        List<TaskEntry> tasks,
        List<Skill> capabilities,
        @Nullable List<Pin> pins,
        @Nullable List<Exclusion> exclusions,
        @Nullable List<Signed> signed,
        @Nullable List<Scenario> scenarios) {

    public record TaskEntry(
            String id,
            double qualityTarget,
            @Nullable Double qualityFactor,
            double maxShortfallRisk,
            BigDecimal budget,
            @Nullable Double budgetFactor,
            double maxOverrunRisk,
            @Nullable Double priority) {
        Demand demand() {
            return new Demand(
                    id,
                    qualityTarget,
                    requireNonNullElse(qualityFactor, 1.0),
                    maxShortfallRisk,
                    money(),
                    requireNonNullElse(budgetFactor, 1.0),
                    maxOverrunRisk,
                    requireNonNullElse(priority, 1.0));
        }

        private Money money() {
            try {
                return Money.of(Require.present("budget", budget));
            } catch (InvalidInput fault) {
                throw new InvalidInput("budget", fault.problem());
            }
        }
    }

    public static ContractProblem read(InputStream json) {
        return Json.read(json, ContractFile.class).problem();
    }

    static Solution solve(InputStream json, SolveOptions options, Consumer<Progress> listener) {
        Method method = options.readyMethod();
        return ContractPlanner.plan(read(json), method, options.limits(), listener);
    }

    private ContractProblem problem() {
        List<Demand> demands = new ArrayList<>();
        for (TaskEntry task : Require.present("tasks", tasks)) {
            try {
                demands.add(task.demand());
            } catch (InvalidInput fault) {
                throw fault.under("tasks[" + demands.size() + "]");
            }
        }
        return new ContractProblem(
                requireNonNullElse(objective, Objective.MAX_QUALITY),
                standardIncentive,
                workers,
                demands,
                capabilities,
                requireNonNullElse(pins, List.of()),
                requireNonNullElse(exclusions, List.of()),
                requireNonNullElse(signed, List.of()),
                requireNonNullElse(scenarios, List.of()));
    }
}
