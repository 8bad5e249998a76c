package io.crewcast.engine.attendance;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.rhythm.WeeklyRhythm;
import io.crewcast.engine.risk.Scenario;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a site's history says of its next rounds.
 *
 * @param slotShares how common each slot of the rhythm is among the next rounds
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
     * @param dormant the chance that it is a sign-up who will never come
     */
    public record Habit(
            double rate,
            List<Double> bySlot,
            int rounds,
            int attended,
            int daysAway,
            @NotPromised double dormant) {
        @NotPromised
        public Habit {
            Require.probability("dormant", dormant);
        }

        public Habit(double rate, List<Double> bySlot, int rounds, int attended, int daysAway) {
            this(rate, bySlot, rounds, attended, daysAway, 0);
        }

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
     * @param weeklyRhythm absent in a plan that was stored without one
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
            boolean thin,
            @Nullable WeeklyRhythm weeklyRhythm) {
        public Grounds(
                int rounds,
                int days,
                double siteRate,
                @Nullable Double halfLifeDays,
                double pooling,
                Rhythm rhythm,
                double shockSd,
                double margin,
                boolean thin) {
            this(rounds, days, siteRate, halfLifeDays, pooling, rhythm, shockSd, margin, thin, null);
        }
    }

    /** It numbers the slots of each habit. */
    public WeeklyRhythm weeklyRhythm() {
        return requireNonNullElse(grounds.weeklyRhythm, WeeklyRhythm.NONE);
    }

    public Habit of(String worker) {
        return requireNonNull(workers.get(worker), worker);
    }
}
