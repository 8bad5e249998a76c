package io.crewcast.engine.roster;

import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.WeeklyShift;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rostered plan, as a week.
 *
 * @param shifts the weekly shifts from Monday on, in the order of time
 * @param expectedPay the expected pay for a week, in the site's currency
 * @param hoursBooked the hours that all workers together are booked for in a week
 * @param passedOver the workers who hold no shift, or under half as many as is usual
 */
public record RosterOutlook(
        List<ShiftOutlook> shifts, double expectedPay, double hoursBooked, List<PassedOver> passedOver) {

    /**
     * One weekly shift of a rostered plan.
     *
     * @param shift the shift's name, or where the site has no shifts, its start time, like 09:00
     * @param day the weekday on which it starts
     * @param start when it starts by the site's clock, like 18:00
     * @param hours how long it lasts, in hours
     * @param workers the ids of the workers who hold it
     * @param tasks what each task can expect in it
     * @param cause why some of its tasks are not guaranteed; null if all are
     * @param remedy what to do about that cause, in words; null if all its tasks are guaranteed
     */
    public record ShiftOutlook(
            String shift,
            Weekday day,
            String start,
            double hours,
            List<String> workers,
            List<TaskInShift> tasks,
            @Nullable Cause cause,
            @Nullable String remedy) {

        public WeeklyShift weekly() {
            return new WeeklyShift(day, shift);
        }
    }

    /**
     * One task in a weekly shift, as a mean over the shift's rounds.
     *
     * @param qualityTarget the quality wanted in a round of this shift
     * @param shortfallRisk the chance that the shift's workers fall short of the target, from 0 to 1
     * @param overrunRisk the chance that their pay exceeds the task's budget, from 0 to 1
     * @param guaranteed whether the task meets its limit in this shift
     * @param servedFirst false if the shift gives the task only the workers whom its other tasks leave
     */
    public record TaskInShift(
            String task,
            double qualityTarget,
            double shortfallRisk,
            double maxShortfallRisk,
            double overrunRisk,
            boolean guaranteed,
            boolean servedFirst) {}

    /**
     * A worker to whom a rostered plan gives few shifts, or none.
     *
     * @param shifts how many weekly shifts the worker holds
     * @param reason the main reason that it holds no more, in words
     */
    public record PassedOver(String worker, int shifts, String reason) {}

    /** What would mend each shift that has no guarantee. */
    public List<String> remedies() {
        return shifts.stream().flatMap(shift -> Stream.ofNullable(shift.remedy)).toList();
    }

    /** The same in one line, for an alert. */
    public Optional<String> shortage() {
        List<String> remedies = remedies();
        return remedies.stream()
                .findFirst()
                .map(first -> "%d of %d weekly shifts %s no guarantee. %s"
                        .formatted(remedies.size(), shifts.size(), remedies.size() == 1 ? "has" : "have", first));
    }

    /** By task. Empty for a shift that it does not have. */
    public Map<String, Double> risksIn(WeeklyShift weekly) {
        Map<String, Double> risks = new TreeMap<>();
        shifts.stream()
                .filter(shift -> shift.weekly().equals(weekly))
                .flatMap(shift -> shift.tasks.stream())
                .forEach(task -> risks.put(task.task, task.shortfallRisk));
        return risks;
    }

    public List<WeeklyShift> serving(String task) {
        return shifts.stream()
                .filter(shift -> shift.tasks.stream().anyMatch(each -> each.servedFirst && each.task.equals(task)))
                .map(ShiftOutlook::weekly)
                .toList();
    }
}
