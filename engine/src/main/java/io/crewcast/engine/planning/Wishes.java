package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.PartOfWeek;
import java.util.List;
import java.util.Optional;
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

    /** Refuses a pin or an exclusion that the site's kind of crew has no use for, or that names a shift that it lacks. */
    @NotPromised
    public void requireFitting(Site site) {
        if (site.crew() != CrewKind.ROSTERED) {
            PinFaults.requireNoShifts(pins, exclusions);
            return;
        }
        if (objective != Objective.MIN_COST) {
            throw new InvalidInput("objective", "is " + objective + ", but a roster is planned for MIN_COST");
        }
        if (method != Method.AUTO) {
            throw new InvalidInput("method", "is " + method + ", but a roster is planned by AUTO");
        }
        requireShifts(site, "pins", pins.stream().map(Pin::part).toList());
        requireShifts(
                site, "exclusions", exclusions.stream().map(Exclusion::part).toList());
    }

    private static void requireShifts(Site site, String field, List<Optional<PartOfWeek>> parts) {
        for (int i = 0; i < parts.size(); i++) {
            String shift = parts.get(i).map(PartOfWeek::shift).orElse(null);
            if (shift != null) {
                Schedule.requireShift(site, field + "[" + i + "].shift", shift);
            }
        }
    }
}
