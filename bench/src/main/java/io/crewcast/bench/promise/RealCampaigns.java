package io.crewcast.bench.promise;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.bench.Results;
import io.crewcast.engine.backtest.Backtest;
import io.crewcast.engine.backtest.Outcome;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.RenewalReport;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.platform.tables.CampaignFolder;
import io.crewcast.platform.tables.ReadOptions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans real campaigns from their past, and counts what contracts alone then delivered, under MIN_COST. */
final class RealCampaigns {
    private static final Wishes WISHES = Wishes.of(Objective.MIN_COST, Method.AUTO);
    private static final long FULL_WORK = 1_500_000_000;

    /** For the many plans of one row. */
    private static final long QUICK_WORK = 100_000_000;

    private static final int DATES = 12;
    private static final int ROUNDS_LEFT_ALONE = 20;

    /** With fewer days, a campaign is only planned once. */
    private static final int DAYS_FOR_RENEWAL = 60;

    private record Trace(String name, Campaign campaign, List<LocalDate> days) {
        static Trace read(Path folder) {
            Campaign campaign = CampaignFolder.read(folder, ReadOptions.DETECT);
            return new Trace(
                    String.valueOf(folder.getFileName()),
                    campaign,
                    campaign.history().stream()
                            .map(row -> row.roundStart().toLocalDate())
                            .distinct()
                            .sorted()
                            .toList());
        }

        LocalDate dayAt(double share) {
            return days.get((int) (share * days.size()));
        }

        Campaign with(CrewKind crew, RenewalKind renewal) {
            return new Campaign(
                    campaign.sites().stream()
                            .map(site -> site.contracting(crew, renewal == RenewalKind.AUTO ? 28 : null, renewal, 7))
                            .toList(),
                    campaign.tasks(),
                    campaign.workers(),
                    campaign.history(),
                    List.of());
        }
    }

    private RealCampaigns() {}

    static void run(List<Path> folders, Results results) {
        Map<Boolean, List<Trace>> byLength = folders.stream()
                .map(Trace::read)
                .collect(Collectors.groupingBy(trace -> trace.days.size() >= DAYS_FOR_RENEWAL));
        Optional.ofNullable(byLength.get(false)).ifPresent(traces -> plannedOnce(traces, results));
        Optional.ofNullable(byLength.get(true)).ifPresent(traces -> {
            renewed(traces, results);
            leftAlone(traces, results);
        });
    }

    private static void plannedOnce(List<Trace> traces, Results results) {
        results.table(
                "Planned once on two thirds of the days: shortfall, and pay for a task-round",
                "Campaign",
                "From",
                "Crew",
                "Guaranteed",
                "Promised",
                "Observed",
                "Baseline",
                "Bound below the plan",
                "Targets");
        for (Trace trace : traces) {
            LocalDate from = trace.dayAt(2.0 / 3);
            for (CrewKind crew : List.of(CrewKind.POOLED, CrewKind.PER_TASK)) {
                Backtest backtest = backtest(trace.with(crew, RenewalKind.MANUAL), from, Integer.MAX_VALUE, FULL_WORK);
                Outcome outcome = backtest.contractsOnly();
                DoubleSummaryStatistics gaps = backtest.plans().stream()
                        .mapToDouble(RealCampaigns::gap)
                        .summaryStatistics();
                results.row(
                        trace.name,
                        from,
                        crew,
                        guaranteed(backtest.plans()) + " of "
                                + trace.campaign.tasks().size(),
                        promised(outcome),
                        Count.of(outcome).text(),
                        Baseline.play(trace.campaign, from, true).text(),
                        Results.percent(gaps.getMin()) + " to " + Results.percent(gaps.getMax()),
                        results.target("at most 10%", Count.of(outcome).shortfall() <= 0.1) + "; "
                                + results.target("bound within 10%", gaps.getMax() <= 0.1));
            }
        }
    }

    private static void renewed(List<Trace> traces, Results results) {
        results.table(
                "Pooled, and renewed weekly on 28-day terms, over the second half",
                "Campaign",
                "From",
                "Rounds",
                "Promised",
                "Observed",
                "Baseline",
                "Baseline with no cap on its aim",
                "Renewals that ran short",
                "Targets");
        for (Trace trace : traces) {
            LocalDate from = trace.dayAt(0.5);
            Campaign campaign = trace.with(CrewKind.POOLED, RenewalKind.AUTO);
            Backtest backtest = backtest(campaign, from, Integer.MAX_VALUE, FULL_WORK)
                    .withRenewals(campaign, WISHES, Limits.ofWork(QUICK_WORK, 1));
            Outcome outcome = backtest.contractsOnly();
            Count ours = Count.of(outcome);
            Count baseline = Baseline.play(trace.campaign, from, true);
            Count uncapped = Baseline.play(trace.campaign, from, false);
            List<RenewalReport> renewals = backtest.plans().stream()
                    .flatMap(plan -> Stream.ofNullable(plan.renewal()))
                    .toList();
            results.row(
                    trace.name,
                    from,
                    outcome.rounds(),
                    promised(outcome),
                    ours.text(),
                    baseline.text(),
                    uncapped.text(),
                    renewals.stream()
                                    .filter(renewal -> renewal.shortage() != null)
                                    .count() + " of " + renewals.size(),
                    results.target(
                                    "at most 10%, for less than the baseline",
                                    ours.shortfall() <= 0.1 && ours.pay() < baseline.pay())
                            + "; " + results.target("and with no cap", ours.pay() < uncapped.pay()));
        }
    }

    /** A task without a guarantee has no crew and no promise, so shortfall and pay are over the guaranteed ones. */
    private static void leftAlone(List<Trace> traces, Results results) {
        results.table(
                "Planned at " + DATES + " dates, and left for " + ROUNDS_LEFT_ALONE + " rounds",
                "Campaign",
                "Crew",
                "Guaranteed",
                "Observed on those",
                "Target");
        for (CrewKind crew : List.of(CrewKind.POOLED, CrewKind.PER_TASK)) {
            double sum = 0;
            for (Trace trace : traces) {
                Campaign campaign = trace.with(crew, RenewalKind.MANUAL);
                int first = trace.days.size() / 4;
                int last = trace.days.size() - ROUNDS_LEFT_ALONE;
                Count count = Count.NONE;
                int all = 0;
                for (int date = 0; date < DATES; date++) {
                    Outcome outcome = backtest(
                                    campaign,
                                    trace.days.get(first + (last - first) * date / (DATES - 1)),
                                    ROUNDS_LEFT_ALONE * campaign.sites().size(),
                                    QUICK_WORK)
                            .contractsOnly();
                    count = outcome.timeline().stream()
                            .map(moment -> new Count(
                                    moment.promises(),
                                    moment.shortfalls(),
                                    moment.paid().amount()))
                            .reduce(count, Count::plus);
                    all += outcome.taskRounds();
                }
                results.row(
                        trace.name,
                        crew,
                        Results.percent(count.taskRounds() / all),
                        count.text(),
                        results.target("at most 10%", count.shortfall() <= 0.1));
                sum += count.shortfall();
            }
            results.row(
                    "Their mean",
                    crew,
                    null,
                    Results.percent(sum / traces.size()),
                    results.target("at most 10%", sum / traces.size() <= 0.1));
        }
    }

    static Backtest backtest(Campaign campaign, LocalDate from, int rounds, long work) {
        Campaign known = campaign.before(from);
        List<SitePlan> plans = known.sites().stream()
                .map(site -> SitePlanner.plan(
                        SiteFacts.of(known, site, from), WISHES, Limits.ofWork(work, 1), progress -> {}))
                .toList();
        return new Backtest(
                known,
                plans,
                Scene.from(from, campaign, new Crowd(1)).stream().limit(rounds).toList(),
                new Crowd(1),
                System::nanoTime);
    }

    static double gap(SitePlan plan) {
        double objective = requireNonNullElse(plan.objective(), 0.0);
        return objective == 0 ? 0 : 1 - requireNonNullElse(plan.bound(), 0.0) / objective;
    }

    static long guaranteed(List<SitePlan> plans) {
        return plans.stream()
                .flatMap(plan -> plan.tasks().stream())
                .filter(TaskOutlook::guaranteed)
                .count();
    }

    private static @Nullable String promised(Outcome outcome) {
        Double risk = outcome.promisedShortfallRisk();
        return risk == null ? null : Results.percent(risk);
    }
}
