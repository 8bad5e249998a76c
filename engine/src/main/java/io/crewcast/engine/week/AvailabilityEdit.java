package io.crewcast.engine.week;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a worker available for one weekly shift, or not, and leaves the rest of its week as it is.
 *
 * @param day the weekday on which the shift starts
 * @param shift the shift's name, or at a site with a schedule, a start time like 09:00
 * @param available whether the worker can be booked then
 */
public record AvailabilityEdit(Weekday day, String shift, boolean available) {
    public AvailabilityEdit {
        Require.present("day", day);
        Require.id("shift", shift);
    }

    /** The worker's entries afterwards. The week holds the weekly shifts of all its sites. */
    public List<String> applyTo(List<String> entries, Collection<WeeklyShift> week) {
        WeeklyShift weekly = new WeeklyShift(day, shift);
        List<PartOfWeek> parts = entries.isEmpty()
                ? Stream.of(Weekday.values())
                        .map(each -> new PartOfWeek(each, null))
                        .toList()
                : entries.stream()
                        .flatMap(entry -> PartOfWeek.in(entry).stream())
                        .toList();
        if (includes(parts, weekly) == available) {
            return entries;
        }
        List<PartOfWeek> changed = available
                ? Stream.concat(parts.stream(), Stream.of(PartOfWeek.of(weekly)))
                        .toList()
                : parts.stream().flatMap(part -> less(part, weekly, week)).toList();
        if (changed.isEmpty()) {
            throw new InvalidInput(
                    "available", "would be left with no time at all. Give the worker days off, or a last day");
        }
        // No entries mean always, which also covers the shifts that a site adds later.
        return available && week.stream().allMatch(each -> includes(changed, each))
                ? List.of()
                : changed.stream().map(PartOfWeek::toString).distinct().toList();
    }

    private static boolean includes(List<PartOfWeek> parts, WeeklyShift weekly) {
        return parts.stream().anyMatch(part -> part.includes(weekly));
    }

    /** A shift on every day falls apart into its days, and a whole day into its shifts. */
    private static Stream<PartOfWeek> less(PartOfWeek part, WeeklyShift weekly, Collection<WeeklyShift> week) {
        if (!part.includes(weekly)) {
            return Stream.of(part);
        }
        Stream<PartOfWeek> pieces = part.day() == null
                ? Stream.of(Weekday.values()).map(each -> new PartOfWeek(each, part.shift()))
                : week.stream().filter(part::includes).map(PartOfWeek::of);
        return pieces.filter(piece -> !piece.includes(weekly));
    }
}
