package io.crewcast.engine.rhythm;

import io.crewcast.engine.week.Weekday;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The slots of the week into which rounds are sorted. A worker has one chance of coming in each.
 *
 * @param byWeekday whether each weekday has slots of its own
 * @param hours the hours of the day in which rounds start, in order, or none if the hour does not matter. Any other
 *     hour counts as the nearest.
 */
public record WeekSlots(boolean byWeekday, List<Integer> hours) {
    public static final WeekSlots ONE = new WeekSlots(false, List.of());

    /** The finest that these starts call for. */
    public static WeekSlots of(List<OffsetDateTime> starts) {
        List<Integer> hours =
                starts.stream().map(OffsetDateTime::getHour).distinct().sorted().toList();
        return new WeekSlots(true, hours.size() > 1 ? hours : List.of());
    }

    /** The coarsest that still tells these cycles apart. */
    public WeekSlots following(Set<Cycle> cycles) {
        boolean both = cycles.contains(Cycle.WEEKDAY_AND_TIME);
        return new WeekSlots(
                both || cycles.contains(Cycle.WEEKDAY), both || cycles.contains(Cycle.TIME) ? hours : List.of());
    }

    /** Those that these slots can tell apart, the coarse ones first. */
    public List<Cycle> cycles() {
        return hours.isEmpty() ? List.of(Cycle.WEEKDAY) : List.of(Cycle.values());
    }

    public int count() {
        return (byWeekday ? 7 : 1) * times();
    }

    public int slotOf(OffsetDateTime start) {
        int nearest = 0;
        for (int i = 1; i < hours.size(); i++) {
            if (Math.abs(hours.get(i) - start.getHour()) < Math.abs(hours.get(nearest) - start.getHour())) {
                nearest = i;
            }
        }
        return (byWeekday ? start.getDayOfWeek().getValue() - 1 : 0) * times() + nearest;
    }

    /** Which weekday, time or pair of them the slot is, as a number. */
    public int place(int slot, Cycle cycle) {
        return switch (cycle) {
            case TIME -> slot % times();
            case WEEKDAY -> slot / times();
            case WEEKDAY_AND_TIME -> slot;
        };
    }

    /** The slots, gathered by their place in the cycle. */
    public List<int[]> gathered(Cycle cycle) {
        return IntStream.rangeClosed(0, place(count() - 1, cycle))
                .mapToObj(place -> IntStream.range(0, count())
                        .filter(slot -> place(slot, cycle) == place)
                        .toArray())
                .toList();
    }

    /** Like FRI 18:00, or FRI, or 18:00. */
    public String name(int slot) {
        String day = byWeekday
                ? Weekday.of(DayOfWeek.of(place(slot, Cycle.WEEKDAY) + 1)).name()
                : "";
        String time = hours.isEmpty()
                ? ""
                : LocalTime.of(hours.get(place(slot, Cycle.TIME)), 0).toString();
        return (day + " " + time).strip();
    }

    private int times() {
        return Math.max(1, hours.size());
    }
}
