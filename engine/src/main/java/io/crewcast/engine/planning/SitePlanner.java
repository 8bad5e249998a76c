package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.internal.model.PinFaults;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.pool.internal.PoolPlanner;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plans one site from its history, with the kind of crew that the site asks for. */
public final class SitePlanner {
    private SitePlanner() {}

    /** The time limit is for the search; estimating comes before it. */
    public static SitePlan plan(SiteFacts facts, Wishes wishes, Limits limits, Consumer<Progress> listener) {
        return plan(facts, facts.attendance(), wishes, limits, listener);
    }

    /**
     * Plans with the wishes of an earlier plan, and says what changes.
     *
     * @param before the contracts that ran on the earlier plan's first day, and any signed since
     */
    public static SitePlan renew(
            SiteFacts facts, Wishes wishes, List<Contract> before, Limits limits, Consumer<Progress> listener) {
        return new Renewal(facts, wishes).plan(before, limits, listener);
    }

    static SitePlan plan(
            SiteFacts facts, Attendance attendance, Wishes wishes, Limits limits, Consumer<Progress> listener) {
        Availability availability = new Availability(facts, attendance, wishes.pins());
        requireOpen(wishes.pins(), facts, availability);
        if (wishes.objective() == Objective.MIN_TOTAL_COST) {
            TotalCostPlanner.Result result =
                    new TotalCostPlanner(facts, wishes, attendance, availability).plan(limits, listener);
            return describe(result.plan(), result.totalCost(), facts, attendance);
        }
        ContractPlan plan = switch (facts.site().crew()) {
            case PER_TASK -> new TaskCrews(facts, wishes, attendance, availability).plan(limits, listener);
            case POOLED ->
                PoolPlanner.plan(
                        new SitePool(facts, wishes, attendance, availability).pose(),
                        wishes.method(),
                        limits,
                        listener);
        };
        return describe(plan, null, facts, attendance);
    }

    private static SitePlan describe(
            ContractPlan plan, @Nullable TotalCost totalCost, SiteFacts facts, Attendance attendance) {
        return new SitePlan(
                facts.site().id(),
                plan.status(),
                plan.method(),
                plan.objective(),
                plan.bound(),
                plan.solveMillis(),
                plan.contracts(),
                plan.tasks(),
                attendance.grounds(),
                notes(plan, facts, attendance),
                facts.from(),
                Term.lastDay(facts.site(), facts.from()),
                null,
                totalCost);
    }

    private static void requireOpen(List<Pin> pins, SiteFacts facts, Availability availability) {
        Set<String> signed = facts.signed().stream().map(Contract::worker).collect(Collectors.toSet());
        for (int i = 0; i < pins.size(); i++) {
            Pin pin = pins.get(i);
            Optional<String> obstacle = availability.obstacle(pin.worker());
            if (obstacle.isPresent() && !signed.contains(pin.worker())) {
                throw PinFaults.because(i, pin, obstacle.get());
            }
        }
    }

    private static List<String> notes(ContractPlan plan, SiteFacts facts, Attendance attendance) {
        Attendance.Grounds grounds = attendance.grounds();
        List<String> notes = new ArrayList<>(plan.notes());
        if (grounds.rounds() == 0) {
            notes.add(
                    "There is no history before the plan's first day, so attendance is taken to be very low. Import some, or play a few rounds, and plan again.");
        } else if (grounds.thin()) {
            notes.add("The history is thin: " + grounds.rounds() + " rounds on " + grounds.days()
                    + " days. The margin is wider for it, and crews are larger. Plan again as rounds accumulate.");
        }
        long untried = plan.contracts().stream()
                .filter(contract -> attendance.of(contract.worker()).rounds() == 0)
                .count();
        if (untried > 0 && grounds.rounds() > 0) {
            notes.add("Workers with no record yet, who are taken to come as often as the site's others: " + untried
                    + ". Exclude any who will not come.");
        }
        Term.firstLapse(facts.signed())
                .filter(lapse -> lapse.isBefore(facts.from().plusDays(Term.daysPromised(facts.site()))))
                .ifPresent(lapse -> notes.add("Some signed contracts end on " + lapse.minusDays(1)
                        + ". The promise holds until then, and after that needs a renewal."));
        notes.addAll(facts.screening().notes());
        List<Presence> outliers = facts.workloads().outliers();
        outliers.stream()
                .max(Comparator.comparing(row -> requireNonNull(row.workload())))
                .ifPresent(highest -> notes.add(
                        "Workload reports that lie far above the site's others, and move nobody else's price: %d. The highest is %s, from '%s' at %s."
                                .formatted(
                                        outliers.size(), highest.workload(), highest.worker(), highest.roundStart())));
        Money floor = Floor.at(facts.site()).forAnyone();
        long lifted = facts.signed().stream()
                .filter(contract -> floor.exceeds(contract.payment()))
                .count();
        if (lifted > 0) {
            notes.add("Contracts that were signed for less than the site's floor, and are paid " + floor + ": " + lifted
                    + ".");
        }
        if (!facts.engagedAt().isEmpty()) {
            notes.add("Workers who are not counted on, because they hold contracts for the same hours at "
                    + String.join(", ", new TreeSet<>(facts.engagedAt().values())) + ": "
                    + facts.engagedAt().size() + ".");
        }
        return notes;
    }
}
