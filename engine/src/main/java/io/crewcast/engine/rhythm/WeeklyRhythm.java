package io.crewcast.engine.rhythm;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Which cycles a site's history supports. Each comes with its pooling: how many rounds it takes before a record in one
 * slot is believed by half, against the overall rate.
 *
 * @param slots the slots of the week that are told apart
 * @param shared the cycles that everyone follows together, as when few come on Fridays. Each of TIME, WEEKDAY or
 *     WEEKDAY_AND_TIME comes with its pooling, in rounds.
 * @param own the cycles in which each worker has days or times of its own, each with its pooling, in rounds
 */
public record WeeklyRhythm(WeekSlots slots, Map<Cycle, Double> shared, Map<Cycle, Double> own) {
    public static final WeeklyRhythm NONE = new WeeklyRhythm(WeekSlots.ONE, Map.of(), Map.of());

    public WeeklyRhythm {
        shared = Collections.unmodifiableMap(new TreeMap<>(shared));
        own = Collections.unmodifiableMap(new TreeMap<>(own));
    }

    public WeeklyRhythm withOwn(Cycle cycle, double pooling) {
        Map<Cycle, Double> more = new TreeMap<>(own);
        more.put(cycle, pooling);
        return new WeeklyRhythm(slots, shared, more);
    }

    /** With no more slots than its cycles need, since a plan pays for each. */
    public WeeklyRhythm trimmed() {
        Set<Cycle> cycles = new TreeSet<>(shared.keySet());
        cycles.addAll(own.keySet());
        return new WeeklyRhythm(slots.following(cycles), shared, own);
    }

    /** A figure for each slot, under the slot's name. Empty where there is only one. */
    public Map<String, Double> named(List<Double> bySlot) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int slot = 0; slot < slots.count() && slots.count() > 1; slot++) {
            named.put(slots.name(slot), bySlot.get(slot));
        }
        return named;
    }
}
