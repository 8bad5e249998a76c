package io.crewcast.engine.roster;

import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.week.Need;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The risks that rosters have worked out for one site, with one estimate and one set of tasks, whatever their demand. Keep it for as long as those
 * hold, and a change costs only the rounds that it touches. Threads may share it.
 */
public final class KnownRisks {
    private static final int MOST_LINEUPS = 500;

    /** A contract can lose tasks while it runs, so its id alone does not say what it is. */
    record Terms(String engagement, int digest) {}

    /** Rounds with the same workers in the same slot, and with the same needs and pay, have the same risks. */
    record Lineup(
            int slot,
            Map<String, Need> needs,
            Floor floor,
            List<Terms> expected,
            Guarantees guarantees,
            Set<String> dueElsewhere) {}

    private final Map<Lineup, double[]> byLineup = new ConcurrentHashMap<>();

    /** By task, in the order of their ids. */
    double[] of(Lineup lineup, Supplier<double[]> workOut) {
        double[] risks = byLineup.get(lineup);
        if (risks == null) {
            risks = workOut.get();
            if (byLineup.size() >= MOST_LINEUPS) {
                byLineup.clear();
            }
            byLineup.put(lineup, risks);
        }
        return risks;
    }
}
