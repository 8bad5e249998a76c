package io.crewcast.engine.planning;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Estimator;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;

/**
 * All that planning knows of one site.
 *
 * @param workers those who may not work at the site are ignored
 * @param signed contracts in force, which a plan keeps as they are
 * @param from the first day of the plan; only workers who are active then get contracts
 */
public record SiteFacts(
        Site site,
        List<Task> tasks,
        List<Worker> workers,
        List<Presence> history,
        List<Contract> signed,
        LocalDate from) {
    public SiteFacts {
        workers = workers.stream()
                .filter(worker -> Eligibility.belongsTo(worker, site.id()))
                .sorted(Comparator.comparing(Worker::id))
                .toList();
    }

    /** A site of a campaign, with nothing signed yet. */
    public static SiteFacts of(Campaign campaign, Site site, LocalDate from) {
        return new SiteFacts(
                site, campaign.tasksAt(site.id()), campaign.workers(), campaign.historyAt(site.id()), List.of(), from);
    }

    public Attendance attendance() {
        return Estimator.estimate(site, workers, history, headcount());
    }

    public Workloads workloads() {
        return new Workloads(history, headcount() / Math.max(1, tasks.size()));
    }

    /** Those who may work on the plan's first day. */
    List<Worker> eligible() {
        return workers.stream()
                .filter(worker -> Eligibility.allows(worker, site, from))
                .toList();
    }

    private double headcount() {
        double usual = workers.stream().mapToDouble(Worker::quality).average().orElse(1);
        return tasks.stream()
                .mapToDouble(task -> task.qualityTarget()
                        / Math.max(
                                1e-9,
                                task.capabilities().stream()
                                        .mapToDouble(Capability::quality)
                                        .average()
                                        .orElse(usual)))
                .map(heads -> Math.min(heads, workers.size()))
                .sum();
    }
}
