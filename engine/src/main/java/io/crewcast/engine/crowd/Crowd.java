package io.crewcast.engine.crowd;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.acceptance.Family;
import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.choice.Tree;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundInput;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers offers as a mixed crowd might. Half follow a smooth curve, three in ten need a reward and a near task, and the
 * rest need one of the two. None works for less than its cost, and none takes every good offer. Every draw comes from the
 * seed, the worker and the round, so the order of asking changes nothing, and asking again at the same price gets the same
 * answer.
 *
 * @param reach the share of workers who ever answer an offer. The rest still keep their contracts.
 */
public record Crowd(long seed, double reach) {
    /** The most that any reward buys. In Thornton's field experiment (2008), acceptance levelled off about here. */
    private static final double CEILING = 0.85;

    public Crowd {
        Require.probability("reach", reach);
    }

    /** In which everyone answers. */
    public Crowd(long seed) {
        this(seed, 1);
    }

    /** Where a worker is in a round: within a few kilometres of one of the tasks, if they have positions. */
    public @Nullable Position position(String worker, Instant round, List<Task> tasks) {
        List<Position> places = tasks.stream()
                .sorted(Comparator.comparing(Task::id))
                .flatMap(task -> Stream.ofNullable(task.position()))
                .toList();
        if (places.isEmpty()) {
            return null;
        }
        SplittableRandom random = draws(worker, -round.getEpochSecond());
        Position near = places.get(random.nextInt(places.size()));
        return new Position(
                Math.max(-90, Math.min(90, near.latitude() + 0.008 * random.nextGaussian())),
                Math.IEEEremainder(near.longitude() + 0.01 * random.nextGaussian(), 360));
    }

    public boolean accepts(Worker worker, Instant round, double reward, @Nullable Double distance) {
        if (reward < worker.cost() || !answers(worker.id())) {
            return false;
        }
        SplittableRandom nature = draws(worker.id(), 0);
        double kind = nature.nextDouble();
        double asking =
                Math.max(0.01, worker.cost() + worker.minProfit()) * Math.exp(0.2 + 0.3 * nature.nextGaussian());
        double luck = draws(worker.id(), round.getEpochSecond()).nextDouble();
        if (kind < 0.5) {
            return luck
                    < CEILING
                            * Family.LOGISTIC.chance(
                                    8 * (reward / asking - 1) - 0.6 * requireNonNullElse(distance, 0.0));
        }
        boolean strict = kind < 0.8 || distance == null;
        Tree tree = new Tree(
                Tree.Cue.REWARD,
                strict,
                Math.min(asking, Tree.BEYOND_ANY_REWARD),
                strict ? nature.nextDouble(1.5, 4) : nature.nextDouble(0.2, 0.8));
        return luck < CEILING && tree.accepts(reward, requireNonNullElse(distance, 0.0));
    }

    /** Answers to the open offers, in the order to send them; some may get none. Of an acceptable pair, the better paid is taken. */
    public List<RoundInput.AnswerOffer> answer(List<Offer> offers, Function<String, Worker> workers, Instant round) {
        Map<String, List<Offer>> byWorker = offers.stream()
                .filter(offer -> offer.state() == Offer.State.OPEN && answers(offer.worker()))
                .collect(Collectors.groupingBy(Offer::worker));
        List<RoundInput.AnswerOffer> answers = new ArrayList<>();
        byWorker.keySet().stream()
                .sorted(Comparator.comparing(
                        worker -> draws(worker, round.getEpochSecond() + 1).nextLong()))
                .forEach(worker -> {
                    List<Offer> own = requireNonNull(byWorker.get(worker));
                    own.stream()
                            .filter(offer -> accepts(
                                    workers.apply(worker),
                                    round,
                                    Job.reward(offer.jobs()).amount()
                                            / offer.jobs().size(),
                                    offer.proposal().distance()))
                            .max(Comparator.comparing(offer -> Job.reward(offer.jobs())))
                            .ifPresentOrElse(
                                    taken -> answers.add(new RoundInput.AnswerOffer(worker, taken.id(), true)),
                                    () -> own.forEach(offer ->
                                            answers.add(new RoundInput.AnswerOffer(worker, offer.id(), false))));
                });
        return answers;
    }

    private boolean answers(String worker) {
        return draws(worker, 1).nextDouble() < reach;
    }

    private SplittableRandom draws(String worker, long occasion) {
        return new SplittableRandom(
                new SplittableRandom(new SplittableRandom(seed).nextLong() + worker.hashCode()).nextLong() + occasion);
    }
}
