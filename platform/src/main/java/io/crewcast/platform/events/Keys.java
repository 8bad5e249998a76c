package io.crewcast.platform.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.roster.BookingChange;
import java.net.URLEncoder;

/** Keys on the compacted topics. Ids are URL-encoded, so that a prefix never matches part of one. */
public final class Keys {
    public static final String SITES = "site/";
    public static final String WORKERS = "worker/";
    public static final String TASKS = "task/";
    public static final String CONTRACTS = "contract/";

    private Keys() {}

    public static String site(String site) {
        return SITES + encode(site);
    }

    public static String worker(String worker) {
        return WORKERS + encode(worker);
    }

    public static String tasksAt(String site) {
        return TASKS + encode(site) + "/";
    }

    public static String task(String site, String task) {
        return tasksAt(site) + encode(task);
    }

    public static String contractsAt(String site) {
        return CONTRACTS + encode(site) + "/";
    }

    public static String contract(String site, String worker) {
        return contractsAt(site) + encode(worker);
    }

    /** A contract with a term also has its first day in its key, since its renewal is signed while it still runs. */
    public static String contract(Contract contract) {
        return contract(contract.site(), contract.worker()) + (contract.from() == null ? "" : "/" + contract.from());
    }

    @NotPromised
    public static String bookingChangesAt(String site) {
        return "booking/" + encode(site) + "/";
    }

    /** The day comes first, so that a site's changes lie in the order of their dates. */
    public static String bookingChange(BookingChange change) {
        return bookingChangesAt(change.site())
                + String.join(
                        "/",
                        change.day().toString(),
                        encode(requireNonNullElse(
                                change.shift(), change.startsAt().toString())),
                        encode(change.worker()));
    }

    public static String workloads(String site) {
        return ofSite("workloads", site);
    }

    public static String turns(String site) {
        return ofSite("turns", site);
    }

    public static String bidSchedule(String site) {
        return ofSite("bid-schedule", site);
    }

    /** For a kind of document of which each site has one. */
    public static String ofSite(String kind, String site) {
        return kind + "/" + encode(site);
    }

    /** Also right for one segment of a URL's path. */
    public static String encode(String id) {
        return URLEncoder.encode(id, UTF_8).replace("+", "%20");
    }
}
