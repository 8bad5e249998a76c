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
 * @param aim multiplies each limit. A renewal moves it against the shortfalls that were observed.
 */
public record Wishes(
        Objective objective,
        Method method,
        List<Pin> pins,
        List<Exclusion> exclusions,
        @Nullable Double maxShortfallRisk,
        double aim) {
    public Wishes {
        Require.present("objective", objective);
        Require.present("method", method);
        pins = List.copyOf(Require.present("pins", pins));
        exclusions = List.copyOf(Require.present("exclusions", exclusions));
        if (maxShortfallRisk != null) {
            Require.probability("maxShortfallRisk", maxShortfallRisk);
        }
        Require.positive("aim", aim);
    }

    /** Aims at the limits themselves. */
    public Wishes(
            Objective objective,
            Method method,
            List<Pin> pins,
            List<Exclusion> exclusions,
            @Nullable Double maxShortfallRisk) {
        this(objective, method, pins, exclusions, maxShortfallRisk, 1);
    }

    public static Wishes of(Objective objective, Method method) {
        return new Wishes(objective, method, List.of(), List.of(), null);
    }

    public Wishes aimingAt(double share) {
        return new Wishes(objective, method, pins, exclusions, maxShortfallRisk, share);
    }

    /** The shortfall risk that the plan may forecast for this task. No aim takes it more than halfway to certainty. */
    public double limitFor(Task task) {
        double limit = requireNonNullElse(maxShortfallRisk, task.maxShortfallRisk());
        return Math.min(aim * limit, limit + (1 - limit) / 2);
    }
}
