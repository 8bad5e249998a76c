package io.crewcast.engine.backtest;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.week.DatedRound;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One round of a campaign, to be played again: who came, with what workload, and where the simulated crowd puts them.
 *
 * @param day its date, as the history has it
 */
public record Scene(Site site, Instant startsAt, List<RoundInput.CheckIn> checkIns, LocalDate day) {

    /** On its date in the site's time zone. */
    public Scene(Site site, Instant startsAt, List<RoundInput.CheckIn> checkIns) {
        this(site, startsAt, checkIns, site.dayAt(startsAt));
    }

    /** The rounds from this day on but for closed days, in which a task has work, in the order of time and then of site. */
    public static List<Scene> from(LocalDate day, Campaign campaign, Crowd crowd) {
        Map<String, Worker> workers = campaign.workersById();
        List<Scene> scenes = new ArrayList<>();
        for (Site site : campaign.sites()) {
            List<Task> tasks = campaign.tasksAt(site.id());
            new Screening(site, campaign.historyAt(site.id()), Map.of())
                    .rows(Screening.PastRound::observed).stream()
                            .filter(row -> !tasks.isEmpty()
                                    && !site.dateOf(row.roundStart()).isBefore(day))
                            .collect(Collectors.groupingBy(
                                    row -> row.roundStart().toInstant()))
                            .forEach((start, rows) -> scenes.add(new Scene(
                                    site,
                                    start,
                                    rows.stream()
                                            .filter(row -> row.present()
                                                    && Eligibility.allows(
                                                            requireNonNull(workers.get(row.worker())),
                                                            site,
                                                            site.dateOf(row.roundStart())))
                                            .map(row -> new RoundInput.CheckIn(
                                                    row.worker(),
                                                    crowd.position(row.worker(), start, tasks),
                                                    row.workload()))
                                            .toList(),
                                    site.dateOf(rows.get(0).roundStart()))));
        }
        scenes.removeIf(scene -> !Task.leaveWorkIn(scene.round(), campaign.tasksAt(scene.site.id())));
        if (scenes.isEmpty()) {
            throw new InvalidInput(
                    "--from", "is " + day + ", but the history has no round from then on at a site with tasks");
        }
        return scenes.stream()
                .sorted(Comparator.comparing(Scene::startsAt).thenComparing(scene -> scene.site.id()))
                .toList();
    }

    public Instant endsAt() {
        return round().endsAt().toInstant();
    }

    public DatedRound round() {
        return Schedule.roundAt(site, startsAt);
    }
}
