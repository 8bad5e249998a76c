package io.crewcast.bench.promise;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.contracts.ContractProblem;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.SiteProblem;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import io.crewcast.engine.turnout.Turnout.Trait;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Plans on the past and is judged on what follows: on real campaigns, and on simulated crowds whose truth is known. */
public final class PromiseBenchmark implements Benchmark {
    private static final int WORKERS = 120;
    private static final int TASKS = 4;
    private static final int HEADS = 3;
    private static final int AHEAD = 14;
    private static final int CROWDS = 12;
    private static final long WORK = 40_000_000;

    /** Means over tasks. */
    private record Score(double promised, double shortfall, double pay) {
        static Score mean(List<Score> all) {
            Function<ToDoubleFunction<Score>, Double> mean =
                    figure -> all.stream().mapToDouble(figure).average().orElse(Double.NaN);
            return new Score(mean.apply(Score::promised), mean.apply(Score::shortfall), mean.apply(Score::pay));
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
                    .filter(contract -> task.id().equals(contract.task()))
                    .toList();
        }
    }

    @Override
    public String name() {
        return "promise";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        RealCampaigns.run(inputs.foldersHolding("history.csv"), results);
        PoolSpeeds.run(inputs.seed(), results);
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
            ours.addAll(judge(ours(facts), truth, days));
            textbook.addAll(judge(textbook(facts), truth, days));
            if (traits.isEmpty()) {
                oracle.addAll(judge(independent(facts, worker -> truth.rate(worker, days)), truth, days));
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

    private static Draft ours(SiteFacts facts) {
        SitePlan plan = SitePlanner.plan(
                facts, Wishes.of(Objective.MIN_COST, Method.AUTO), Limits.ofWork(WORK, 1), progress -> {});
        return new Draft(plan.contracts(), plan.tasks());
    }

    /** Each worker's share of past rounds. */
    private static Draft textbook(SiteFacts facts) {
        Attendance counts = facts.attendance();
        return independent(
                facts,
                worker -> counts.of(worker).attended()
                        / (double) Math.max(1, counts.of(worker).rounds()));
    }

    private static Draft independent(SiteFacts facts, ToDoubleFunction<String> rate) {
        ContractProblem problem = SiteProblem.ofRates(facts, rate);
        ContractPlan plan = ContractPlanner.plan(problem, Method.AUTO, Limits.ofWork(WORK, 1));
        return new Draft(plan.contracts(), plan.tasks());
    }
}
