package io.crewcast.engine.catalogue;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Everything that an operator's tables say. Each site that a task or a history row names is among the sites. */
public record Campaign(
        List<Site> sites, List<Task> tasks, List<Worker> workers, List<Presence> history, List<PastOffer> offers) {
    public List<Task> tasksAt(String site) {
        return tasks.stream().filter(task -> task.site().equals(site)).toList();
    }

    /** What was known as this day began. Offers with no time count as known. */
    public Campaign before(LocalDate day) {
        Map<String, Site> byId = sites.stream().collect(Collectors.toMap(Site::id, Function.identity()));
        Map<Boolean, List<Presence>> earlier = history.stream()
                .collect(Collectors.partitioningBy(row -> requireNonNull(byId.get(row.site()))
                        .dateOf(row.roundStart())
                        .isBefore(day)));
        Instant firstUnknown = requireNonNull(earlier.get(false)).stream()
                .map(row -> row.roundStart().toInstant())
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
        List<PastOffer> known = offers.stream()
                .filter(offer -> offer.time() == null || offer.time().isBefore(firstUnknown))
                .toList();
        return new Campaign(sites, tasks, workers, requireNonNull(earlier.get(true)), known);
    }

    public List<Presence> historyAt(String site) {
        return history.stream().filter(row -> row.site().equals(site)).toList();
    }

    public Map<String, Worker> workersById() {
        return workers.stream().collect(Collectors.toMap(Worker::id, Function.identity()));
    }
}
