package io.crewcast.engine.attendance;

import static java.util.Objects.requireNonNull;

import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A way to sort rounds into slots, in each of which a worker may have other habits. */
public enum Rhythm {
    NONE,
    TIME_OF_DAY,
    WEEKEND,
    DAY_OF_WEEK,
    TIME_OF_DAY_AND_WEEKEND;

    /** Each round's slot, numbered from 0 with no gaps. */
    int[] slots(List<OffsetDateTime> starts) {
        Map<Integer, Integer> numbers = new HashMap<>();
        int[] slots = new int[starts.size()];
        for (int round = 0; round < slots.length; round++) {
            numbers.putIfAbsent(key(starts.get(round)), numbers.size());
            slots[round] = requireNonNull(numbers.get(key(starts.get(round))));
        }
        return slots;
    }

    private int key(OffsetDateTime start) {
        int day = start.getDayOfWeek().getValue();
        int weekend = day >= 6 ? 1 : 0;
        return switch (this) {
            case NONE -> 0;
            case TIME_OF_DAY -> start.getHour();
            case WEEKEND -> weekend;
            case DAY_OF_WEEK -> day;
            case TIME_OF_DAY_AND_WEEKEND -> 2 * start.getHour() + weekend;
        };
    }
}
