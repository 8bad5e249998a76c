package io.crewcast.engine.worktime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.util.ArithmeticUtils;

/** Which weekly shifts a worker may still take, on every date of a term. Workers who are alike share one, and so share its answers. */
public final class Leeway {
    /**
     * The hours of one week, as a knapsack that every allowed choice fits in.
     *
     * @param hours by weekly shift
     */
    public record Week(double room, double[] hours) {}

    private record Choice(BitSet held, int added) {}

    private final WorkingTime rules;
    private final List<Stint> committed;
    private final List<List<Stint>> byShift;
    private final Map<Choice, Optional<Breach>> known = new HashMap<>();

    /** With the rounds that the worker has already, and those that each weekly shift would add. */
    public Leeway(WorkingTime rules, List<Stint> committed, List<List<Stint>> byShift) {
        this.rules = rules;
        this.committed = committed;
        this.byShift = byShift;
    }

    /** What adding a weekly shift to those that are held would break. */
    public Optional<Breach> breach(BitSet held, int added) {
        return known.computeIfAbsent(new Choice((BitSet) held.clone(), added), choice -> {
            List<Stint> others = new ArrayList<>(committed);
            held.stream().forEach(shift -> others.addAll(byShift.get(shift)));
            return rules.breach(byShift.get(added), others);
        });
    }

    /** The week with the most rounds. */
    public Week fullestWeek() {
        Double most = rules.maxHoursPerWeek();
        long monday = byShift.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Stint::monday, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
        long[] seconds = byShift.stream()
                .mapToLong(rounds -> WorkingTime.secondsInWeek(monday, rounds))
                .toArray();
        double[] hours = Arrays.stream(seconds)
                .mapToDouble(each -> each / WorkingTime.HOUR)
                .toArray();
        if (most == null) {
            return new Week(Arrays.stream(hours).sum(), hours);
        }
        // Hours come only in whole shifts, so 36 hours hold no more than 32 in shifts of 8.
        long step = Math.max(1, Arrays.stream(seconds).reduce(0, ArithmeticUtils::gcd));
        long room = Math.max(0, Math.round(most * WorkingTime.HOUR) - WorkingTime.secondsInWeek(monday, committed));
        return new Week((room - room % step) / WorkingTime.HOUR, hours);
    }
}
