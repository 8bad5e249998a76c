package io.crewcast.bench.promise;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.backtest.Backtest;
import io.crewcast.engine.backtest.Outcome;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.round.OfferTally;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.platform.tables.CampaignFolder;
import io.crewcast.platform.tables.ReadOptions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** MIN_TOTAL_COST beside its three rivals: pooled, renewed daily, and starting with no answers to offers. */
public final class TotalCostBenchmark implements Benchmark {
    private static final double[] REACHES = {1, 0.3, 0.1};
    private static final long WORK = 100_000_000;

    /** The default confidence of 95%, less sampling error. */
    private static final double ENOUGH = 0.93;

    private static final double MOST_EXCESS = 0.1;

    @Override
    public String name() {
        return "total-cost";
    }

    /** With no campaign given, it plays a generated one. */
    @Override
    public void run(Inputs inputs, Results results) {
        List<Path> folders = inputs.foldersHolding("history.csv");
        if (folders.isEmpty()) {
            compare(
                    "a generated campaign",
                    SampleCampaign.endingOn(LocalDate.of(2026, 3, 31), inputs.seed()),
                    inputs.seed(),
                    results);
        }
        for (Path folder : folders) {
            compare(
                    String.valueOf(folder.getFileName()),
                    CampaignFolder.read(folder, ReadOptions.DETECT),
                    inputs.seed(),
                    results);
        }
    }

    private static void compare(String name, Campaign given, long seed, Results results) {
        Campaign campaign = new Campaign(
                given.sites().stream()
                        .map(site -> site.contracting(CrewKind.POOLED, 1, RenewalKind.AUTO, 1))
                        .toList(),
                given.tasks(),
                given.workers(),
                given.history(),
                List.of());
        List<LocalDate> days = campaign.history().stream()
                .map(row -> row.roundStart().toLocalDate())
                .distinct()
                .sorted()
                .toList();
        LocalDate from = days.get(days.size() * 2 / 3);
        List<SitePlan> leastCost =
                backtest(campaign, from, Objective.MIN_COST, new Crowd(seed)).plans();

        results.table(
                "Total cost on " + name + ", from " + from + ", with simulated answers",
                "Reach",
                "Way",
                "Coverage",
                "Promised",
                "Cost a round",
                "Offers",
                "For each hire",
                "Accepted, but withdrawn",
                "Targets");
        for (double reach : REACHES) {
            Backtest total = backtest(campaign, from, Objective.MIN_TOTAL_COST, new Crowd(seed, reach));
            Map<String, Outcome> rivals = new Backtest(
                            total.known(), leastCost, total.scenes(), total.crowd(), System::nanoTime)
                    .compare(List.of());
            rivals.forEach((way, outcome) -> row(reach, way, outcome, null, "", results));

            Outcome ours = requireNonNull(total.compare(List.of()).get("HYBRID"));
            double cheapest = rivals.values().stream()
                    .filter(rival -> rival.coverage() >= ENOUGH)
                    .mapToDouble(Outcome::costPerRound)
                    .min()
                    .orElse(ours.costPerRound());
            double excess = ours.costPerRound() / cheapest - 1;
            row(
                    reach,
                    Objective.MIN_TOTAL_COST.name(),
                    ours,
                    ours.promisedShortfallRisk(),
                    results.target("covers 93%", ours.coverage() >= ENOUGH) + "; "
                            + results.target(
                                    Results.percent(excess) + " above the cheapest rival, of 10%",
                                    excess <= MOST_EXCESS),
                    results);
        }
    }

    private static Backtest backtest(Campaign campaign, LocalDate from, Objective objective, Crowd crowd) {
        Campaign known = campaign.before(from);
        Wishes wishes = Wishes.of(objective, Method.AUTO);
        Limits limits = Limits.ofWork(WORK, crowd.seed());
        List<SitePlan> plans = known.sites().stream()
                .map(site -> SitePlanner.plan(SiteFacts.of(known, site, from), wishes, limits, progress -> {}))
                .toList();
        return new Backtest(known, plans, Scene.from(from, campaign, crowd), crowd, System::nanoTime)
                .withRenewals(campaign, wishes, limits);
    }

    private static void row(
            double reach, String way, Outcome outcome, @Nullable Double promisedRisk, String targets, Results results) {
        OfferTally tally = outcome.offerTally();
        results.row(
                reach,
                way,
                Results.percent(outcome.coverage()),
                promisedRisk == null ? null : Results.percent(1 - promisedRisk),
                outcome.costPerRound(),
                tally.offers(),
                tally.offersPerHire(),
                tally.withdrawnShare() == null ? null : Results.percent(tally.withdrawnShare()),
                targets);
    }
}
