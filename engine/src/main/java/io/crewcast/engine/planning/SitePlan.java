package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.roster.WorstWeekday;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import io.crewcast.engine.week.HeldShift;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A draft set of contracts for one site. A task is guaranteed when its {@code promisedShortfallRisk} meets its limit.
 *
 * @param status how far the solver got
 * @param method the method that made the plan
 * @param objective the value of the request's objective for a round: expected quality under MAX_QUALITY, and otherwise
 *     expected pay, in the site's currency. For a rostered crew it is for a week. It is null with no answer.
 * @param bound the value that no plan which guarantees the same tasks can beat, in the objective's unit; null where
 *     none is proven
 * @param solveMillis how long the search took, in milliseconds
 * @param contracts the plan's contracts. Those that were signed before are marked so.
 * @param tasks what each task can expect
 * @param attendance what the estimate of attendance rests on
 * @param notes what the operator should know about the plan, in sentences
 * @param from the plan's first day, as a date at the site; null in a plan that was stored without one
 * @param until the last day of its new contracts, as a date at the site; null where the site has no term
 * @param renewal what changes from the earlier plan; null unless this renews one
 * @param totalCost what contracts and backup hiring cost together; null except under MIN_TOTAL_COST, where each promise
 *     is for the two together
 * @param worstWeekday the weekday on which the promise is weakest; null if the plan promises nothing, or was stored
 *     without one
 * @param roster the plan as a week; null unless the crew is rostered. A task is then guaranteed only if it meets its
 *     limit in every weekly shift.
 */
public record SitePlan(
        String site,
        Status status,
        Method method,
        @Nullable Double objective,
        @Nullable Double bound,
        long solveMillis,
        List<PlannedContract> contracts,
        List<TaskOutlook> tasks,
        Attendance.Grounds attendance,
        List<String> notes,
        @Nullable LocalDate from,
        @Nullable LocalDate until,
        @Nullable RenewalReport renewal,
        @Nullable TotalCost totalCost,
        @Nullable WorstWeekday worstWeekday,
        @Nullable RosterOutlook roster) {
    /** With no worst weekday, and no roster. */
    public SitePlan(
            String site,
            Status status,
            Method method,
            @Nullable Double objective,
            @Nullable Double bound,
            long solveMillis,
            List<PlannedContract> contracts,
            List<TaskOutlook> tasks,
            Attendance.Grounds attendance,
            List<String> notes,
            @Nullable LocalDate from,
            @Nullable LocalDate until,
            @Nullable RenewalReport renewal,
            @Nullable TotalCost totalCost) {
        this(
                site,
                status,
                method,
                objective,
                bound,
                solveMillis,
                contracts,
                tasks,
                attendance,
                notes,
                from,
                until,
                renewal,
                totalCost,
                null,
                null);
    }

    /** With no term. */
    public SitePlan(
            String site,
            Status status,
            Method method,
            @Nullable Double objective,
            @Nullable Double bound,
            long solveMillis,
            List<PlannedContract> contracts,
            List<TaskOutlook> tasks,
            Attendance.Grounds attendance,
            List<String> notes) {
        this(
                site,
                status,
                method,
                objective,
                bound,
                solveMillis,
                contracts,
                tasks,
                attendance,
                notes,
                null,
                null,
                null,
                null);
    }

    /** With no term. */
    public static Contract contract(String site, PlannedContract planned) {
        return contract(site, planned, null, null);
    }

    /** What a renewal or a roster has run short of, for an alert. */
    @NotPromised
    public Optional<String> shortage() {
        return renewal != null
                ? Optional.ofNullable(renewal.shortage())
                : Optional.ofNullable(roster).flatMap(RosterOutlook::shortage);
    }

    /** With other pooled tasks for the contract at each place. */
    @NotPromised
    public SitePlan withTasks(IntFunction<Map<String, Double>> pooled) {
        List<PlannedContract> changed = IntStream.range(0, contracts.size())
                .mapToObj(i -> contracts.get(i).withTasks(pooled.apply(i)))
                .toList();
        return new SitePlan(
                site,
                status,
                method,
                objective,
                bound,
                solveMillis,
                changed,
                tasks,
                attendance,
                notes,
                from,
                until,
                renewal,
                totalCost,
                worstWeekday,
                roster);
    }

    /** What signing would add. */
    public List<Contract> newContracts() {
        return contracts.stream()
                .filter(planned -> !planned.signed())
                .map(planned -> contract(site, planned, until == null ? null : from, until))
                .toList();
    }

    /** Those of the running contracts to which signing would add shifts, with the new ones pending. */
    @NotPromised
    public List<Contract> extended(List<Contract> running) {
        Map<String, List<HeldShift>> planned = contracts.stream()
                .filter(PlannedContract::signed)
                .collect(Collectors.toMap(PlannedContract::worker, PlannedContract::shifts));
        return running.stream()
                .filter(contract ->
                        planned.getOrDefault(contract.worker(), List.of()).size()
                                > contract.shifts().size())
                .map(contract -> contract.holding(requireNonNull(planned.get(contract.worker()))))
                .toList();
    }

    static Contract contract(
            String site, PlannedContract planned, @Nullable LocalDate first, @Nullable LocalDate last) {
        return new Contract(
                site,
                planned.task(),
                planned.worker(),
                planned.level(),
                planned.payment(),
                planned.quality(),
                planned.qualityLossPerLoad(),
                planned.workload(),
                planned.tasks(),
                first,
                last,
                planned.shifts(),
                planned.wage());
    }
}
