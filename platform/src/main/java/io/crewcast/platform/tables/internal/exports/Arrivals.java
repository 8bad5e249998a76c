package io.crewcast.platform.tables.internal.exports;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** When people arrive, which shows a site's shifts where a clock's log does not name them. */
final class Arrivals {
    /** Enough to see the pattern, however long the log is. */
    private static final int MOST_KEPT = 20_000;

    private static final int LEAST_KEPT = 20;
    private static final int DAY = 24 * 60;

    /** In minutes, as are the next three. A shift starts on the hour or the half hour. */
    private static final int STEP = 30;

    private static final int EARLY = 10;
    private static final int NEAR = 45;
    private static final int APART = 3 * 60;
    private static final double LEAST_SHARE = 0.1;
    private static final double SHARE_OF_ALL = 0.85;

    private record WorkerDay(String worker, LocalDate day) {}

    /** Later punches of a day are breaks and leavings. */
    private final Map<WorkerDay, Integer> first = new HashMap<>();

    void note(String worker, LocalDateTime moment) {
        if (first.size() < MOST_KEPT) {
            first.merge(new WorkerDay(worker, moment.toLocalDate()), moment.get(ChronoField.MINUTE_OF_DAY), Math::min);
        }
    }

    /** The few times, hours apart, around which nearly everyone arrives. Empty if there are none such. */
    List<LocalTime> shiftStarts() {
        List<Integer> left = new ArrayList<>(first.values());
        NavigableSet<Integer> starts = new TreeSet<>();
        while (true) {
            int start = busiest(left);
            List<Integer> near = left.stream()
                    .filter(minute -> between(minute + EARLY, start) <= NEAR)
                    .toList();
            if (near.size() <= LEAST_SHARE * first.size()
                    || starts.stream().anyMatch(other -> between(other, start) < APART)) {
                break;
            }
            starts.add(start);
            left.removeAll(Set.copyOf(near));
        }
        return first.size() >= LEAST_KEPT && left.size() <= (1 - SHARE_OF_ALL) * first.size()
                ? starts.stream()
                        .map(minute -> LocalTime.MIDNIGHT.plusMinutes(minute))
                        .toList()
                : List.of();
    }

    /** The start that most of these arrivals are nearest to, allowing for coming a little early. */
    private static int busiest(List<Integer> arrivals) {
        int[] counts = new int[DAY / STEP];
        arrivals.forEach(minute -> counts[(minute + EARLY + STEP / 2) / STEP % counts.length]++);
        return STEP
                * IntStream.range(0, counts.length)
                        .boxed()
                        .max(Comparator.comparingInt(step -> counts[step]))
                        .orElseThrow();
    }

    /** Around the clock. */
    private static int between(int one, int other) {
        int ahead = Math.floorMod(one - other, DAY);
        return Math.min(ahead, DAY - ahead);
    }
}
