package io.crewcast.engine.rostering;

import io.crewcast.engine.catalogue.internal.StandbyRate;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.week.WeeklyShift;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One weekly shift, over its rounds in the days that a plan answers for.
 *
 * @param tasks those that have work in any of them, in the order of their ids
 * @param cases its rounds, gathered by their targets. There is more than one only where a date has a demand or tasks of its own.
 * @param newcomer the chances of a worker of whom nothing is known, by case and then by kind of round
 * @param standby present where spare workers are sent home
 */
public record ShiftProblem(
        WeeklyShift name,
        List<Goal> tasks,
        List<Case> cases,
        List<Booking> bookings,
        double[][] newcomer,
        @Nullable StandbyRate standby) {

    /** Everyone who comes works. */
    public ShiftProblem(
            WeeklyShift name, List<Goal> tasks, List<Case> cases, List<Booking> bookings, double[][] newcomer) {
        this(name, tasks, cases, bookings, newcomer, null);
    }

    /** A task is guaranteed within its limit. The search goes on toward the lower aim, as far as workers allow. The site's lowest priority is 1. */
    public record Goal(String task, double aim, double limit, double maxOverrunRisk, double priority) {}

    /**
     * Some rounds with the same targets.
     *
     * @param demand for each of the shift's tasks, with a target of 0 where it has no work
     * @param weights how common each kind of round is among them
     */
    public record Case(int rounds, List<Demand> demand, boolean[] working, List<Double> weights) {}

    /**
     * One worker on this shift.
     *
     * @param contract at its highest price in these rounds
     * @param quality by task, when present; 0 on one that it cannot do
     * @param fixed it is signed or pinned
     * @param familiar its last contract held this shift
     * @param pay expected, in a round in which nobody is sent home
     * @param cost the same, with the price of the worker's time
     * @param chances by case, then by kind of round
     */
    public record Booking(
            int worker,
            PlannedContract contract,
            double[] quality,
            boolean fixed,
            boolean familiar,
            double chance,
            double pay,
            double cost,
            double[][] chances) {}

    public int rounds() {
        return cases.stream().mapToInt(Case::rounds).sum();
    }

    /** Those in which the task has work. */
    public int rounds(int task) {
        return cases.stream()
                .filter(each -> each.working[task])
                .mapToInt(Case::rounds)
                .sum();
    }

    /** The mean over those. */
    public double target(int task) {
        return cases.stream()
                        .mapToDouble(each -> each.rounds * each.demand.get(task).target())
                        .sum()
                / rounds(task);
    }

    int[] allTasks() {
        return IntStream.range(0, tasks.size()).toArray();
    }

    /** The tasks to try to guarantee. Serving one that its budget cannot pay would overrun with any crew, and so cost the others theirs. */
    int[] worthServing() {
        int[] payable =
                Arrays.stream(allTasks()).filter(task -> !isUnderfunded(task)).toArray();
        return payable.length == 0 ? allTasks() : payable;
    }

    /** Whether even the cheapest way to its target costs more than its budget, in more of its rounds than may overrun. */
    boolean isUnderfunded(int task) {
        int beyond = cases.stream()
                .filter(each -> each.working[task]
                        && leastPay(task, each.demand.get(task).target())
                                > each.demand.get(task).budget().amount() + Crew.TOLERANCE)
                .mapToInt(Case::rounds)
                .sum();
        return beyond > tasks.get(task).maxOverrunRisk() * rounds(task);
    }

    /** A lower limit: whole heads at the best quality and the lowest price. It is 0 where nobody can do the task. */
    private double leastPay(int task, double target) {
        List<Booking> able =
                bookings.stream().filter(booking -> booking.quality[task] > 0).toList();
        double best = able.stream()
                .mapToDouble(booking -> booking.quality[task])
                .max()
                .orElse(1);
        double cheapest = able.stream()
                .mapToDouble(booking -> booking.contract.payment().amount())
                .min()
                .orElse(0);
        return Math.ceil(target / best - Crew.TOLERANCE) * cheapest;
    }

    boolean isOpenToAll(int task) {
        return bookings.stream().allMatch(booking -> booking.quality[task] > 0);
    }
}
