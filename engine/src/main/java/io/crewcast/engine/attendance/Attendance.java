package io.crewcast.engine.attendance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.risk.Scenario;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a site's history says of its next rounds.
 *
 * @param slotShares how common each slot of the rhythm is
 * @param withinSlot the shared shifts of a round, given its slot, with the margin taken off
 * @param overall the same with the slots' own shifts mixed in, for a search that knows only one rate for each worker
 */
public record Attendance(
        Map<String, Habit> workers,
        List<Double> slotShares,
        List<Scenario> withinSlot,
        List<Scenario> overall,
        Grounds grounds) {
    /**
     * One worker: its expected rate, the same by slot, and the plain counts behind them.
     *
     * @param daysAway on how many of the last days with rounds it has stayed away, in a row
     */
    public record Habit(double rate, List<Double> bySlot, int rounds, int attended, int daysAway) {
        public Habit(double rate, List<Double> bySlot, int rounds, int attended) {
            this(rate, bySlot, rounds, attended, 0);
        }
    }

    /**
     * What the estimate rests on.
     *
     * @param halfLifeDays absent where old days count as much as new ones
     * @param pooling how many rounds' worth of the site's rate each worker's record is mixed with
     * @param shockSd how far whole rounds move together, in log-odds
     * @param margin taken off everyone's log-odds, for past optimism and for what is still uncertain
     */
    public record Grounds(
            int rounds,
            int days,
            double siteRate,
            @Nullable Double halfLifeDays,
            double pooling,
            Rhythm rhythm,
            double shockSd,
            double margin,
            boolean thin) {}

    public Habit of(String worker) {
        return requireNonNull(workers.get(worker), worker);
    }
}
