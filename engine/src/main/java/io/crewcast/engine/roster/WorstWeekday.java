package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.internal.Percent;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.week.Weekday;
import java.time.DayOfWeek;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The weekday on which a promise is weakest. A promise is an average, and must not hide a bad day.
 *
 * @param day the weekday, like FRI
 * @param task the id of the task that is furthest toward its limit on that day, or beyond it
 * @param shortfallRisk that task's chance of a shortfall on that day, from 0 to 1
 * @param averageShortfallRisk that task's chance of a shortfall over all rounds, from 0 to 1
 * @param warning a sentence for the operator if that day's risk is well over the limit; otherwise null
 */
public record WorstWeekday(
        String day,
        String task,
        double shortfallRisk,
        double averageShortfallRisk,
        double maxShortfallRisk,
        @Nullable String warning) {
    /** Times the limit. Days always differ a little, and an average near the limit puts half of them over it. */
    private static final double WELL_OVER = 1.5;

    /** One task's promise. */
    public record Average(String task, double risk, double limit) {}

    /** Empty with no promise. The risks of each weekday are by task. */
    public static Optional<WorstWeekday> among(List<Average> promises, Map<DayOfWeek, Map<String, Double>> risks) {
        record Case(DayOfWeek day, Average promise, double risk) {}
        return promises.stream()
                .flatMap(promise -> risks.entrySet().stream()
                        .map(day -> new Case(
                                day.getKey(),
                                promise,
                                requireNonNull(day.getValue().get(promise.task)))))
                .max(Comparator.comparingDouble(each -> each.risk / Math.max(Crew.TOLERANCE, each.promise.limit)))
                // A sampled promise is an upper limit, and may lie above every day's plain estimate.
                .map(worst -> of(worst.day, worst.promise, Math.max(worst.risk, worst.promise.risk)));
    }

    /** The same day, held against these limits. Empty if its task is not guaranteed. */
    public Optional<WorstWeekday> under(Guarantees guarantees) {
        return Optional.ofNullable(guarantees.limits().get(task))
                .map(limit -> of(
                        Weekday.valueOf(day).dayOfWeek(),
                        new Average(task, averageShortfallRisk, limit),
                        shortfallRisk));
    }

    /** Beside the average, as a sentence. */
    public String inWords() {
        return Percent.of(shortfallRisk).equals(Percent.of(averageShortfallRisk))
                ? "No weekday is worse than the average of %s.".formatted(Percent.of(averageShortfallRisk))
                : "The worst weekday is %s, with %s for '%s', against %s on average."
                        .formatted(
                                Weekday.valueOf(day).inWords(),
                                Percent.of(shortfallRisk),
                                task,
                                Percent.of(averageShortfallRisk));
    }

    private static WorstWeekday of(DayOfWeek day, Average promise, double risk) {
        boolean hidden = risk > WELL_OVER * Math.max(promise.limit, promise.risk);
        return new WorstWeekday(
                Weekday.of(day).name(),
                promise.task,
                risk,
                promise.risk,
                promise.limit,
                hidden
                        ? "On %ss, '%s' falls short in %s of rounds, well over its limit of %s. Find workers who come on that day, or plan for a lower risk."
                                .formatted(
                                        Weekday.of(day).inWords(),
                                        promise.task,
                                        Percent.of(risk),
                                        Percent.of(promise.limit))
                        : null);
    }
}
