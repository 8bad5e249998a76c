package io.crewcast.engine.acceptance;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.choice.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** One worker's answers, weighed against every tree on the grid. */
final class TreePosterior {
    private static final double LOGISTIC_SCALE_PER_SD = Math.sqrt(3) / Math.PI;
    private static final int STRICT = 0;
    private static final int LENIENT = 1;

    private final TreePrior prior;
    private final int answers;
    private final int rewardCells;
    private final int distanceCells;

    /** By strictness, then by cell. */
    private final double[][] rewardShares;

    private final double[][] distanceShares;

    private double rewardFirst;
    private double lapses;
    private double evidence;

    TreePosterior(TreePrior prior, List<Answer> record) {
        this.prior = prior;
        this.answers = record.size();
        this.rewardCells = prior.rewards().shares().size();
        this.distanceCells = prior.distances().shares().size();
        this.rewardShares = new double[2][rewardCells];
        this.distanceShares = new double[2][distanceCells];
        List<Answer> pairs =
                record.stream().filter(answer -> answer.rival() != null).toList();
        List<Answer> singles =
                record.stream().filter(answer -> answer.rival() == null).toList();
        double[][] ifRewardFirst = pairLikelihoods(pairs, Tree.Cue.REWARD);
        double[][] ifDistanceFirst = pairLikelihoods(pairs, Tree.Cue.DISTANCE);
        weigh(STRICT, singles, ifRewardFirst, ifDistanceFirst);
        weigh(LENIENT, singles, ifRewardFirst, ifDistanceFirst);
    }

    private void weigh(int kind, List<Answer> singles, double[][] ifRewardFirst, double[][] ifDistanceFirst) {
        int[][] misses = misses(singles, kind == STRICT);
        double[] likelihoods = new double[singles.size() + 1];
        Arrays.setAll(
                likelihoods,
                missed -> Math.pow(prior.lapse(), missed) * Math.pow(1 - prior.lapse(), singles.size() - missed));
        double ofKind = kind == STRICT ? prior.strict() : 1 - prior.strict();
        for (int r = 0; r < rewardCells; r++) {
            for (int d = 0; d < distanceCells; d++) {
                double base = ofKind
                        * prior.rewards().shares().get(r)
                        * prior.distances().shares().get(d)
                        * likelihoods[misses[r][d]];
                double first = base * prior.rewardFirst() * ifRewardFirst[r][d];
                double mass = first + base * (1 - prior.rewardFirst()) * ifDistanceFirst[r][d] + Double.MIN_NORMAL;
                rewardShares[kind][r] += mass;
                distanceShares[kind][d] += mass;
                rewardFirst += first;
                lapses += mass * misses[r][d];
                evidence += mass;
            }
        }
    }

    /** How many answers each tree gets wrong. In a row of the grid, the trees that say yes are those from some distance on. */
    private int[][] misses(List<Answer> singles, boolean strict) {
        int[][] misses = new int[rewardCells][distanceCells + 1];
        for (Answer answer : singles) {
            Double distance = answer.offer().distance();
            int paidCells = prior.rewards().cellsBelow(answer.offer().reward());
            int nearFrom = distance == null
                    ? (strict ? 0 : distanceCells)
                    : prior.distances().cellsBelow(distance);
            for (int r = 0; r < rewardCells; r++) {
                int yesFrom = r < paidCells ? (strict ? nearFrom : 0) : (strict ? distanceCells : nearFrom);
                misses[r][0] += answer.accepted() ? 1 : 0;
                misses[r][yesFrom] += answer.accepted() ? -1 : 1;
            }
        }
        for (int[] row : misses) {
            for (int d = 1; d < distanceCells; d++) {
                row[d] += row[d - 1];
            }
        }
        return misses;
    }

    private double[][] pairLikelihoods(List<Answer> pairs, Tree.Cue cue) {
        double[][] likelihoods = new double[rewardCells][distanceCells];
        for (int r = 0; r < rewardCells; r++) {
            Arrays.fill(likelihoods[r], 1);
            for (int d = 0; d < distanceCells && !pairs.isEmpty(); d++) {
                Tree tree = new Tree(
                        cue,
                        true,
                        Math.min(Tree.BEYOND_ANY_REWARD, prior.rewards().middle(r)),
                        prior.distances().middle(d));
                for (Answer pair : pairs) {
                    Answer.Terms rival = requireNonNull(pair.rival());
                    double taken = chooses(tree, pair.offer(), rival);
                    likelihoods[r][d] *= prior.lapse() / 2
                            + (1 - 1.5 * prior.lapse())
                                    * (pair.accepted() ? taken : 1 - taken - chooses(tree, rival, pair.offer()));
                }
            }
        }
        return likelihoods;
    }

    private static double chooses(Tree tree, Answer.Terms one, Answer.Terms other) {
        return tree.choosesFirst(
                one.reward(),
                requireNonNullElse(one.distance(), 0.0),
                other.reward(),
                requireNonNullElse(other.distance(), 0.0));
    }

    double logEvidence() {
        return Math.log(evidence);
    }

    double answers() {
        return answers;
    }

    double lapses() {
        return lapses / evidence;
    }

    double strict() {
        return Arrays.stream(rewardShares[STRICT]).sum() / evidence;
    }

    double rewardFirst() {
        return rewardFirst / evidence;
    }

    double rewardShare(int cell) {
        return (rewardShares[STRICT][cell] + rewardShares[LENIENT][cell]) / evidence;
    }

    double distanceShare(int cell) {
        return (distanceShares[STRICT][cell] + distanceShares[LENIENT][cell]) / evidence;
    }

    TreeBelief belief() {
        return new TreeBelief(
                Math.min(1, strict()), Math.min(1, rewardFirst()), thresholds(STRICT), thresholds(LENIENT));
    }

    private TreeBelief.Thresholds thresholds(int kind) {
        DoubleUnaryOperator reward = quantiles(prior.rewards(), rewardShares[kind]);
        DoubleUnaryOperator distance = quantiles(prior.distances(), distanceShares[kind]);
        return new TreeBelief.Thresholds(
                reward.applyAsDouble(0.5), scale(reward), distance.applyAsDouble(0.5), scale(distance));
    }

    /** From quantiles, since the thin tail that lapses leave over the whole grid would swamp a variance. */
    private static double scale(DoubleUnaryOperator quantile) {
        return Math.max(
                1e-3, (quantile.applyAsDouble(0.86) - quantile.applyAsDouble(0.14)) / 2 * LOGISTIC_SCALE_PER_SD);
    }

    private static DoubleUnaryOperator quantiles(TreePrior.Axis axis, double[] masses) {
        double total = Arrays.stream(masses).sum();
        return share -> {
            double left = share * total;
            int cell = 0;
            while (cell < masses.length - 1 && left > masses[cell]) {
                left -= masses[cell++];
            }
            return axis.edges().get(cell)
                    + (axis.edges().get(cell + 1) - axis.edges().get(cell)) * Math.min(1, left / masses[cell]);
        };
    }
}
