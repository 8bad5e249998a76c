package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.TaskDates;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.roster.Assessment;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.roster.WorstWeekday;
import io.crewcast.engine.solve.Status;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.WeeklyShift;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a plan of a draft: adds its term, its worst weekday, and what an operator should know of its grounds. */
record PlanDescription(SiteFacts facts, Availability availability, Wishes wishes) {
    SitePlan of(Aimed aimed, @Nullable RenewalReport renewal) {
        Pricing pricing = new Pricing(facts, wishes, availability.workloads());
        ContractPlan plan = facts.isRostered()
                ? aimed.draft().plan()
                : aimed.draft()
                        .withContracts(contract -> pricing.withWage(contract, availability.worker(contract.worker())))
                        .plan();
        requireWorkingTimeKept(plan);
        Draft.Backed backed = aimed.draft().backed();
        WorstWeekday worst = worstWeekday(aimed.draft(), renewal == null ? 1 : Math.max(1, renewal.aim()))
                .orElse(null);
        List<String> notes = new ArrayList<>();
        Optional.ofNullable(worst).map(WorstWeekday::warning).ifPresent(notes::add);
        notes.addAll(plan.notes());
        noteTheRounds(notes);
        List<String> later = facts.tasks().stream()
                .filter(task -> !availability.answersFor(task))
                .map(Task::id)
                .sorted()
                .toList();
        noteTheTasks(later, notes);
        noteTheRoom(aimed, notes);
        noteTheStandby(backed != null, notes);
        noteTheWorkers(plan, notes);
        noteTheHistory(notes);
        noteTheSignedContracts(notes);
        return new SitePlan(
                facts.site().id(),
                plan.status(),
                plan.method(),
                plan.objective(),
                plan.bound(),
                plan.solveMillis(),
                plan.contracts(),
                plan.tasks().stream().filter(task -> !later.contains(task.id())).toList(),
                availability.attendance().grounds(),
                notes,
                facts.from(),
                Term.lastDay(facts.site(), facts.from()),
                renewal,
                backed == null ? null : backed.totalCost(),
                worst,
                aimed.draft().roster());
    }

    /** A crew that holds every round cannot go around the site's rules, as a roster does. */
    private void requireWorkingTimeKept(ContractPlan plan) {
        List<String> asked = plan.contracts().stream()
                .filter(contract -> !contract.signed() && contract.shifts().isEmpty())
                .map(PlannedContract::worker)
                .toList();
        // Where nobody could be signed, a higher budget would only lead here.
        if (plan.contracts().isEmpty() && plan.status() == Status.PARTIAL && !facts.isRostered()) {
            List<String> open = availability.open().stream().map(Worker::id).toList();
            asked = open.stream()
                            .allMatch(worker ->
                                    availability.breachOfTheSitesRules(worker).isPresent())
                    ? open
                    : asked;
        }
        asked.forEach(worker -> availability.breachOfTheSitesRules(worker).ifPresent(breach -> {
            throw new InvalidInput(
                    "crew",
                    "is %s at site '%s', which books a worker for every round. A worker %s. Set crew to ROSTERED, which keeps the rules"
                            .formatted(facts.site().crew(), facts.site().id(), breach.inWords()));
        }));
    }

    /** Among the guaranteed tasks, or with none, among those that have a crew. */
    Optional<WorstWeekday> worstWeekday(Draft draft, double gloom) {
        Draft.Backed backed = draft.backed();
        Wishes asked = wishes.aimingAt(1);
        Map<String, Double> limits = facts.tasks().stream()
                .collect(Collectors.toMap(
                        Task::id,
                        task -> backed == null
                                ? asked.limitFor(task)
                                : 1 - backed.totalCost().confidence()));
        boolean anyGuaranteed = draft.tasks().stream().anyMatch(TaskOutlook::guaranteed);
        List<WorstWeekday.Average> promises = draft.tasks().stream()
                .filter(task -> anyGuaranteed ? task.guaranteed() : task.crewSize() > 0)
                .map(task -> new WorstWeekday.Average(
                        task.id(), task.promisedShortfallRisk(), requireNonNull(limits.get(task.id()))))
                .toList();
        Guarantees guarantees = new Guarantees(
                promises.stream().collect(Collectors.toMap(WorstWeekday.Average::task, WorstWeekday.Average::limit)),
                gloom,
                servedByShift(draft));
        return WorstWeekday.among(
                promises,
                backed != null
                        ? backed.byWeekday()
                        : Assessment.of(facts.tasks(), guarantees, draft.plan().contracts(), availability.chances())
                                .byWeekday());
    }

    private static Map<WeeklyShift, Map<String, Double>> servedByShift(Draft draft) {
        return Stream.ofNullable(draft.roster())
                .flatMap(roster -> roster.shifts().stream())
                .collect(Collectors.toMap(
                        RosterOutlook.ShiftOutlook::weekly,
                        shift -> shift.tasks().stream()
                                .filter(RosterOutlook.TaskInShift::servedFirst)
                                .collect(Collectors.toMap(
                                        RosterOutlook.TaskInShift::task,
                                        RosterOutlook.TaskInShift::maxShortfallRisk))));
    }

    private void noteTheRounds(List<String> notes) {
        List<DatedRound> deserted = availability.chances().deserted();
        if (!deserted.isEmpty() && !facts.workers().isEmpty()) {
            notes.add(
                    "Every worker is away in %d of the %d rounds ahead, the first on %s %s. No crew can cover those: close the site on those days, or add workers."
                            .formatted(
                                    deserted.size(),
                                    availability.chances().rounds().size(),
                                    Weekday.of(deserted.get(0).weekday()).inWords(),
                                    deserted.get(0).day()));
        }
    }

    private static void noteTheTasks(List<String> later, List<String> notes) {
        if (!later.isEmpty()) {
            notes.add("Tasks with no round on the days that this plan answers for, and so with no promise: "
                    + String.join(", ", later) + ". For any that starts later, plan or renew again before then.");
        }
    }

    private void noteTheRoom(Aimed aimed, List<String> notes) {
        if (aimed.draft().backed() == null && aimed.draft().tasks().stream().anyMatch(TaskOutlook::guaranteed)) {
            notes.add(
                    aimed.leavesRoom()
                            ? "The plan aims a little below each limit, to leave room for chance."
                            : "Workers or budget are too few to leave room for chance, so the plan aims at the limits themselves.");
        }
    }

    private void noteTheStandby(boolean backed, List<String> notes) {
        Double share = facts.site().standbyPay();
        if (share != null) {
            notes.add("Spare workers are sent home for %s of their price. %s"
                    .formatted(
                            Percent.of(share),
                            backed
                                    ? "This plan's figures are at full price, so rounds will cost less."
                                    : "The expected pay and the overrun risks count that, from simulated rounds."));
        }
    }

    private void noteTheWorkers(ContractPlan plan, List<String> notes) {
        Attendance attendance = availability.attendance();
        long untried = plan.contracts().stream()
                .filter(contract -> attendance.of(contract.worker()).rounds() == 0)
                .count();
        if (untried > 0 && attendance.grounds().rounds() > 0) {
            notes.add("Workers with no record yet, who are taken to be like the site's other newcomers: " + untried
                    + ". Exclude any who will not come.");
        }
        long dormant = facts.workers().stream()
                .filter(worker -> availability.seemsDormant(worker.id()))
                .count();
        if (dormant > 0) {
            notes.add("Listed workers who have never come, and get no contract unless pinned: " + dormant
                    + ". If any are new, set their date of joining.");
        }
        if (availability.countOverworked() > 0) {
            notes.add(
                    "Workers who get no contract, because every round here would break their own limit on hours, or a rule together with their other rounds: "
                            + availability.countOverworked() + ". A ROSTERED crew could use them.");
        }
        if (!facts.engagedAt().isEmpty()) {
            notes.add("Workers who are not counted on, because they hold contracts "
                    + Clashes.inWords(new TreeSet<>(facts.engagedAt().values())) + ": "
                    + facts.engagedAt().size() + ".");
        }
    }

    private void noteTheHistory(List<String> notes) {
        Attendance.Grounds grounds = availability.attendance().grounds();
        Double guess = facts.site().expectedAttendance();
        if (guess != null && grounds.thin()) {
            notes.add(
                    "There is %s history, so the promise rests on your guess that %s come. Plan again as rounds accumulate."
                            .formatted(grounds.rounds() == 0 ? "no" : "little", Percent.of(guess)));
        } else if (grounds.rounds() == 0) {
            notes.add(
                    "There is no history before the plan's first day, so attendance is taken to be very low. Import some, set expected_attendance, or play a few rounds, and plan again.");
        } else if (grounds.thin()) {
            notes.add("The history is thin: " + grounds.rounds() + " rounds on " + grounds.days()
                    + " days. The margin is wider for it, and crews are larger. Plan again as rounds accumulate.");
        }
        notes.addAll(availability.screening().notes());
        List<Presence> outliers = availability.workloads().outliers();
        outliers.stream()
                .max(Comparator.comparing(row -> requireNonNull(row.workload())))
                .ifPresent(highest -> notes.add(
                        "Workload reports that lie far above the site's others, and move nobody else's price: %d. The highest is %s, from '%s' at %s."
                                .formatted(
                                        outliers.size(), highest.workload(), highest.worker(), highest.roundStart())));
    }

    private void noteTheSignedContracts(List<String> notes) {
        Term.firstLapse(new TaskDates(facts.tasks()).needingRenewal(facts.signed()))
                .filter(lapse -> lapse.isBefore(facts.from().plusDays(Term.daysPromised(facts.site()))))
                .ifPresent(lapse -> notes.add("Some signed contracts end on " + lapse.minusDays(1)
                        + ". The promise holds until then, and after that needs a renewal."));
        Money floor = Floor.at(facts.site()).forAnyone();
        long lifted = facts.signed().stream()
                .filter(contract -> Floor.lifts(facts.site(), contract))
                .count();
        if (lifted > 0) {
            notes.add("Contracts that were signed for less than the site's floor, and are paid " + floor + ": " + lifted
                    + ".");
        }
    }
}
