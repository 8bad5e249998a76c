package io.crewcast.engine.contracts;

import io.crewcast.engine.core.Require;

/** What a worker delivers on a task, and what that costs the worker. Without one, the task is closed to the worker. */
public record Skill(String worker, String task, double quality, double cost) {
    public Skill {
        Require.present("worker", worker);
        Require.present("task", task);
        ContractProblem.amount("quality", quality);
        ContractProblem.amount("cost", cost);
    }
}
