package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.engine.week.WeeklyShift;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Whether a worker may work at a site on a day. Estimates, plans, contracts, check-in and the backtest all ask here, so
 * a new reason for a no is added here alone. A day is a date at the site.
 */
public final class Eligibility {
    private Eligibility() {}

    public static boolean allows(Worker worker, Site site, LocalDate day) {
        return objection(worker, site, day).isEmpty();
    }

    /** Why the worker may not work there on that day, in words for the worker. */
    public static Optional<String> objection(Worker worker, Site site, LocalDate day) {
        if (!belongsTo(worker, site.id())) {
            return Optional.of("This worker does not work at site '" + site.id() + "'.");
        }
        if (!hasJoined(worker, day) || hasLeft(worker, day)) {
            return Optional.of("This worker has left, or not yet joined, on " + day + ".");
        }
        return Optional.empty();
    }

    /** Whether a plan may count on the worker. One who comes on a day off may still work. */
    public static boolean expects(Worker worker, Site site, LocalDate day) {
        return allows(worker, site, day) && !isOff(worker, day);
    }

    public static boolean isOff(Worker worker, LocalDate day) {
        return Collections.binarySearch(worker.daysOff(), day) >= 0;
    }

    /** Whether the worker can be booked for a weekly shift. Make it once and reuse it. One who comes at another time may still work. */
    public static Predicate<WeeklyShift> availability(Worker worker) {
        if (worker.available().isEmpty()) {
            return weekly -> true;
        }
        List<PartOfWeek> parts = worker.available().stream()
                .flatMap(entry -> PartOfWeek.in(entry).stream())
                .toList();
        Map<WeeklyShift, Boolean> known = new HashMap<>();
        return weekly -> known.computeIfAbsent(weekly, same -> parts.stream().anyMatch(part -> part.includes(same)));
    }

    /** Whether a change of the worker's availability may take rounds from this contract. */
    public static boolean freesLessFor(Contract contract, Worker was, Worker is) {
        boolean narrower = !is.available().isEmpty()
                && (was.available().isEmpty() || !is.available().containsAll(was.available()));
        return narrower
                && (contract.shifts().isEmpty()
                        || !contract.shifts().stream().map(HeldShift::weekly).allMatch(availability(is)));
    }

    /** Whether two versions of a worker are expected at the same sites, on the same days and in the same shifts. */
    public static boolean sameDays(Worker was, Worker is) {
        return was.sites().equals(is.sites())
                && Objects.equals(was.joined(), is.joined())
                && Objects.equals(was.left(), is.left())
                && was.daysOff().equals(is.daysOff())
                && was.available().equals(is.available());
    }

    /** For each worker, the ids of those of these tasks that are closed to it. Make it once and reuse it. */
    public static Function<Worker, List<String>> closedTasks(List<Task> tasks) {
        Map<String, Function<Worker, Optional<Capability>>> restricted = new TreeMap<>();
        tasks.stream()
                .filter(task -> !task.capabilities().isEmpty())
                .forEach(task -> restricted.put(task.id(), task.capabilityLookup()));
        return worker -> restricted.entrySet().stream()
                .filter(task -> task.getValue().apply(worker).isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** What is left of a contract without these tasks, if anything is. */
    public static Optional<Contract> without(Contract contract, Collection<String> tasks) {
        Map<String, Double> left = new TreeMap<>(contract.qualityByTask());
        tasks.forEach(left::remove);
        return left.isEmpty()
                ? Optional.empty()
                : Optional.of(contract.task() == null ? contract.changed(contract.payment(), left) : contract);
    }

    /** The contract, ending on its worker's last day at the latest. */
    public static Contract untilLeaving(Contract contract, Worker worker) {
        LocalDate left = worker.left();
        return left == null || (contract.until() != null && contract.until().isBefore(left))
                ? contract
                : contract.endingOn(left);
    }

    /** Whether the answer is no on this day and on every later one. */
    public static boolean barredFrom(LocalDate day, Worker worker, String site) {
        return !belongsTo(worker, site) || hasLeft(worker, day);
    }

    /** Whether the site is among the worker's, whatever the day. */
    public static boolean belongsTo(Worker worker, String site) {
        return listCovers(worker.sites(), site);
    }

    /** The same for a worker's list of sites, so that a store can ask once for all the workers who share a list. */
    public static boolean listCovers(List<String> sites, String site) {
        return restriction(sites).map(only -> only.contains(site)).orElse(true);
    }

    /** The only sites that the worker belongs to, for a store to search by. Absent if it belongs to all. */
    public static Optional<List<String>> onlySites(Worker worker) {
        return restriction(worker.sites());
    }

    /** The site that an offer or a question about the worker is taken to mean, where it names none. */
    public static Optional<String> onlySite(Worker worker) {
        return onlySites(worker).filter(sites -> sites.size() == 1).map(sites -> sites.get(0));
    }

    /** Without a date of joining, a worker may work on any day, but its attendance counts only since it was known. */
    public static boolean statesJoining(Worker worker) {
        return worker.joined() != null;
    }

    public static boolean hasJoined(Worker worker, LocalDate day) {
        return worker.joined() == null || !day.isBefore(worker.joined());
    }

    public static boolean hasLeft(Worker worker, LocalDate day) {
        return worker.left() != null && day.isAfter(worker.left());
    }

    /** When the worker's last day is over at the last of its sites. Empty if it has no last day. */
    public static Optional<Instant> leavesAt(Worker worker, List<Site> sites) {
        return Optional.ofNullable(worker.left())
                .filter(last -> last.isBefore(LocalDate.MAX))
                .map(last -> sites.stream()
                        .filter(site -> belongsTo(worker, site.id()))
                        .map(site -> last.plusDays(1).atStartOfDay(site.zone()).toInstant())
                        .max(Comparator.naturalOrder())
                        .orElse(last.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant()));
    }

    private static Optional<List<String>> restriction(List<String> sites) {
        return sites.isEmpty() ? Optional.empty() : Optional.of(sites);
    }
}
