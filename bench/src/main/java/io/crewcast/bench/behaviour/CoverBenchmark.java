package io.crewcast.bench.behaviour;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.backtest.Outcome;
import io.crewcast.engine.backtest.Replay;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.cover.FixedMarkUp;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.round.RoundState;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** COVER beside fixed mark-ups, hiring all the work of a generated campaign from a simulated crowd, with no model to start from. */
public final class CoverBenchmark implements Benchmark {
    private static final LocalDate LAST_DAY = LocalDate.of(2026, 3, 31);
    private static final LocalDate FROM = LAST_DAY.minusDays(SampleCampaign.DAYS - 3);

    private record Rival(FixedMarkUp policy, Outcome outcome) {}

    @Override
    public String name() {
        return "behaviour-cover";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        results.table(
                "COVER beside the best fixed mark-up",
                "Seed",
                "Coverage",
                "Cost a round",
                "Offers",
                "Mark-up",
                "Coverage",
                "Cost a round",
                "Offers",
                "Saving",
                "Target");
        for (long seed = inputs.seed(); seed < inputs.seed() + 3; seed++) {
            Campaign campaign = SampleCampaign.endingOn(LAST_DAY, seed);
            Crowd crowd = new Crowd(seed);
            Outcome cover = play(campaign, crowd, Policy.of(PolicyKind.COVER));
            Rival best = best(campaign, crowd, cover.coverage());
            double saving = 1 - perCoveredTask(cover) / perCoveredTask(best.outcome());
            results.row(
                    seed,
                    Results.percent(cover.coverage()),
                    cover.costPerRound(),
                    cover.offersSent(),
                    String.format(Locale.ROOT, "×%.2f", best.policy().factor()),
                    Results.percent(best.outcome().coverage()),
                    best.outcome().costPerRound(),
                    best.outcome().offersSent(),
                    Results.percent(saving),
                    results.target("15%", saving >= 0.15));
        }
    }

    /** Chosen with hindsight: the cheapest that covers as much, or if none does, the one that covers most. */
    private static Rival best(Campaign campaign, Crowd crowd, double coverage) {
        return IntStream.rangeClosed(14, 36)
                .boxed()
                .flatMap(step -> Stream.of(1.0, 3.0).map(depth -> new FixedMarkUp(step / 20.0, depth)))
                .parallel()
                .map(rival ->
                        new Rival(rival, play(campaign, crowd, brief -> rival.plan(brief.shortage(), brief.odds()))))
                .min(Comparator.comparing((Rival rival) ->
                                -Math.min(coverage, rival.outcome().coverage()))
                        .thenComparing(rival -> perCoveredTask(rival.outcome())))
                .orElseThrow();
    }

    private static double perCoveredTask(Outcome outcome) {
        return outcome.paid().amount() / outcome.covered();
    }

    private static Outcome play(Campaign campaign, Crowd crowd, Policy policy) {
        Replay replay = new Replay(campaign.before(FROM), List.of(), crowd, site -> policy, System::nanoTime);
        List<RoundState> rounds = new ArrayList<>();
        Scene.from(FROM, campaign, crowd).forEach(scene -> rounds.add(replay.play(scene)));
        return Outcome.of(rounds, List.of());
    }
}
