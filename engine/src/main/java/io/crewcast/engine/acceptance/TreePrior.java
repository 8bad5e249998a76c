package io.crewcast.engine.acceptance;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How common each fast-and-frugal tree is in a crowd. Thresholds lie on a grid, and are taken to be independent.
 *
 * @param rewards the thresholds of reward, on the installation's price scale
 * @param distances the thresholds of distance, in kilometres
 * @param strict the share of workers who need both thresholds met, from 0 to 1
 * @param rewardFirst the share of workers who look at the reward first, from 0 to 1
 * @param lapse how often a worker says yes against its own tree, from 0 to 1
 * @param ceiling how often a worker says yes where its tree does, from 0 to 1
 */
public record TreePrior(Axis rewards, Axis distances, double strict, double rewardFirst, double lapse, double ceiling) {
    private static final int REWARD_CELLS = 40;
    private static final int DISTANCE_CELLS = 10;

    /** How many workers' worth the first guess counts for. */
    private static final double PRIOR_WORKERS = 4;

    /** Where a lapse is as likely either way. */
    public TreePrior(Axis rewards, Axis distances, double strict, double rewardFirst, double lapse) {
        this(rewards, distances, strict, rewardFirst, lapse, 1 - lapse);
    }

    /**
     * A grid of thresholds, with how common each cell is.
     *
     * @param edges the edges of the cells, rising. Cell {@code i} runs from edge {@code i} to the next.
     * @param shares the share of workers whose threshold lies in each cell, from 0 to 1
     */
    public record Axis(List<Double> edges, List<Double> shares) {
        /** Cells are narrow where offers were common, and a quarter of them reach beyond the highest. */
        static Axis over(double[] seen, int cells) {
            double[] sorted = Arrays.stream(seen).sorted().toArray();
            double top = Math.max(0.01, sorted[sorted.length - 1]);
            int spread = cells / 4;
            List<Double> edges = Stream.of(
                            IntStream.rangeClosed(0, cells / 2)
                                    .mapToDouble(i -> sorted[(int) ((sorted.length - 1L) * i / (cells / 2))]),
                            IntStream.range(0, spread).mapToDouble(i -> top * i / spread),
                            IntStream.rangeClosed(1, spread).mapToDouble(i -> top * Math.pow(2.5, (double) i / spread)))
                    .flatMapToDouble(part -> part)
                    .sorted()
                    .distinct()
                    .boxed()
                    .toList();
            return new Axis(edges, Collections.nCopies(edges.size() - 1, 1.0 / (edges.size() - 1)));
        }

        double middle(int cell) {
            return (edges.get(cell) + edges.get(cell + 1)) / 2;
        }

        int cellsBelow(double value) {
            int cells = 0;
            while (cells < shares.size() && middle(cells) < value) {
                cells++;
            }
            return cells;
        }

        /** The share of thresholds below this value, spread evenly inside each cell. */
        double shareBelow(double value) {
            double share = 0;
            for (int cell = 0; cell < shares.size() && edges.get(cell) < value; cell++) {
                share += shares.get(cell)
                        * Math.min(1, (value - edges.get(cell)) / (edges.get(cell + 1) - edges.get(cell)));
            }
            return share;
        }

        Axis counting(double[] workers) {
            return new Axis(
                    edges,
                    Weights.normalised(Arrays.stream(workers)
                            .map(count -> count + PRIOR_WORKERS / workers.length)
                            .toArray()));
        }
    }

    static TreePrior over(List<Answer.Terms> offers) {
        double[] distances = offers.stream()
                .flatMap(offer -> Stream.ofNullable(offer.distance()))
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new TreePrior(
                Axis.over(offers.stream().mapToDouble(Answer.Terms::reward).toArray(), REWARD_CELLS),
                distances.length == 0
                        ? new Axis(List.of(0.0, 10.0), List.of(1.0))
                        : Axis.over(distances, DISTANCE_CELLS),
                0.7,
                0.5,
                0.03,
                0.9);
    }

    /** One step of expectation-maximisation, in which each worker counts as far as it seems to follow a tree. */
    TreePrior improved(List<TreePosterior> workers, IntToDoubleFunction weight) {
        ToDoubleFunction<ToDoubleFunction<TreePosterior>> total = figure -> IntStream.range(0, workers.size())
                .mapToDouble(i -> weight.applyAsDouble(i) * figure.applyAsDouble(workers.get(i)))
                .sum();
        double count = total.applyAsDouble(worker -> 1) + PRIOR_WORKERS;
        // Both rates start from some answers' worth of the first guess, which keeps them off 0 and 1.
        double lapses = (total.applyAsDouble(TreePosterior::lapses) + 1)
                / (total.applyAsDouble(TreePosterior::unacceptable) + 40);
        double taken =
                (total.applyAsDouble(TreePosterior::taken) + 9) / (total.applyAsDouble(TreePosterior::acceptable) + 10);
        double lapseRate = Math.max(0.005, Math.min(0.2, lapses));
        return new TreePrior(
                rewards.counting(IntStream.range(0, rewards.shares.size())
                        .mapToDouble(cell -> total.applyAsDouble(worker -> worker.rewardShare(cell)))
                        .toArray()),
                distances.counting(IntStream.range(0, distances.shares.size())
                        .mapToDouble(cell -> total.applyAsDouble(worker -> worker.distanceShare(cell)))
                        .toArray()),
                (total.applyAsDouble(TreePosterior::strict) + 0.7 * PRIOR_WORKERS) / count,
                (total.applyAsDouble(TreePosterior::rewardFirst) + 0.5 * PRIOR_WORKERS) / count,
                lapseRate,
                Math.max(2 * lapseRate, Math.min(1 - lapseRate, taken)));
    }

    /** The share of trees that say yes. A crowd's thresholds often have several peaks, which a {@link TreeBelief} would blur. */
    double accepts(double reward, @Nullable Double distance) {
        double paid = rewards.shareBelow(reward);
        if (distance == null) {
            return paid;
        }
        double near = 1 - distances.shareBelow(distance);
        return strict * paid * near + (1 - strict) * (1 - (1 - paid) * (1 - near));
    }

    /** A tree's verdict, allowing for lapses. */
    double withLapses(double chance) {
        return lapse + (ceiling - lapse) * chance;
    }
}
