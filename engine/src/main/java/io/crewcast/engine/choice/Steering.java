package io.crewcast.engine.choice;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.choice.ChoiceProblem.Decider;
import io.crewcast.engine.choice.ChoiceProblem.Option;
import io.crewcast.engine.core.Money;
import java.util.List;
import java.util.stream.Stream;

/** The least rewards that steer a worker of known thresholds to each task. */
final class Steering {
    private Steering() {}

    /** P1: the minimum reward where that is enough, and otherwise the threshold, where that is. */
    static Stream<Quote> singles(ChoiceProblem problem, Decider worker) {
        return problem.inReach(worker).stream()
                .flatMap(option -> Stream.of(problem.minReward(), threshold(problem, worker))
                        .map(reward -> alone(worker, option, reward))
                        .filter(quote -> quote.acceptance() == 1)
                        .limit(1));
    }

    /** P2: the threshold, for any task that it lifts above "neither". */
    static Stream<Quote> firsts(ChoiceProblem problem, Decider worker) {
        Tree tree = worker.tree();
        return problem.inReach(worker).stream()
                .filter(option -> tree.first() == Tree.Cue.REWARD || option.distance() <= tree.distanceThreshold())
                .map(option -> new Quote(
                        worker.id(),
                        option.task(),
                        option.distance(),
                        option.quality(),
                        threshold(problem, worker),
                        1));
    }

    /** The other tasks that, at the minimum reward, leave the worker sure to choose the first. */
    static List<Quote> seconds(ChoiceProblem problem, Decider worker, Quote first) {
        return problem.inReach(worker).stream()
                .filter(option -> !option.task().equals(first.task()))
                .filter(option -> worker.tree()
                                .choosesFirst(
                                        first.reward().amount(),
                                        requireNonNull(first.distance()),
                                        problem.minReward().amount(),
                                        option.distance())
                        == 1)
                .map(option -> new Quote(
                        worker.id(), option.task(), option.distance(), option.quality(), problem.minReward(), 0))
                .toList();
    }

    static Quote alone(Decider worker, Option option, Money reward) {
        return new Quote(
                worker.id(),
                option.task(),
                option.distance(),
                option.quality(),
                reward,
                worker.tree().accepts(reward.amount(), option.distance()) ? 1 : 0);
    }

    private static Money threshold(ChoiceProblem problem, Decider worker) {
        return Money.roundedUp(worker.tree().rewardThreshold()).max(problem.minReward());
    }
}
