package io.crewcast.engine.planning;

import io.crewcast.engine.calendar.DatedRound;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.KnownRisks;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.engine.solve.Limits;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A coming day on which some of a site's crew are off, and what that does to each task.
 *
 * @param workers those of the crew who are off
 */
public record DayOutlook(LocalDate date, List<String> workers, List<TaskOnADay> tasks) {
    /** The chance that contracts alone fall short in a round of that day, and the same if nobody were off. */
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
                        facts.site(),
                        facts.calendar(),
                        facts.attendance(),
                        facts.tasks(),
                        facts.workers(),
                        engagements,
                        facts.engagedAt().keySet(),
                        Guarantees.ofAll(facts.tasks()),
                        new KnownRisks()),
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
        List<DatedRound> dated = roster.calendar().between(day, day).toList();
        List<RosterRound> rounds = dated.stream().map(roster::of).toList();
        List<String> off = rounds.stream()
                .flatMap(round -> round.off().stream())
                .distinct()
                .sorted()
                .toList();
        if (off.isEmpty()) {
            return Optional.empty();
        }
        List<List<Double>> usual = dated.stream().map(roster::usualRisks).toList();
        List<RosterRound.TaskInRound> tasks = rounds.get(0).tasks();
        return Optional.of(new DayOutlook(
                day,
                off,
                IntStream.range(0, tasks.size())
                        .mapToObj(i -> new TaskOnADay(
                                tasks.get(i).task(),
                                mean(rounds, round -> round.tasks().get(i).shortfallRisk()),
                                mean(usual, risks -> risks.get(i)),
                                tasks.get(i).maxShortfallRisk()))
                        .toList()));
    }

    private static <T> double mean(List<T> rounds, ToDoubleFunction<T> risk) {
        return rounds.stream().mapToDouble(risk).average().orElseThrow();
    }
}
