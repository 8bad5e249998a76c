package io.crewcast.offline.calendar;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.engine.week.Weekday;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.SignedContract;
import io.crewcast.offline.schedule.ContractWeek;
import io.crewcast.platform.events.Keys;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A worker as it sees itself.
 *
 * @param id the worker's id
 * @param name the worker's name; null if it is not stated
 * @param timeZones the time zone of each site where the worker may work, by the site's id
 * @param week the parts of the week that the worker can choose from: its sites' weekly shifts, or else whole days
 * @param contracts a usual week of each contract that is in force, or awaits the worker's consent
 */
public record OwnProfile(
        String id,
        @Nullable String name,
        Map<String, String> timeZones,
        List<OwnPartOfWeek> week,
        List<ContractWeek> contracts) {
    /** With more than six a day, a phone could not show them. */
    private static final int MOST_PARTS = 42;

    /**
     * A weekly shift or a weekday, and whether the worker can be booked for it.
     *
     * @param part its name in a worker's availability, like FRI dinner or SAT
     * @param day the weekday
     * @param shift the shift's name or start time; null for the whole day
     * @param available whether the worker can be booked then
     * @param hours when the shift runs, on its site's clock, like 18:00–22:00; null for the whole day
     */
    public record OwnPartOfWeek(
            String part,
            Weekday day,
            @Nullable String shift,
            boolean available,
            @Nullable String hours) {}

    static OwnProfile of(Tx tx, Worker worker, Instant now) {
        Map<String, Site> sites = Catalogue.under(tx, Site.class, Keys.SITES).stream()
                .filter(site -> !site.shadow() && Eligibility.belongsTo(worker, site.id()))
                .collect(Collectors.toMap(Site::id, Function.identity(), (first, same) -> first, TreeMap::new));
        List<ContractWeek> contracts = Contracts.heldBy(tx, worker.id()).stream()
                .filter(SignedContract::inForce)
                .flatMap(contract -> Stream.ofNullable(sites.get(contract.site()))
                        .map(site -> ContractWeek.of(contract, site, Catalogue.tasksAt(tx, site.id()), worker, now)))
                .toList();
        return new OwnProfile(
                worker.id(),
                worker.name(),
                sites.values().stream()
                        .collect(Collectors.toMap(Site::id, site -> site.zone().getId())),
                week(worker, sites.values(), now),
                contracts);
    }

    private static List<OwnPartOfWeek> week(Worker worker, Collection<Site> sites, Instant now) {
        Predicate<WeeklyShift> available = Eligibility.availability(worker);
        Collection<DatedRound> shifts =
                sites.stream().allMatch(Schedule::existsAt) ? oneOfEachWeeklyShift(sites, now) : List.of();
        if (shifts.isEmpty() || shifts.size() > MOST_PARTS) {
            return Stream.of(Weekday.values())
                    .map(day ->
                            new OwnPartOfWeek(day.name(), day, null, available.test(new WeeklyShift(day, "")), null))
                    .toList();
        }
        return shifts.stream()
                .map(round -> new OwnPartOfWeek(
                        PartOfWeek.of(round.weekly()).toString(),
                        round.weekly().day(),
                        round.shift(),
                        available.test(round.weekly()),
                        round.startsAt().toLocalTime() + "–" + round.endsAt().toLocalTime()))
                .toList();
    }

    /** From Monday on. Four weeks are read, so that a closed day hides none. */
    private static Collection<DatedRound> oneOfEachWeeklyShift(Collection<Site> sites, Instant now) {
        return sites.stream()
                .flatMap(site -> SiteCalendar.scheduled(site)
                        .after(now, now.plus(Duration.ofDays(28)))
                        .limit(4L * (MOST_PARTS + 1)))
                .sorted(Comparator.comparing(DatedRound::weekday)
                        .thenComparing(round -> round.startsAt().toLocalTime()))
                .collect(Collectors.toMap(
                        DatedRound::weekly, Function.identity(), (first, later) -> first, LinkedHashMap::new))
                .values();
    }
}
