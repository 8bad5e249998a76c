package io.crewcast.bench.policies;

import static java.util.Objects.requireNonNull;

import io.crewcast.bench.Benchmark;
import io.crewcast.bench.Inputs;
import io.crewcast.bench.Results;
import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Disposition;
import io.crewcast.engine.acceptance.Learner;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.choice.ChoiceMethod;
import io.crewcast.engine.choice.ChoiceProblem;
import io.crewcast.engine.choice.ChoiceSolver;
import io.crewcast.engine.choice.Matching;
import io.crewcast.engine.choice.Quote;
import io.crewcast.engine.choice.Tree;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.solve.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The case that Karaliopoulos et al. leave out: thresholds that are learned, not known. Each user first answers some
 * random offers. Offers are then priced by the learned model alone, and judged by the users' true trees.
 */
public final class LearnedChoiceBenchmark implements Benchmark {
    private static final int[] ANSWERS_EACH = {2, 5, 10, 30};
    private static final double[] CHANCES_QUOTED = {0.5, 0.75, 0.9};
    private static final List<ChoiceMethod> HEURISTICS =
            List.of(ChoiceMethod.CLOSE_EQ, ChoiceMethod.CLOSE_PROP, ChoiceMethod.SKILL_EQ, ChoiceMethod.SKILL_PROP);

    @Override
    public String name() {
        return "policies-choice-learned";
    }

    @Override
    public void run(Inputs inputs, Results results) {
        List<String> headers = new ArrayList<>(List.of("users", "strict", "best heuristic"));
        Arrays.stream(ANSWERS_EACH).forEach(answers -> headers.add(answers + " answers each"));
        headers.addAll(List.of("known", "target"));
        results.table(
                "Single offers with learned thresholds: quality delivered (the model's forecast)",
                headers.toArray(String[]::new));
        for (int users : new int[] {200, 500}) {
            DoubleStream.of(0, 0.5, 1)
                    .forEach(strict -> compare(new Town(users, strict, 1.5, 0.5), inputs.seed(), results));
        }
    }

    private static void compare(Town town, long seed, Results results) {
        Limits limits = Limits.ofWork(ChoiceBenchmark.WORK, seed);
        ChoiceProblem problem = town.problem(ChoiceProblem.Form.SINGLE, seed);
        ToDoubleFunction<ChoiceMethod> quality =
                method -> ChoiceSolver.solve(problem, method, limits).objective();
        double heuristic = HEURISTICS.stream().mapToDouble(quality).max().orElseThrow();
        List<Harvest> learned = Arrays.stream(ANSWERS_EACH)
                .mapToObj(answers -> harvest(problem, survey(town, problem, answers, seed), limits))
                .toList();

        List<Object> cells = new ArrayList<>(List.of(town.users(), Results.percent(town.strict()), show(heuristic)));
        learned.forEach(harvest -> cells.add(show(harvest.delivered) + " (" + show(harvest.forecast) + ")"));
        cells.add(show(quality.applyAsDouble(ChoiceMethod.AUTO)));
        cells.add(results.target(
                "learned beats it", learned.stream().allMatch(harvest -> harvest.delivered > heuristic)));
        results.row(cells.toArray());
    }

    private static AcceptanceModel survey(Town town, ChoiceProblem problem, int answersEach, long seed) {
        Random random = new Random(seed);
        Learner learner = new Learner();
        for (int round = 0; round < answersEach; round++) {
            for (ChoiceProblem.Decider user : problem.workers()) {
                double distance = user.options()
                        .get(random.nextInt(user.options().size()))
                        .distance();
                Money reward = Money.roundedUp(random.nextDouble(Town.MIN_REWARD.amount(), 1.2 * town.mostReward()));
                learner.learn(new PastOffer(
                        user.id(), reward, user.tree().accepts(reward.amount(), distance), distance, null, null, null));
            }
        }
        return learner.model(
                problem.workers().stream().map(ChoiceProblem.Decider::id).toList());
    }

    private record Harvest(double delivered, double forecast) {}

    private static Harvest harvest(ChoiceProblem problem, AcceptanceModel model, Limits limits) {
        List<Quote> quotes = problem.workers().stream()
                .flatMap(user ->
                        user.options().stream().flatMap(option -> quotes(user.id(), option, model.about(user.id()))))
                .toList();
        List<Quote> offers = Matching.best(problem.budgets(), quotes, limits).chosen();
        Map<String, Tree> trees = problem.workers().stream()
                .collect(Collectors.toMap(ChoiceProblem.Decider::id, ChoiceProblem.Decider::tree));
        return new Harvest(
                offers.stream()
                        .filter(offer -> requireNonNull(trees.get(offer.worker()))
                                .accepts(offer.reward().amount(), requireNonNull(offer.distance())))
                        .mapToDouble(Quote::quality)
                        .sum(),
                offers.stream()
                        .mapToDouble(offer -> offer.quality() * offer.acceptance())
                        .sum());
    }

    private static Stream<Quote> quotes(String user, ChoiceProblem.Option option, Disposition learned) {
        return Arrays.stream(CHANCES_QUOTED)
                .mapToObj(chance -> learned.rewardFor(chance, option.distance()))
                .flatMap(Optional::stream)
                .map(reward -> reward.max(Town.MIN_REWARD))
                .distinct()
                .map(reward -> new Quote(
                        user,
                        option.task(),
                        option.distance(),
                        option.quality(),
                        reward,
                        learned.chance(reward.amount(), option.distance())));
    }

    private static String show(double quality) {
        return String.format(Locale.ROOT, "%.1f", quality);
    }
}
