package io.crewcast.bench.promise;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.SiteProblem;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import io.crewcast.engine.turnout.Turnout.Trait;
import io.crewcast.platform.tables.CampaignFolder;
import io.crewcast.platform.tables.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans on the past and is judged on what follows, beside the textbook estimate and, in simulation, the truth. */
public final class PromiseBenchmark implements Benchmark {
    private static final int WORKERS = 120;
    private static final int TASKS = 4;
    private static final int HEADS = 3;
    private static final int AHEAD = 14;
    private static final int CROWDS = 12;
    private static final long SIMULATED_WORK = 40_000_000;
    private static final long TRACE_WORK = 1_500_000_000;

    /** Means over tasks, or over task-rounds. */
    private record Score(double guaranteed, double promised, double shortfall, double pay) {
        static Score mean(List<Score> all) {
            Function<ToDoubleFunction<Score>, Double> mean =
                    figure -> all.stream().mapToDouble(figure).average().orElse(Double.NaN);
            return new Score(
                    mean.apply(Score::guaranteed),
                    mean.apply(Score::promised),
                    mean.apply(Score::shortfall),
                    mean.apply(Score::pay));
        }

        String risks() {
            return String.format(Locale.ROOT, "%.1f%% → %.1f%%", 100 * promised, 100 * shortfall);
        }

        String cost() {
            return String.format(Locale.ROOT, "%.2f", pay);
        }
    }

    private record Draft(List<PlannedContract> contracts, List<TaskOutlook> tasks) {
        List<PlannedContract> crew(TaskOutlook task) {
            return contracts.stream()
                    .filter(contract -> contract.task().equals(task.id()))
                    .toList();
        }
    }

    @Override
    public String name() {
        return "promise";
    }

    @Override
    public void run(Inputs inputs, Results results) throws IOException {
        results.table(
                "Simulated crowds: promised → true shortfall risk, at a limit of 10%",
                "Crowd", "Days known", "Crewcast", "Pay", "Textbook", "Pay", "Pay knowing the true rates");
        for (Set<Trait> traits : List.of(
                EnumSet.noneOf(Trait.class),
                EnumSet.of(Trait.DRIFT),
                EnumSet.of(Trait.SHOCKS),
                EnumSet.of(Trait.OWN_HOURS),
                EnumSet.allOf(Trait.class))) {
            for (int days : traits.isEmpty() || traits.size() > 1 ? List.of(3, 28, 84) : List.of(28)) {
                simulate(traits, days, inputs.seed(), results);
            }
        }
        for (Path folder : inputs.foldersHolding("history.csv")) {
            replay(folder, results);
        }
    }

    private static void simulate(Set<Trait> traits, int days, long seed, Results results) {
        List<Score> ours = new ArrayList<>();
        List<Score> textbook = new ArrayList<>();
        List<Score> oracle = new ArrayList<>();
        for (int crowd = 0; crowd < CROWDS; crowd++) {
            Turnout truth =
                    new Turnout(WORKERS, days + AHEAD, traits, new SplittableRandom(seed * CROWDS + crowd).nextLong());
            LocalDate from = Turnout.FIRST_DAY.plusDays(days);
            SiteFacts facts = SiteFacts.of(truth.campaign(TASKS, HEADS).before(from), Site.named(Turnout.SITE), from);
            ours.addAll(judge(ours(facts, SIMULATED_WORK), truth, days));
            textbook.addAll(judge(textbook(facts, SIMULATED_WORK), truth, days));
            if (traits.isEmpty()) {
                oracle.addAll(
                        judge(independent(facts, worker -> truth.rate(worker, days), SIMULATED_WORK), truth, days));
            }
        }
        String name = traits.isEmpty()
                ? "steady"
                : traits.stream()
                        .map(trait -> trait.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                        .collect(Collectors.joining(", "));
        results.row(
                name,
                days,
                Score.mean(ours).risks(),
                Score.mean(ours).cost(),
                Score.mean(textbook).risks(),
                Score.mean(textbook).cost(),
                oracle.isEmpty() ? "" : Score.mean(oracle).cost());
    }

    private static List<Score> judge(Draft plan, Turnout truth, int fromDay) {
        return plan.tasks().stream()
                .map(task -> new Score(
                        task.guaranteed() ? 1 : 0,
                        task.promisedShortfallRisk(),
                        truth.shortfallRisk(
                                plan.crew(task).stream()
                                        .map(PlannedContract::worker)
                                        .toList(),
                                HEADS,
                                fromDay),
                        plan.crew(task).stream()
                                .mapToDouble(member -> member.payment().amount() * truth.rate(member.worker(), fromDay))
                                .sum()))
                .toList();
    }

    /** Cuts a real campaign at four points, and judges each plan on all the rounds that follow. */
    private static void replay(Path folder, Results results) {
        Campaign campaign = CampaignFolder.read(folder, ReadOptions.DETECT);
        List<LocalDate> days = campaign.history().stream()
                .map(row -> row.roundStart().toLocalDate())
                .distinct()
                .sorted()
                .toList();
        results.table(
                folder.getFileName() + ": promised → observed shortfall, and mean pay for a task-round",
                "Planned before",
                "Task-rounds",
                "Guaranteed",
                "Crewcast",
                "Pay",
                "Textbook",
                "Pay");
        for (LocalDate from : Stream.of(1.0 / 3, 0.5, 2.0 / 3, 0.8)
                .map(share -> days.get((int) (share * days.size())))
                .toList()) {
            List<Score> ours = new ArrayList<>();
            List<Score> textbook = new ArrayList<>();
            for (Site site : campaign.sites()) {
                SiteFacts facts = SiteFacts.of(campaign.before(from), site, from);
                List<Presence> later = campaign.historyAt(site.id()).stream()
                        .filter(row -> !site.dateOf(row.roundStart()).isBefore(from))
                        .toList();
                ours.addAll(judge(ours(facts, TRACE_WORK), facts, later));
                textbook.addAll(judge(textbook(facts, TRACE_WORK), facts, later));
            }
            Score score = Score.mean(ours);
            results.row(
                    from,
                    ours.size(),
                    Math.round(100 * score.guaranteed()) + "%",
                    score.risks(),
                    score.cost(),
                    Score.mean(textbook).risks(),
                    Score.mean(textbook).cost());
        }
    }

    private static List<Score> judge(Draft plan, SiteFacts facts, List<Presence> later) {
        Map<String, Double> targets = facts.tasks().stream().collect(Collectors.toMap(Task::id, Task::qualityTarget));
        List<Score> scores = new ArrayList<>();
        for (List<Presence> round : later.stream()
                .collect(Collectors.groupingBy(Presence::roundStart))
                .values()) {
            Map<String, Presence> came = round.stream()
                    .filter(Presence::present)
                    .collect(Collectors.toMap(Presence::worker, Function.identity()));
            for (TaskOutlook task : plan.tasks()) {
                List<Contract> present = plan.crew(task).stream()
                        .filter(member -> came.containsKey(member.worker()))
                        .map(member -> SitePlan.contract(facts.site().id(), member))
                        .toList();
                double quality = present.stream()
                        .mapToDouble(member -> member.qualityAt(
                                requireNonNull(came.get(member.worker())).workload()))
                        .sum();
                boolean met = new RoundTerms.Goal(task.id(), requireNonNull(targets.get(task.id())), Money.ZERO)
                        .metBy(quality);
                scores.add(new Score(
                        task.guaranteed() ? 1 : 0,
                        task.promisedShortfallRisk(),
                        met ? 0 : 1,
                        Money.sum(present.stream().map(Contract::payment)).amount()));
            }
        }
        return scores;
    }

    private static Draft ours(SiteFacts facts, long work) {
        SitePlan plan = SitePlanner.plan(
                facts, Wishes.of(Objective.MIN_COST, Method.AUTO), Limits.ofWork(work, 1), progress -> {});
        return new Draft(plan.contracts(), plan.tasks());
    }

    /** Each worker's share of past rounds. */
    private static Draft textbook(SiteFacts facts, long work) {
        Attendance counts = facts.attendance();
        return independent(
                facts,
                worker -> counts.of(worker).attended()
                        / (double) Math.max(1, counts.of(worker).rounds()),
                work);
    }

    private static Draft independent(SiteFacts facts, ToDoubleFunction<String> rate, long work) {
        ContractProblem problem = SiteProblem.ofRates(facts, rate);
        ContractPlan plan = ContractPlanner.plan(problem, Method.AUTO, Limits.ofWork(work, 1));
        return new Draft(plan.contracts(), plan.tasks());
    }
}
