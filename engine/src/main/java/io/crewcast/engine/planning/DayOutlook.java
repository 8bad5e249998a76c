package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.KnownRisks;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.week.DatedRound;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A coming day on which some of a site's crew are off, and what that does to each task.
 *
 * @param date the day, as a date at the site
 * @param workers the ids of those of the crew who are off
 * @param tasks each task's risk on that day
 */
public record DayOutlook(LocalDate date, List<String> workers, List<TaskOnADay> tasks) {
    /**
     * One task's risk on a day when some of the crew are off.
     *
     * @param shortfallRisk the chance that contracts alone fall short in a round of that day, from 0 to 1
     * @param usualShortfallRisk the chance that they would if nobody were off, from 0 to 1
     */
    public record TaskOnADay(String task, double shortfallRisk, double usualShortfallRisk, double maxShortfallRisk) {}

    /**
     * The first so many such days, from the day of the facts on. Days with no round are left out.
     *
     * @param contracts all that are in force, whatever their terms
     * @param limits not needed, since nothing is searched for
     */
    public static List<DayOutlook> of(SiteFacts facts, List<Contract> contracts, int most, Limits limits) {
        List<Engagement> engagements = contracts.stream()
                .filter(contract -> contract.site().equals(facts.site().id()))
                .map(Engagement::of)
                .toList();
        return of(
                new SiteRoster(
                        facts.calendar(),
                        new Commitments(engagements, List.of(facts.site())),
                        facts.risks(facts.attendance(), Guarantees.ofAll(facts.tasks()), new KnownRisks())),
                facts.from(),
                most);
    }

    /** The same, read from a roster. */
    public static List<DayOutlook> of(SiteRoster roster, LocalDate from, int most) {
        return roster.daysOffFrom(from)
                .flatMap(day -> on(day, roster).stream())
                .limit(most)
                .toList();
    }

    private static Optional<DayOutlook> on(LocalDate day, SiteRoster roster) {
        List<DatedRound> dated =
                roster.calendar().between(day, day).filter(roster::hasWork).toList();
        List<RosterRound> rounds = dated.stream().map(roster::of).toList();
        List<String> off = rounds.stream()
                .flatMap(round -> round.off().stream())
                .distinct()
                .sorted()
                .toList();
        if (off.isEmpty()) {
            return Optional.empty();
        }
        Map<String, List<TaskOnADay>> byTask = new TreeMap<>();
        for (int i = 0; i < dated.size(); i++) {
            Map<String, Double> usual = roster.usualRisks(dated.get(i));
            rounds.get(i)
                    .tasks()
                    .forEach(task -> byTask.computeIfAbsent(task.task(), id -> new ArrayList<>())
                            .add(new TaskOnADay(
                                    task.task(),
                                    task.shortfallRisk(),
                                    requireNonNull(usual.get(task.task())),
                                    task.maxShortfallRisk())));
        }
        return Optional.of(new DayOutlook(
                day, off, byTask.values().stream().map(DayOutlook::mean).toList()));
    }

    private static TaskOnADay mean(List<TaskOnADay> rounds) {
        return new TaskOnADay(
                rounds.get(0).task,
                rounds.stream().mapToDouble(TaskOnADay::shortfallRisk).average().orElseThrow(),
                rounds.stream()
                        .mapToDouble(TaskOnADay::usualShortfallRisk)
                        .average()
                        .orElseThrow(),
                rounds.get(0).maxShortfallRisk);
    }
}
