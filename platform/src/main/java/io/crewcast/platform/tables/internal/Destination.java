package io.crewcast.platform.tables.internal;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.platform.tables.Table;
import java.util.List;
import java.util.function.UnaryOperator;

/** Where an import goes. It gets sound rows, a chunk at a time, and says how many were new or different. */
public interface Destination {
    /** What it holds now, as do the next two. */
    List<Site> sites();

    List<Worker> workers();

    List<Task> tasks();

    int putSites(List<Site> sites);

    /** Sites that a task or a row of history names, but that no table of sites has listed. */
    default void putImpliedSites(List<Site> sites) {
        putSites(sites);
    }

    int putWorkers(List<Worker> workers);

    int putTasks(List<Task> tasks);

    int addHistory(List<Presence> history);

    /** The rows are as written. {@code placing} gives each the site that it is to be learned at. */
    int addOffers(List<PastOffer> offers, UnaryOperator<PastOffer> placing);

    /** Refuses, by an {@code InvalidInput}, a site that it could not run. */
    default void check(Site site) {}

    default void progress(Table table, int rowsRead) {}
}
