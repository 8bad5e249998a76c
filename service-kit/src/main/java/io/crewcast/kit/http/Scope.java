package io.crewcast.kit.http;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sites that a caller may see, and what follows from that for workers.
 *
 * @param everywhere whether it is an operator's, for which the list does not count
 */
public record Scope(boolean everywhere, List<String> sites) {
    public static final Scope EVERYWHERE = new Scope(true, List.of());

    /** The claim in which the installation's own tokens list a manager's sites. */
    public static final String CLAIM = "sites";

    /** SQL that holds for the rows in a scope, which is the query's parameter with this number. It reads the column {@code site}. */
    public static String condition(int parameter) {
        return "(cast(cast(?%1$d as jsonb) -> 'everywhere' as boolean) or jsonb_exists(cast(?%1$d as jsonb) -> 'sites', site))"
                .formatted(parameter);
    }

    /** What concerns no one site, and so has none, is an operator's alone. */
    public boolean includes(@Nullable String site) {
        return everywhere || (site != null && sites.contains(site));
    }

    /** Whether a worker with this list of sites may work at any site of the scope. */
    public boolean meets(List<String> workersSites) {
        return everywhere || sites.stream().anyMatch(site -> Eligibility.listCovers(workersSites, site));
    }

    public boolean sees(Worker worker) {
        return meets(worker.sites());
    }

    /** Whether the worker serves no other site. Only then may it be edited, invited or signed out. */
    public boolean owns(Worker worker) {
        return everywhere
                || Eligibility.onlySites(worker).filter(sites::containsAll).isPresent();
    }

    public void requireToOwn(Worker worker) {
        if (!owns(worker)) {
            throw new Refusal(
                    Problem.Kind.FORBIDDEN,
                    "Only an operator may do this for a worker who can also work at other sites. A manager's own worker lists some of these, and no other: "
                            + String.join(", ", sites) + ".",
                    "sites");
        }
    }

    /** Gives each worker without its other sites, and without the names of their shifts. */
    public UnaryOperator<Worker> parts(Tx tx) {
        List<Site> own = everywhere
                ? List.of()
                : Catalogue.findAll(
                        tx, Site.class, sites.stream().map(Keys::site).toList());
        return worker -> owns(worker)
                ? worker
                : worker.withSites(
                                worker.sites().stream().filter(this::includes).toList())
                        .withAvailable(worker.available().stream()
                                .map(part -> knownAt(own, part))
                                .toList());
    }

    /** Leaving it out would not do, since a worker with no entries is always available. */
    private static String knownAt(List<Site> own, String entry) {
        PartOfWeek part = PartOfWeek.in(entry).get(0);
        String shift = part.shift();
        boolean known = shift == null
                || own.stream()
                        .anyMatch(site -> Stream.of(shift, entry)
                                .anyMatch(
                                        name -> Schedule.shiftNamed(site, name).isPresent()));
        return known ? entry : new PartOfWeek(part.day(), "elsewhere").toString();
    }
}
