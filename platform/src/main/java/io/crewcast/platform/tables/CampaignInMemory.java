package io.crewcast.platform.tables;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.platform.tables.internal.Destination;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gathers one import into a {@link Campaign}. */
final class CampaignInMemory implements Destination {
    private final List<Site> sites = new ArrayList<>();
    private final List<Worker> workers = new ArrayList<>();
    private final Map<List<String>, Task> tasks = new LinkedHashMap<>();
    private final List<Presence> history = new ArrayList<>();
    private final List<PastOffer> offers = new ArrayList<>();
    private final Set<String> describedSites = new HashSet<>();

    Campaign campaign() {
        return new Campaign(sites(), tasks(), workers(), List.copyOf(history), List.copyOf(offers));
    }

    /** Those that history, a worker or an offer names, but neither the sites nor the tasks do. They are likely to be misspelt. */
    List<String> straySites() {
        return Stream.of(
                        history.stream().map(Presence::site),
                        workers.stream().flatMap(worker -> worker.sites().stream()),
                        offers.stream().flatMap(offer -> Stream.ofNullable(offer.site())))
                .flatMap(Function.identity())
                .distinct()
                .filter(site -> !describedSites.contains(site))
                .toList();
    }

    @Override
    public List<Site> sites() {
        return sites.stream().sorted(Comparator.comparing(Site::id)).toList();
    }

    @Override
    public List<Worker> workers() {
        return List.copyOf(workers);
    }

    @Override
    public List<Task> tasks() {
        return List.copyOf(tasks.values());
    }

    @Override
    public int putSites(List<Site> rows) {
        rows.forEach(site -> describedSites.add(site.id()));
        return add(rows, sites);
    }

    @Override
    public void putImpliedSites(List<Site> rows) {
        sites.addAll(rows);
    }

    @Override
    public int putWorkers(List<Worker> rows) {
        return add(rows, workers);
    }

    @Override
    public int putTasks(List<Task> rows) {
        for (Task task : rows) {
            describedSites.add(task.site());
            tasks.put(List.of(task.site(), task.id()), task);
        }
        return rows.size();
    }

    @Override
    public int addHistory(List<Presence> rows) {
        return add(rows, history);
    }

    @Override
    public int addOffers(List<PastOffer> rows, UnaryOperator<PastOffer> placing) {
        return add(rows.stream().map(placing).toList(), offers);
    }

    private static <T> int add(List<T> rows, List<T> to) {
        to.addAll(rows);
        return rows.size();
    }
}
