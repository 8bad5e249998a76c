package io.crewcast.engine.roster;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of a site's workers in one week.
 *
 * @param id the worker's id
 * @param name the worker's name; null if it is not stated
 * @param hoursBooked the worker's hours in that week at all sites, as the working-time rules count them. A day off
 *     counts, since it can be taken back.
 * @param maxHoursPerWeek the lower of the worker's limit and the site's; null if neither has one
 * @param available the site's weekly shifts for which the worker can be booked, like FRI dinner
 */
public record WorkerInWeek(
        String id,
        @Nullable String name,
        double hoursBooked,
        @Nullable Double maxHoursPerWeek,
        List<String> available) {
    /** For the week in which this day lies. */
    public static WorkerInWeek of(Worker worker, Site site, LocalDate day, Diaries diaries, List<WeeklyShift> week) {
        return new WorkerInWeek(
                worker.id(),
                worker.name(),
                WorkingTime.hoursInTheWeekOf(day, diaries.of(worker)),
                WorkingTime.of(site, worker).maxHoursPerWeek(),
                week.stream()
                        .filter(Eligibility.availability(worker))
                        .map(WeeklyShift::toString)
                        .toList());
    }
}
