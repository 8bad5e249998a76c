package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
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
import io.crewcast.engine.solve.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One renewal: contracts past their term lapse or are renewed, the crew is topped up, and none is cut short. */
final class Renewal {
    /** A task that cannot be guaranteed keeps a crew at the lowest of these risks that can be had, rather than none. */
    private static final double[] BEST_EFFORT_RISKS = {0.15, 0.25, 0.5};

    private final SiteFacts facts;
    private final Attendance attendance;
    private final Availability availability;
    private final Wishes wishes;
    private final Set<String> lapsing;

    Renewal(SiteFacts facts, Wishes earlier, List<Contract> before) {
        this.facts = facts;
        attendance = facts.attendance();
        availability = new Availability(facts, attendance, earlier.pins());
        wishes = stillPossible(earlier);
        lapsing = before.stream().map(Contract::worker).collect(Collectors.toCollection(TreeSet::new));
        facts.signed().forEach(contract -> lapsing.remove(contract.worker()));
    }

    /** An aim below the limits is given up, step by step, before any task's guarantee is. */
    SitePlan plan(Limits limits, Consumer<Progress> listener) {
        double aim = wishes.aim();
        SitePlan best = SitePlanner.plan(facts, attendance, wishes, limits, listener);
        for (double easier : wishes.aim() < 1 ? List.of(Math.sqrt(wishes.aim()), 1.0) : List.<Double>of()) {
            if (best.status() == Status.PARTIAL) {
                SitePlan other = SitePlanner.plan(facts, attendance, wishes.aimingAt(easier), limits, listener);
                if (unguaranteed(other).size() < unguaranteed(best).size()) {
                    best = other;
                    aim = easier;
                }
            }
        }
        best = withBestEffort(best, wishes.aimingAt(aim), limits);
        double gloom = Math.max(1, aim);
        return best.withTasks(
                        best.tasks().stream()
                                .map(task -> corrected(task, gloom))
                                .toList(),
                        best.status())
                .with(new RenewalReport(aim, changes(best), shortage(best, aim)));
    }

    /** Without this, a risk that creeps just past its limit would lay the task's whole crew off. */
    private SitePlan withBestEffort(SitePlan strict, Wishes aimed, Limits limits) {
        Map<String, TaskOutlook> failed =
                unguaranteed(strict).stream().collect(Collectors.toMap(TaskOutlook::id, Function.identity()));
        Wishes asSet = new Wishes(aimed.objective(), aimed.method(), aimed.pins(), aimed.exclusions(), null);
        SitePlan best = strict;
        for (double risk : BEST_EFFORT_RISKS) {
            if (best.status() == Status.PARTIAL && aimed.objective() == Objective.MIN_COST) {
                List<Task> eased = facts.tasks().stream()
                        .map(task -> task.withMaxShortfallRisk(
                                Math.max(aimed.limitFor(task), failed.containsKey(task.id()) ? risk : 0)))
                        .toList();
                SitePlan other = SitePlanner.plan(facts.withTasks(eased), attendance, asSet, limits, progress -> {});
                boolean keepsTheRest = unguaranteed(other).stream().allMatch(task -> failed.containsKey(task.id()));
                best = keepsTheRest
                                && unguaranteed(other).size()
                                        < unguaranteed(best).size()
                        ? other
                        : best;
            }
        }
        return best.withTasks(
                best.tasks().stream()
                        .map(task -> {
                            TaskOutlook verdict = failed.getOrDefault(task.id(), task);
                            return restated(task, task.promisedShortfallRisk(), verdict.cause(), verdict.remedy());
                        })
                        .toList(),
                strict.status());
    }

    /** The record has shown the forecasts for guaranteed tasks to be this many times too high. */
    private static TaskOutlook corrected(TaskOutlook task, double gloom) {
        return restated(
                task, task.promisedShortfallRisk() / (task.guaranteed() ? gloom : 1), task.cause(), task.remedy());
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
                earlier.objective(), earlier.method(), pins, exclusions, earlier.maxShortfallRisk(), earlier.aim());
    }

    private List<RenewalReport.CrewChange> changes(SitePlan plan) {
        Set<String> hired = plan.newContracts().stream().map(Contract::worker).collect(Collectors.toSet());
        return Stream.concat(
                        plan.newContracts().stream()
                                .map(contract -> new RenewalReport.CrewChange(
                                        contract.worker(),
                                        lapsing.contains(contract.worker())
                                                ? RenewalReport.Move.RENEWS
                                                : RenewalReport.Move.JOINS,
                                        whyHired(contract))),
                        lapsing.stream()
                                .filter(worker -> !hired.contains(worker))
                                .map(worker -> new RenewalReport.CrewChange(
                                        worker, RenewalReport.Move.LAPSES, whyLapsed(worker))))
                .sorted(Comparator.comparing(RenewalReport.CrewChange::move)
                        .thenComparing(RenewalReport.CrewChange::worker))
                .toList();
    }

    private String whyHired(Contract contract) {
        boolean pinned = wishes.pins().stream().anyMatch(pin -> pin.worker().equals(contract.worker()));
        return pinned
                ? "Pinned by the operator."
                : "Expected at %s of rounds, for %s, which is among the best value."
                        .formatted(expected(contract.worker()), contract.payment());
    }

    private String whyLapsed(String worker) {
        return availability
                .obstacle(worker)
                .map(obstacle -> "The worker " + obstacle + ".")
                .orElseGet(() -> {
                    int away = attendance.of(worker).daysAway();
                    return "Expected at %s of rounds%s. The crew is better value without this contract."
                            .formatted(expected(worker), away > 1 ? ", after " + away + " days away" : "");
                });
    }

    private @Nullable String shortage(SitePlan plan, double aim) {
        List<TaskOutlook> failed = unguaranteed(plan);
        List<String> torn = facts.signed().stream()
                .map(Contract::worker)
                .filter(facts.engagedAt()::containsKey)
                .toList();
        if (!failed.isEmpty() && !torn.isEmpty()) {
            return "%d of %d tasks have no guarantee, as %d of the crew also hold contracts at '%s' for the same hours. Terminate those at one site, or change a schedule."
                    .formatted(
                            failed.size(),
                            plan.tasks().size(),
                            torn.size(),
                            facts.engagedAt().get(torn.get(0)));
        }
        if (!failed.isEmpty()) {
            TaskOutlook first = failed.get(0);
            return "%s run out, and %d of %d tasks have no guarantee. For '%s': %s"
                    .formatted(
                            first.cause() == Cause.BUDGET ? "The budget has" : "Workers have",
                            failed.size(),
                            plan.tasks().size(),
                            first.id(),
                            first.remedy());
        }
        return aim > wishes.aim()
                ? "Each task is within its limit, but workers or budget are too few to make up for past shortfalls. Add workers, or raise the budgets."
                : null;
    }

    private String expected(String worker) {
        return Math.round(100 * availability.rate(worker)) + "%";
    }

    private static List<TaskOutlook> unguaranteed(SitePlan plan) {
        return plan.tasks().stream().filter(task -> !task.guaranteed()).toList();
    }
}
