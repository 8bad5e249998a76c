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
     * What an estimate of attendance rests on.
     *
     * @param rounds how many past rounds it has learned from
     * @param days on how many days those rounds were
     * @param siteRate the site's overall rate of attendance, from 0 to 1
     * @param halfLifeDays after how many days with rounds a day has lost half its weight; null where old days count as
     *     much as new ones
     * @param pooling how many rounds' worth of the site's rate each worker's record is mixed with
     * @param rhythm the weekly pattern that was found, in one word
     * @param shockSd how far whole rounds move together, as a standard deviation in log-odds
     * @param margin what is taken off everyone's log-odds, for past optimism and for what is still uncertain
     * @param thin whether the history is too short to say much
     * @param weeklyRhythm the weekly patterns that were found; null in a plan that was stored without them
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
