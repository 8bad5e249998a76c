package io.crewcast.offline.plans;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Ids;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is asked to do. Every field has a default.
 *
 * @param objective what to aim for, once as many tasks as possible are guaranteed; by default MIN_COST
 * @param method the method of search; by default AUTO
 * @param pins the workers whom the plan must include
 * @param exclusions the workers whom the plan must leave out
 * @param maxShortfallRisk a limit on the chance of a shortfall, from 0 to 1, in place of each task's own
 * @param from the plan's first day, as a date at the site, on which its workers must be active; by default today
 * @param timeLimitSeconds how long the search may take, in seconds, from 0.1 to 1,800; by default 10
 * @param workLimit the most steps of the search. With one, the same facts and seed give the same plan, unless the time
 *     runs out first.
 * @param seed the seed of the search's random choices; by default 1
 */
public record PlanRequest(
        Objective objective,
        Method method,
        List<Pin> pins,
        List<Exclusion> exclusions,
        @Nullable Double maxShortfallRisk,
        @Nullable LocalDate from,
        double timeLimitSeconds,
        @Nullable Long workLimit,
        long seed) {
    static final Duration LONGEST = Duration.ofMinutes(30);
    static final PlanRequest DEFAULT =
            new PlanRequest(Objective.MIN_COST, Method.AUTO, List.of(), List.of(), null, null, 10, null, 1);

    public PlanRequest {
        Require.between("timeLimitSeconds", timeLimitSeconds, 0.1, (double) LONGEST.toSeconds());
        if (workLimit != null) {
            Require.positive("workLimit", (double) workLimit);
        }
    }

    Wishes wishes() {
        return new Wishes(objective, method, pins, exclusions, maxShortfallRisk);
    }

    PlanRequest startingOn(LocalDate day) {
        return new PlanRequest(
                objective, method, pins, exclusions, maxShortfallRisk, day, timeLimitSeconds, workLimit, seed);
    }

    Limits limits() {
        return Limits.ofTime(Duration.ofMillis(Math.round(timeLimitSeconds * 1000)), seed, System::nanoTime)
                .withWork(requireNonNullElse(workLimit, Long.MAX_VALUE));
    }

    /** So that a wrong id is refused at once, and not by a job that fails later. */
    void requireKnown(Tx tx, Site settings) {
        String site = settings.id();
        Set<String> tasks = Catalogue.tasksAt(tx, site).stream().map(Task::id).collect(Collectors.toSet());
        if (tasks.isEmpty()) {
            throw Refusal.conflict("Site '" + site + "' has no tasks to plan for.");
        }
        Wishes wishes = wishes();
        wishes.requireFitting(settings);
        List<String> named = Stream.concat(
                        wishes.pins().stream().map(Pin::worker),
                        wishes.exclusions().stream().map(Exclusion::worker))
                .toList();
        Set<String> workers = Catalogue.workers(tx, named).stream()
                .filter(worker -> Eligibility.belongsTo(worker, site))
                .map(Worker::id)
                .collect(Collectors.toSet());
        Ids.known("pins", pins, "worker", Pin::worker, workers);
        Ids.known("pins", pins, "task", Pin::task, tasks);
        Ids.known("exclusions", exclusions, "worker", Exclusion::worker, workers);
        Ids.known("exclusions", exclusions, "task", Exclusion::task, tasks);
    }
}
