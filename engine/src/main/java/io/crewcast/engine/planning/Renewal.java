package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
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

/** One renewal: contracts past their term lapse or are renewed, the crew is topped up, and none is cut short. */
final class Renewal {
    /** A weekday with a higher risk than this is lost. */
    private static final double LOST = 0.5;

    private final SiteFacts facts;

    private final Availability availability;
    private final Wishes wishes;

    Renewal(SiteFacts known, Wishes earlier) {
        availability = Availability.forTerm(known, earlier.pins());
        facts = availability.facts();
        wishes = stillPossible(earlier);
    }

    SitePlan plan(List<Contract> before, Limits limits, Consumer<Progress> listener) {
        PlanDescription description = new PlanDescription(facts, availability, wishes);
        RenewalReasons reasons = new RenewalReasons(facts, availability, wishes);
        if (facts.isRostered()) {
            // A roster gives each shift the best that it can have, and corrects its own risks.
            Draft roster = WeekReport.plan(facts, availability, wishes, false, limits, listener);
            return description.of(new Aimed(roster, wishes.aim(), true), reasons.report(roster, wishes.aim(), before));
        }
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
                new Aimed(draft, aimed.aim(), aimed.leavesRoom()), reasons.report(draft, aimed.aim(), before));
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
                    return task.restated(task.promisedShortfallRisk(), verdict.cause(), verdict.remedy());
                },
                strict.plan().status());
    }

    /** The record has shown the forecasts for guaranteed tasks to be this many times too high. */
    private static Draft corrected(Draft draft, double gloom) {
        return draft.withTasks(
                task -> task.guaranteed() ? task.restated(task.promisedShortfallRisk() / gloom, null, null) : task,
                draft.plan().status());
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
                .filter(pin ->
                        facts.isRostered() || (pin.task() != null && pin.part().isEmpty()))
                .filter(pin -> pin.task() == null
                        || Optional.ofNullable(tasks.get(pin.task()))
                                .flatMap(task ->
                                        task.capabilityLookup().apply(requireNonNull(workers.get(pin.worker()))))
                                .isPresent())
                .toList();
        List<Exclusion> exclusions = earlier.exclusions().stream()
                .filter(exclusion -> facts.isRostered() || exclusion.part().isEmpty())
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
