package io.crewcast.kit.http;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import java.util.List;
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

    /** The worker without its other sites. */
    public Worker partOf(Worker worker) {
        return everywhere
                ? worker
                : worker.withSites(
                        worker.sites().stream().filter(this::includes).toList());
    }
}
