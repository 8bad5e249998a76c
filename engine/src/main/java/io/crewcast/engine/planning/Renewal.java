package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One renewal: contracts past their term lapse or are renewed, the crew is topped up, and none is cut short. */
final class Renewal {
    /** A weekday with a higher risk than this is lost. */
    private static final double LOST = 0.5;

    private final SiteFacts facts;

    private final Availability availability;
    private final Wishes wishes;

    Renewal(SiteFacts facts, Wishes earlier) {
        this.facts = facts;
        availability = new Availability(facts, earlier.pins());
        wishes = stillPossible(earlier);
    }

    SitePlan plan(List<Contract> before, Limits limits, Consumer<Progress> listener) {
        PlanDescription description = new PlanDescription(facts, availability, wishes);
        Aimed aimed = Aimed.search(facts, availability, wishes, limits, listener);
        // A good record shows that forecasts were too gloomy. It cannot excuse a day that is known to be lost.
        if (aimed.aim() > 1
                && description
                        .worstWeekday(aimed.draft(), 1)
                        .filter(worst -> worst.shortfallRisk() > LOST)
                        .isPresent()) {
            aimed = Aimed.search(facts, availability, wishes.aimingAt(1), limits, listener);
        }
        Draft draft = corrected(
                withBestEffort(aimed.draft(), wishes.aimingAt(aimed.aim()), limits), Math.max(1, aimed.aim()));
        return description.of(
                new Aimed(draft, aimed.aim(), aimed.leavesRoom()),
                new RenewalReasons(facts, availability, wishes).report(draft, aimed.aim(), before));
    }

    /** Without this, a risk that creeps just past its limit would lay the task's whole crew off. */
    private Draft withBestEffort(Draft strict, Wishes aimed, Limits limits) {
        Map<String, TaskOutlook> failed =
                strict.unguaranteed().stream().collect(Collectors.toMap(TaskOutlook::id, Function.identity()));
        Draft best = aimed.objective() == Objective.MIN_COST
                ? BestEffort.after(strict, facts, availability, aimed, limits)
                : strict;
        return best.withTasks(
                task -> {
                    TaskOutlook verdict = failed.getOrDefault(task.id(), task);
                    return restated(task, task.promisedShortfallRisk(), verdict.cause(), verdict.remedy());
                },
                strict.plan().status());
    }

    /** The record has shown the forecasts for guaranteed tasks to be this many times too high. */
    private static Draft corrected(Draft draft, double gloom) {
        return draft.withTasks(
                task -> task.guaranteed() ? restated(task, task.promisedShortfallRisk() / gloom, null, null) : task,
                draft.plan().status());
    }

    private static TaskOutlook restated(
            TaskOutlook task, double promised, @Nullable Cause cause, @Nullable String remedy) {
        return new TaskOutlook(
                task.id(),
                cause == null,
                task.shortfallRisk(),
                promised,
                task.overrunRisk(),
                task.crewSize(),
                task.overbookingRate(),
                task.quality(),
                task.pay(),
                cause,
                remedy);
    }

    /** Workers leave and tasks go. A wish that has lost its subject must not stop the renewal. */
    private Wishes stillPossible(Wishes earlier) {
        Map<String, Task> tasks = facts.tasks().stream().collect(Collectors.toMap(Task::id, Function.identity()));
        Map<String, Worker> workers =
                facts.workers().stream().collect(Collectors.toMap(Worker::id, Function.identity()));
        Set<String> signed = facts.signed().stream().map(Contract::worker).collect(Collectors.toSet());
        List<Pin> pins = earlier.pins().stream()
                .filter(pin -> !signed.contains(pin.worker())
                        && availability.obstacle(pin.worker()).isEmpty())
                .filter(pin -> !earlier.exclusions().contains(new Exclusion(pin.worker(), null)))
                .filter(pin -> Optional.ofNullable(tasks.get(pin.task()))
                        .flatMap(task -> task.capabilityLookup().apply(requireNonNull(workers.get(pin.worker()))))
                        .isPresent())
                .toList();
        List<Exclusion> exclusions = earlier.exclusions().stream()
                .filter(exclusion -> workers.containsKey(exclusion.worker())
                        && (exclusion.task() == null || tasks.containsKey(exclusion.task())))
                .toList();
        return new Wishes(
                earlier.objective(),
                earlier.method(),
                pins,
                exclusions,
                earlier.maxShortfallRisk(),
                // Backups' forecasts move with every answer, so a good record is no proof that the next is too gloomy.
                earlier.objective() == Objective.MIN_TOTAL_COST ? Math.min(1, earlier.aim()) : earlier.aim());
    }
}
