package io.crewcast.engine.catalogue.internal;

import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a round's work costs at a site, as far as its catalogue says. */
public final class UsualPrice {
    /** Enough for a mean, however many tasks list their own costs. */
    private static final int MOST_TASKS = 20;

    private UsualPrice() {}

    /** The mean over these workers on these tasks; with no task, on their usual terms. */
    public static double at(Site site, List<Task> tasks, Collection<Worker> workers) {
        Stream<Function<Worker, Optional<Capability>>> terms = tasks.isEmpty()
                ? Stream.of(worker -> Optional.of(worker.usualCapability()))
                : tasks.stream().limit(MOST_TASKS).map(Task::capabilityLookup);
        Floor floor = Floor.at(site);
        double mean = terms.flatMap(task -> workers.stream()
                        .flatMap(worker -> task
                                .apply(worker)
                                .map(able -> floor.costed(worker, able).cost()
                                        + worker.minProfit()
                                        + site.standardIncentive())
                                .stream()))
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(1);
        return Math.max(mean, floor.forAnyone().amount());
    }
}
