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
    private final List<Answer> yeses;
    private final List<Answer> noes;
    private final int rewardCells;
    private final int distanceCells;

    /** By strictness, then by cell. */
    private final double[][] rewardShares;

    private final double[][] distanceShares;

    private double rewardFirst;
    private double taken;
    private double missed;
    private double evidence;

    TreePosterior(TreePrior prior, List<Answer> record) {
        this.prior = prior;

        this.rewardCells = prior.rewards().shares().size();
        this.distanceCells = prior.distances().shares().size();
        this.rewardShares = new double[2][rewardCells];
        this.distanceShares = new double[2][distanceCells];
        List<Answer> pairs =
                record.stream().filter(answer -> answer.rival() != null).toList();
        this.yeses = record.stream()
                .filter(answer -> answer.rival() == null && answer.accepted())
                .toList();
        this.noes = record.stream()
                .filter(answer -> answer.rival() == null && !answer.accepted())
                .toList();
        double[][] ifRewardFirst = pairLikelihoods(pairs, Tree.Cue.REWARD);
        double[][] ifDistanceFirst = pairLikelihoods(pairs, Tree.Cue.DISTANCE);
        weigh(STRICT, ifRewardFirst, ifDistanceFirst);
        weigh(LENIENT, ifRewardFirst, ifDistanceFirst);
    }

    private void weigh(int kind, double[][] ifRewardFirst, double[][] ifDistanceFirst) {
        int[][] takenBy = acceptableTo(yeses, kind == STRICT);
        int[][] missedBy = acceptableTo(noes, kind == STRICT);
        double[] ofYeses = likelihoods(yeses.size(), prior.ceiling(), prior.lapse());
        double[] ofNoes = likelihoods(noes.size(), 1 - prior.ceiling(), 1 - prior.lapse());
        double ofKind = kind == STRICT ? prior.strict() : 1 - prior.strict();
        for (int r = 0; r < rewardCells; r++) {
            for (int d = 0; d < distanceCells; d++) {
                double base = ofKind
                        * prior.rewards().shares().get(r)
                        * prior.distances().shares().get(d)
                        * ofYeses[takenBy[r][d]]
                        * ofNoes[missedBy[r][d]];
                double first = base * prior.rewardFirst() * ifRewardFirst[r][d];
                double mass = first + base * (1 - prior.rewardFirst()) * ifDistanceFirst[r][d] + Double.MIN_NORMAL;
                rewardShares[kind][r] += mass;
                distanceShares[kind][d] += mass;
                rewardFirst += first;
                taken += mass * takenBy[r][d];
                missed += mass * missedBy[r][d];
                evidence += mass;
            }
        }
    }

    /** The chance of so many equal answers, by how many of their offers a tree finds acceptable. */
    private static double[] likelihoods(int answers, double ifAcceptable, double otherwise) {
        double[] likelihoods = new double[answers + 1];
        Arrays.setAll(likelihoods, count -> Math.pow(ifAcceptable, count) * Math.pow(otherwise, answers - count));
        return likelihoods;
    }

    /** How many of these offers each tree says yes to. In a row of the grid, the trees that say yes are those from some distance on. */
    private int[][] acceptableTo(List<Answer> singles, boolean strict) {
        int[][] counts = new int[rewardCells][distanceCells + 1];
        for (Answer answer : singles) {
            Double distance = answer.offer().distance();
            int paidCells = prior.rewards().cellsBelow(answer.offer().reward());
            int nearFrom = distance == null
                    ? (strict ? 0 : distanceCells)
                    : prior.distances().cellsBelow(distance);
            for (int r = 0; r < rewardCells; r++) {
                int yesFrom = r < paidCells ? (strict ? nearFrom : 0) : (strict ? distanceCells : nearFrom);
                counts[r][yesFrom]++;
            }
        }
        for (int[] row : counts) {
            for (int d = 1; d < distanceCells; d++) {
                row[d] += row[d - 1];
            }
        }
        return counts;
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
                    double heed = prior.ceiling() - prior.lapse() / 2;
                    double first = prior.lapse() / 2 + heed * chooses(tree, pair.offer(), rival);
                    likelihoods[r][d] *= pair.accepted()
                            ? first
                            : 1 - first - prior.lapse() / 2 - heed * chooses(tree, rival, pair.offer());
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

    /** The expected number of single offers that the worker's tree says yes to. */
    double acceptable() {
        return (taken + missed) / evidence;
    }

    /** How many of those it took. */
    double taken() {
        return taken / evidence;
    }

    double unacceptable() {
        return yeses.size() + noes.size() - acceptable();
    }

    /** How many of those it took all the same. */
    double lapses() {
        return yeses.size() - taken();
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
