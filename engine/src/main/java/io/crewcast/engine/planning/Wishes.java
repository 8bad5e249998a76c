package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator asks of a plan.
 *
 * @param maxShortfallRisk in place of each task's own limit, to see what another level of risk would cost
 */
public record Wishes(
        Objective objective,
        Method method,
        List<Pin> pins,
        List<Exclusion> exclusions,
        @Nullable Double maxShortfallRisk) {
    public Wishes {
        Require.present("objective", objective);
        Require.present("method", method);
        pins = List.copyOf(Require.present("pins", pins));
        exclusions = List.copyOf(Require.present("exclusions", exclusions));
        if (maxShortfallRisk != null) {
            Require.probability("maxShortfallRisk", maxShortfallRisk);
        }
    }

    public static Wishes of(Objective objective, Method method) {
        return new Wishes(objective, method, List.of(), List.of(), null);
    }

    double limitFor(Task task) {
        return requireNonNullElse(maxShortfallRisk, task.maxShortfallRisk());
    }
}
