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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A draft set of contracts for one site. A task is guaranteed when its {@code promisedShortfallRisk} meets its limit.
 *
 * @param contracts those signed before are marked so
 * @param attendance what the estimate of attendance rests on
 * @param from its first day; absent in a plan that was stored without one
 * @param until the last day of its new contracts, where the site has a term
 * @param renewal present if it renews an earlier plan
 * @param totalCost present under MIN_TOTAL_COST. Each promise is then for contracts and backup hiring together.
 * @param worstWeekday absent if the plan promises nothing, or was stored without one
 * @param roster present for a rostered crew. A task is then guaranteed only if it meets its limit in every weekly shift, and the objective is for a week.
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
