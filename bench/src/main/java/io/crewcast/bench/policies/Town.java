package io.crewcast.bench.policies;

import io.crewcast.engine.choice.ChoiceProblem;
import io.crewcast.engine.choice.ChoiceProblem.Decider;
import io.crewcast.engine.choice.ChoiceProblem.Errand;
import io.crewcast.engine.choice.ChoiceProblem.Option;
import io.crewcast.engine.choice.Tree;
import io.crewcast.engine.core.Money;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The experiment of Karaliopoulos et al.: 25 tasks and some users, scattered over a square of 500 m. The paper's text
 * gives no budgets, qualities or minimum reward, so those are this benchmark's own.
 *
 * @param strict the share of users who need both thresholds met
 * @param mostReward reward thresholds are uniform from 0.5 to this
 * @param farthest distance thresholds are uniform from 0.1 km to this
 */
record Town(int users, double strict, double mostReward, double farthest) {
    static final Money MIN_REWARD = Money.of("0.25");
    private static final Money BUDGET = Money.of("10");
    private static final int TASKS = 25;
    private static final double SIDE = 0.5;

    ChoiceProblem problem(ChoiceProblem.Form form, long seed) {
        Random random = new Random(seed);
        List<double[]> places = Stream.generate(() -> random.doubles(2, 0, SIDE).toArray())
                .limit(TASKS)
                .toList();
        List<Errand> tasks = IntStream.range(0, TASKS)
                .mapToObj(k -> new Errand("t" + k, BUDGET))
                .toList();
        return new ChoiceProblem(
                form,
                MIN_REWARD,
                null,
                tasks,
                IntStream.range(0, users).mapToObj(i -> user(i, places, random)).toList());
    }

    private Decider user(int number, List<double[]> places, Random random) {
        double[] home = random.doubles(2, 0, SIDE).toArray();
        Tree tree = new Tree(
                number % 2 == 0 ? Tree.Cue.REWARD : Tree.Cue.DISTANCE,
                number < strict * users,
                random.nextDouble(0.5, mostReward),
                random.nextDouble(0.1, farthest));
        return new Decider(
                "w" + number,
                tree,
                IntStream.range(0, TASKS)
                        .mapToObj(k -> new Option(
                                "t" + k,
                                Math.hypot(places.get(k)[0] - home[0], places.get(k)[1] - home[1]),
                                random.nextDouble()))
                        .toList());
    }
}
