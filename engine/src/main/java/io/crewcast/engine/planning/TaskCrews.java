package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.roster.CrewRisk;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Plans a crew for each task.
 *
 * <p>The search knows one rate for each worker. Where rounds differ, by rhythm or by days off, a crew may all be away in
 * the same ones, so each crew is then judged round by round, and a task that fails is planned again under a tighter limit.
 */
final class TaskCrews {
    private static final int PASSES = 5;

    /** A first pass aims a little low, so that a mild rhythm needs no second one. */
    private static final double FIRST_AIM = 0.97;

    private final Wishes wishes;
    private final CrewRisk risk;
    private final Availability availability;
    private final Set<String> pooled;
    private final List<Worker> open;
    private final SiteProblem problem;
    private final Map<String, Task> tasks;
    private final Map<String, Double> aims = new HashMap<>();

    TaskCrews(SiteFacts facts, Wishes wishes, Availability availability) {

        this.wishes = wishes;
        this.risk = new CrewRisk(facts.tasks(), Guarantees.ofAll(facts.tasks()));
        this.availability = availability;
        this.pooled = facts.signed().stream()
                .filter(contract -> contract.task() == null)
                .map(Contract::worker)
                .collect(Collectors.toSet());
        this.open = availability.open().stream()
                .filter(worker -> !pooled.contains(worker.id()))
                .toList();
        this.problem = new SiteProblem(
                facts, wishes, open, availability.signed(), availability::rate, availability.workloads());
        this.tasks = facts.tasks().stream().collect(Collectors.toMap(Task::id, Function.identity()));
        facts.tasks().forEach(task -> aims.put(task.id(), wishes.limitFor(task) * (hasRhythm() ? FIRST_AIM : 1)));
    }

    private boolean hasRhythm() {
        return !availability.chances().allAlike()
                || availability.attendance().slotShares().size() > 1;
    }

    ContractPlan plan(Limits limits, Consumer<Progress> listener) {
        long spent = 0;
        Draft best = null;
        for (int pass = 1; ; pass++) {
            Duration left =
                    limits.time().minusMillis(Math.min(spent, limits.time().toMillis() * 9 / 10));
            Limits share = new Limits(
                    hasRhythm() && pass < PASSES ? left.dividedBy(2) : left,
                    limits.work(),
                    limits.seed(),
                    limits.nanoTime(),
                    limits.stopRequested());
            ContractPlan plan = ContractPlanner.plan(
                    problem.pose(
                            task -> requireNonNull(aims.get(task.id())),
                            availability.attendance().overall()),
                    wishes.method(),
                    share,
                    listener);
            spent += plan.solveMillis();
            List<TaskOutlook> outlooks = hasRhythm() ? judgedByRound(plan) : plan.tasks();
            Draft latest = new Draft(report(plan, outlooks, spent), null);
            // A later pass has less time, and may find less.
            best = best != null && best.guaranteesMoreThan(latest, List.copyOf(tasks.values())) ? best : latest;
            if (pass == PASSES || limits.stopRequested().getAsBoolean() || !tighten(plan.tasks(), outlooks, pass)) {
                return best.after(spent).plan();
            }
        }
    }

    /** Says whether any task needed it. Each pass cuts deeper, and the last gives a task up. */
    private boolean tighten(List<TaskOutlook> searched, List<TaskOutlook> judged, int pass) {
        boolean any = false;
        for (int i = 0; i < judged.size(); i++) {
            TaskOutlook outlook = judged.get(i);
            if (searched.get(i).guaranteed() && !outlook.guaranteed()) {
                double excess = outlook.promisedShortfallRisk() / Math.max(1e-9, wishes.limitFor(task(outlook)));
                aims.put(
                        outlook.id(),
                        pass == PASSES - 1
                                ? 0
                                : searched.get(i).promisedShortfallRisk() / Math.pow(1.1 * excess, pass));
                any = true;
            }
        }
        return any;
    }

    private List<TaskOutlook> judgedByRound(ContractPlan plan) {
        Map<String, Double> risks = risk.of(plan.contracts(), availability.chances());
        return plan.tasks().stream()
                .map(outlook -> judged(outlook, requireNonNull(risks.get(outlook.id()))))
                .toList();
    }

    private TaskOutlook judged(TaskOutlook outlook, double promised) {
        double limit = wishes.limitFor(task(outlook));
        boolean guaranteed = outlook.guaranteed() && promised <= limit + Crew.TOLERANCE;
        boolean rhythmToBlame =
                !guaranteed && (outlook.guaranteed() || requireNonNull(aims.get(outlook.id())) < FIRST_AIM * limit);
        return new TaskOutlook(
                outlook.id(),
                guaranteed,
                outlook.shortfallRisk(),
                promised,
                outlook.overrunRisk(),
                outlook.crewSize(),
                outlook.overbookingRate(),
                outlook.quality(),
                outlook.pay(),
                rhythmToBlame ? Cause.TOO_FEW_WORKERS : outlook.cause(),
                rhythmToBlame
                        ? "The crews that were tried are away at the same hours or days. Pin workers who come then, or make those rounds a site of their own."
                        : outlook.remedy());
    }

    private ContractPlan report(ContractPlan plan, List<TaskOutlook> outlooks, long millis) {
        List<String> notes = new ArrayList<>(plan.notes());
        if (!pooled.isEmpty()) {
            notes.add(
                    pooled.size()
                            + " pooled contracts still run. Their workers go on being placed and paid, but this plan does not count on them. Terminate them to plan with those workers.");
        }
        if (hasRhythm()) {
            notes.add(
                    "The rounds ahead differ by hour, weekday or days off, and each promise allows for that. The bound is for the tighter limits that the search used.");
        }
        if (problem.considered() < open.size()) {
            notes.add("Only the " + problem.considered()
                    + " most reliable workers were considered, and the bound is for those.");
        }
        boolean proven = plan.status() == Status.OPTIMAL && !hasRhythm();
        Status status = !outlooks.stream().allMatch(TaskOutlook::guaranteed)
                ? Status.PARTIAL
                : proven ? Status.OPTIMAL : Status.FEASIBLE;
        return new ContractPlan(
                status, plan.method(), plan.objective(), plan.bound(), millis, plan.contracts(), outlooks, notes);
    }

    private Task task(TaskOutlook outlook) {
        return requireNonNull(tasks.get(outlook.id()));
    }
}
