package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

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

    private static Optional<List<String>> restriction(List<String> sites) {
        return sites.isEmpty() ? Optional.empty() : Optional.of(sites);
    }
}
