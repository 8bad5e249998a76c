package io.crewcast.bench.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.bench.Timed;
import io.crewcast.engine.backtest.Backtest;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.platform.tables.CampaignFolder;
import io.crewcast.platform.tables.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** How true, how cheap and how quick rosters are, by contracts alone and at a limit of 10%. */
public final class RosterBenchmark implements Benchmark {

    private static final Wishes WISHES = Wishes.of(Objective.MIN_COST, Method.AUTO);
    private static final Duration PLAN_TIME = Duration.ofSeconds(10);
    private static final Duration PEER_TIME = Duration.ofSeconds(60);

    /** As the backtest command gives each renewal. */
    private static final long RENEWAL_WORK = 100_000_000;

    /** A roster's risks by the true chances, and the hours that it books for each hour needed. */
    private record Truth(double mean, double worst, double hours) {

        static Truth of(Couriers couriers, Function<DatedRound, List<String>> crews) {
            List<DatedRound> week = couriers.week();
            DoubleSummaryStatistics risks = week.stream()
                    .mapToDouble(round -> couriers.risk(round, crews.apply(round)))
                    .summaryStatistics();
            ToDoubleFunction<ToIntFunction<DatedRound>> minutes = heads -> week.stream()
                    .mapToDouble(round -> (double) round.length().toMinutes() * heads.applyAsInt(round))
                    .sum();
            return new Truth(
                    risks.getAverage(),
                    risks.getMax(),
                    minutes.applyAsDouble(round -> crews.apply(round).size())
                            / minutes.applyAsDouble(round -> Recount.heads(couriers.campaign(), round)));
        }

        String text() {
            return String.format(Locale.ROOT, "%.1f%%, %.1f%%, %.2f", 100 * mean, 100 * worst, hours);
        }
    }

    @Override
    public String name() {
        return "roster";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException, InterruptedException {
        long seed = inputs.seed();
        results.table(
                "Real weeks, renewed weekly: shortfall, then pay and bookings for each head needed",
                "Campaign",
                "From",
                "Crewcast",
                "Workers over a rule",
                "Peer: greedy",
                "Risk",
                "Pay",
                "Bookings",
                "Further");
        for (Path folder : inputs.foldersHolding("shifts.csv")) {
            realWeeks(folder, seed, results);
        }
        if (inputs.foldersHolding("shifts.csv").isEmpty()) {
            results.note("Name the folders of rostered campaigns to fill this table.");
        }
        results.table(
                "Simulated co-operatives: true risk on average and in the worst shift, then hours booked for each hour needed",
                "Workers",
                "Seed",
                "Time",
                "Crewcast",
                "Peer: greedy, with everyone alike",
                "Target");
        LongStream.range(seed, seed + 10).forEach(each -> cooperative(40, each, 1.45, results));
        LongStream.range(seed, seed + 2).forEach(each -> cooperative(2000, each, 1.20, results));
        results.table("Speed, on simulated sites", "Case", "Time", "Result", "Peer", "Target");
        small(seed, results);
        large(seed, results);
        year(seed, results);
        results.table(
                "Beside CP-SAT on 100 sampled rounds of each shift, with the true chances known: cost, and the worst shift's true risk",
                "Workers",
                "Peer: CP-SAT",
                "Its time",
                "Crewcast, at 10%",
                "Crewcast, at the peer's risks",
                "Time",
                "Target");
        List.of(40, 200).forEach(workers -> besideCpSat(workers, seed, results));
    }

    static SitePlan plan(Campaign known, LocalDate from, long seed) {
        return SitePlanner.plan(
                SiteFacts.of(known, known.sites().get(0), from),
                WISHES,
                Limits.ofTime(PLAN_TIME, seed, System::nanoTime),
                progress -> {});
    }

    static Backtest backtest(Campaign campaign, LocalDate from, long seed) {
        Campaign known = campaign.before(from);
        Crowd crowd = new Crowd(seed);
        return new Backtest(
                        known,
                        List.of(plan(known, from, seed)),
                        Scene.from(from, campaign, crowd),
                        crowd,
                        System::nanoTime)
                .withRenewals(
                        campaign,
                        WISHES,
                        Limits.ofTime(PLAN_TIME, seed, System::nanoTime).withWork(RENEWAL_WORK));
    }

    /** The first Monday of the middle month. */
    static LocalDate firstDayPlayed(Campaign campaign) {
        List<YearMonth> months = campaign.history().stream()
                .map(row -> YearMonth.from(row.roundStart()))
                .distinct()
                .sorted()
                .toList();
        return months.get(months.size() / 2).atDay(1).with(TemporalAdjusters.firstInMonth(DayOfWeek.MONDAY));
    }

    private static void realWeeks(Path folder, long seed, Results results) throws IOException {
        Campaign campaign = CampaignFolder.read(folder, ReadOptions.DETECT, progress -> {});
        LocalDate from = firstDayPlayed(campaign);
        Recount ours = Recount.of(
                campaign, from, backtest(campaign, from, seed).rostered().bookings());
        Recount peer = Recount.of(campaign, from, GreedyPeer.play(campaign, from));
        results.row(
                folder.getFileName(),
                from,
                ours.text(),
                ours.breaking(),
                peer.text(),
                results.target("10% and no broken rule", ours.shortfall() <= 0.1 && ours.breaking() == 0),
                results.target("no more", ours.pay() <= peer.pay()),
                results.target("no more", ours.bookings() <= peer.bookings()),
                results.target("10% less pay", ours.pay() <= 0.9 * peer.pay()));
    }

    private static void cooperative(int workers, long seed, double mostHours, Results results) {
        Couriers couriers = Couriers.cooperative(workers, seed);
        Timed<SitePlan> plan = Timed.of(() -> plan(couriers.campaign(), Couriers.FIRST_DAY, seed));
        Map<WeeklyShift, List<String>> crews = requireNonNull(plan.result().roster()).shifts().stream()
                .collect(Collectors.toMap(RosterOutlook.ShiftOutlook::weekly, RosterOutlook.ShiftOutlook::workers));
        Truth ours = Truth.of(couriers, round -> requireNonNull(crews.get(round.weekly())));
        results.row(
                workers,
                seed,
                plan.time(),
                ours.text(),
                Truth.of(couriers, alike(couriers)::crewOf).text(),
                results.target(
                        "10%, 15%, " + mostHours, ours.mean <= 0.1 && ours.worst <= 0.15 && ours.hours <= mostHours));
    }

    private static GreedyPeer alike(Couriers couriers) {
        double rate = couriers.campaign().history().stream()
                .mapToDouble(row -> row.present() ? 1 : 0)
                .average()
                .orElseThrow();
        GreedyPeer peer = new GreedyPeer(couriers.campaign());
        peer.topUp(Couriers.FIRST_DAY, GreedyPeer.AIM, (worker, weekly) -> rate);
        return peer;
    }

    private static void small(long seed, Results results) {
        Couriers couriers = Couriers.cooperative(40, seed);
        Timed<SitePlan> plan = Timed.warm(0, 3, () -> plan(couriers.campaign(), Couriers.FIRST_DAY, seed));
        results.row(
                "40 workers and 16 weekly shifts",
                plan.time(),
                plan.result().status(),
                "Greedy: " + Results.show(Timed.of(() -> alike(couriers)).time()),
                results.target("1 s", plan.within(Duration.ofSeconds(1))));
    }

    private static void large(long seed, Results results) throws IOException, InterruptedException {
        LargeRoster.Figures ours = LargeRoster.measure(seed);
        Couriers couriers = Couriers.city(LargeRoster.WORKERS, LargeRoster.TASKS, 0, seed);
        results.row(
                "2,000 workers, 21 weekly shifts and 10 tasks",
                Duration.ofMillis(ours.millis()),
                String.format(
                        Locale.ROOT,
                        "%d guaranteed for %.0f a week, within %s, in %d MB",
                        ours.guaranteed(),
                        ours.pay(),
                        Results.percent(ours.gap()),
                        ours.megabytes()),
                "Greedy: " + Results.show(Timed.of(() -> alike(couriers)).time()),
                results.target("10 s and 1 GB", ours.millis() <= PLAN_TIME.toMillis() && ours.megabytes() <= 1024)
                        + "; " + results.target("5%", ours.gap() <= 0.05));
    }

    private static void year(long seed, Results results) {
        Campaign campaign = Couriers.city(60, 1, 52, seed).campaign();
        Timed<Rostered> ours = Timed.of(() -> {
            Backtest backtest = backtest(campaign, Couriers.FIRST_DAY, seed);
            backtest.compare(List.of());
            return backtest.rostered();
        });
        results.row(
                "A backtest of a year: 60 workers, 3 shifts a day, renewed weekly, under three policies",
                ours.time(),
                Recount.of(campaign, Couriers.FIRST_DAY, ours.result().bookings())
                        .text(),
                "Greedy: "
                        + Recount.of(campaign, Couriers.FIRST_DAY, GreedyPeer.play(campaign, Couriers.FIRST_DAY))
                                .text(),
                results.target("60 s", ours.within(Duration.ofSeconds(60))));
    }

    /** A sample flatters the crews that are chosen on it, so the peer's answer is riskier than it was allowed. Costs are compared at those risks. */
    private static void besideCpSat(int workers, long seed, Results results) {
        SampledRoster week = new SampledRoster(Couriers.cooperative(workers, seed));
        Function<List<List<Worker>>, String> text = crews -> String.format(
                Locale.ROOT,
                "%.0f, %.1f%%",
                week.cost(crews),
                100 * Arrays.stream(week.risks(crews)).max().orElse(0));
        Timed<Optional<List<List<Worker>>>> peer = Timed.of(() -> week.byCpSat(PEER_TIME, seed));
        Limits tenth = Limits.ofTime(PEER_TIME.dividedBy(10), seed, System::nanoTime);
        Optional<double[]> risks = peer.result().map(week::risks);
        Timed<List<List<Worker>>> ours = Timed.of(() ->
                week.byCrewcast(shift -> risks.map(each -> each[shift]).orElse(0.0), tenth));
        results.row(
                workers,
                peer.result().map(text).orElse("No answer"),
                peer.time(),
                text.apply(week.byCrewcast(shift -> 0, tenth)),
                text.apply(ours.result()),
                ours.time(),
                results.target(
                        "no dearer, in 6 s",
                        ours.within(tenth.time())
                                && peer.result().map(week::cost).orElse(Double.MAX_VALUE)
                                        >= week.cost(ours.result()) - 1e-6));
    }
}
