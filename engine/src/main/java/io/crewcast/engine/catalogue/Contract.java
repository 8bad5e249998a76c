package io.crewcast.engine.catalogue;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.Wage;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A long-term agreement: in each round in which the worker turns up, it does a task for this payment.
 *
 * @param task the task's id; null for a pooled contract, whose worker is given one of its {@code tasks} at the cut-off
 * @param payment the pay for each round that is worked, in the site's currency
 * @param quality the quality delivered with no other load; for a pooled contract, the least among its tasks
 * @param qualityLossPerLoad the quality lost for each unit of workload; 0 at the HARD level
 * @param workload the distribution of the worker's other load, on which the contract was priced
 * @param tasks the tasks that a pooled contract's worker can do, each with its quality there; empty otherwise
 * @param from the first day of its term, as a date at the site; null where it has no term
 * @param until the last day of its term, as a date at the site; null where it has no term
 * @param shifts the weekly shifts of a rostered contract. One with none holds every round.
 * @param wage the agreed rates, where the price depends on the round, and otherwise null. With them, the payment is
 *     that of the dearest shift.
 */
public record Contract(
        String site,
        @Nullable String task,
        String worker,
        Level level,
        Money payment,
        double quality,
        double qualityLossPerLoad,
        Workload workload,
        Map<String, Double> tasks,
        @Nullable LocalDate from,
        @Nullable LocalDate until,
        List<HeldShift> shifts,
        @Nullable Wage wage) {

    /** For every round, at one price. */
    public Contract(
            String site,
            @Nullable String task,
            String worker,
            Level level,
            Money payment,
            double quality,
            double qualityLossPerLoad,
            Workload workload,
            Map<String, Double> tasks,
            @Nullable LocalDate from,
            @Nullable LocalDate until) {
        this(
                site,
                task,
                worker,
                level,
                payment,
                quality,
                qualityLossPerLoad,
                workload,
                tasks,
                from,
                until,
                List.of(),
                null);
    }

    /** For one task, with no term. */
    public Contract(
            String site,
            String task,
            String worker,
            Level level,
            Money payment,
            double quality,
            double qualityLossPerLoad,
            Workload workload) {
        this(site, task, worker, level, payment, quality, qualityLossPerLoad, workload, Map.of(), null, null);
    }

    /** The same agreement at another price, or for fewer of a pool's tasks. */
    public Contract changed(Money price, Map<String, Double> pooledTasks) {
        return new Contract(
                site,
                task,
                worker,
                level,
                price,
                quality,
                qualityLossPerLoad,
                workload,
                pooledTasks,
                from,
                until,
                shifts,
                wage);
    }

    public Contract holding(List<HeldShift> held) {
        Money dearest = held.stream().map(HeldShift::payment).reduce(Money::max).orElse(payment);
        return new Contract(
                site,
                task,
                worker,
                level,
                dearest,
                quality,
                qualityLossPerLoad,
                workload,
                tasks,
                from,
                until,
                held,
                wage);
    }

    @NotPromised
    public Contract endingOn(LocalDate last) {
        return during(from, last);
    }

    @NotPromised
    public Contract during(@Nullable LocalDate first, @Nullable LocalDate last) {
        return new Contract(
                site,
                task,
                worker,
                level,
                payment,
                quality,
                qualityLossPerLoad,
                workload,
                tasks,
                first,
                last,
                shifts,
                wage);
    }

    /** Without the shifts that its worker has not agreed to yet. */
    @NotPromised
    public Contract asAgreed() {
        return !hasPendingShifts()
                ? this
                : holding(shifts.stream().filter(held -> !held.pending()).toList());
    }

    /** With its pending shifts agreed to. */
    @NotPromised
    public Contract accepted() {
        return holding(shifts.stream().map(HeldShift::agreed).toList());
    }

    @NotPromised
    public boolean hasPendingShifts() {
        return shifts.stream().anyMatch(HeldShift::pending);
    }

    /** Whether the round is in one of its shifts, if its term includes the day. */
    public boolean holds(DatedRound round) {
        return shifts.isEmpty() || shifts.stream().anyMatch(held -> held.includes(round));
    }

    /** The tasks that the worker may be given, each with its quality there, for either kind of contract. */
    public Map<String, Double> qualityByTask() {
        return task == null ? tasks : Map.of(task, quality);
    }

    /** Whether its term has a day between these two, inclusive. With no last day, the span has no end. */
    public boolean runsBetween(LocalDate first, @Nullable LocalDate last) {
        return (until == null || !until.isBefore(first)) && (from == null || last == null || !from.isAfter(last));
    }

    public double qualityAt(@Nullable Double reportedWorkload) {
        return Math.max(0, quality - lossAt(reportedWorkload));
    }

    /** A reported workload counts only inside the range that was priced; with no report, the mean stands in. */
    public double lossAt(@Nullable Double reportedWorkload) {
        return qualityLossPerLoad * (reportedWorkload == null ? workload.expected() : workload.clamp(reportedWorkload));
    }
}
