package io.crewcast.engine.backtest.internal;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * What a site's rule for contracts would have done in the last weeks of its history. Each plan knew only the days before it.
 *
 * @param from the first day that was replayed, as a date at the site
 * @param to the last day that was replayed, as a date at the site
 * @param rounds how many rounds were replayed
 * @param taskRounds how many task-rounds were judged, each being one task in one round
 * @param shortfalls the number of task-rounds in which the contracted workers who really came were too few
 * @param promisedShortfallRisk the risk that the plans of the time stated, on average, from 0 to 1
 * @param observedShortfallRisk the share of task-rounds that fell short, from 0 to 1
 * @param meanCrew how many workers held contracts, as a mean over the rounds
 * @param renewals how often the plan was renewed or made afresh
 * @param shortDays the site's dates on which there was a shortfall
 */
public record Hindsight(
        LocalDate from,
        LocalDate to,
        int rounds,
        int taskRounds,
        int shortfalls,
        double promisedShortfallRisk,
        double observedShortfallRisk,
        double meanCrew,
        int renewals,
        List<LocalDate> shortDays) {
    /** With fewer days of rounds, too little would be left on either side. */
    public static final int LEAST_DAYS = 6;

    /** Four weeks may hold few, as around a holiday. */
    private static final int USUAL_DAYS_PLAYED = 20;

    /** Plays the last four weeks, or the last twenty days with rounds if that is more, but at most a third of all. */
    public static Optional<Hindsight> of(SiteFacts facts, Wishes wishes, Supplier<Limits> limits) {
        Site site = facts.site();
        NavigableMap<Instant, List<Presence>> rounds = new Screening(site, facts.history(), facts.marks())
                .rows(Screening.PastRound::observed).stream()
                        .collect(Collectors.groupingBy(
                                row -> row.roundStart().toInstant(), TreeMap::new, Collectors.toList()));
        rounds.keySet().removeIf(start -> !Task.leaveWorkIn(Schedule.roundAt(site, start), facts.tasks()));
        List<LocalDate> days = rounds.values().stream()
                .map(rows -> site.dateOf(rows.get(0).roundStart()))
                .distinct()
                .sorted()
                .toList();
        if (days.size() < LEAST_DAYS || facts.tasks().isEmpty()) {
            return Optional.empty();
        }
        LocalDate last = days.get(days.size() - 1);
        long recent = days.stream()
                .filter(day -> day.plusDays(Term.USUAL_DAYS).isAfter(last))
                .count();
        LocalDate first = days.get(days.size() - (int) Math.min(days.size() / 3, Math.max(USUAL_DAYS_PLAYED, recent)));
        Rerun rerun = new Rerun(facts, wishes, limits, first);
        rounds.values().stream()
                .filter(rows -> !site.dateOf(rows.get(0).roundStart()).isBefore(first))
                .forEach(rerun::play);
        return Optional.of(rerun.outcome(first, last));
    }

    /** A plan, or where that can guarantee nothing and so signs nobody, the crew that a renewal would make do with. */
    public static SitePlan planOrMakeDo(SiteFacts facts, Wishes wishes, Supplier<Limits> limits) {
        SitePlan plan = SitePlanner.plan(facts, wishes, limits.get(), progress -> {});
        return plan.contracts().isEmpty()
                ? SitePlanner.renew(facts, wishes, List.of(), limits.get(), progress -> {})
                : plan;
    }
}
