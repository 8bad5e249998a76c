package io.crewcast.engine.acceptance;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A curve that gives the chance of accepting an offer.
 * P(accept) = ceiling·F(intercept + the worker's effect + reward·r + distance·d).
 *
 * @param family the distribution F that turns a score into a chance
 * @param intercept the score at no reward and no distance
 * @param reward the coefficient of r, which is the reward or its square root
 * @param distance the coefficient of the distance, for each kilometre
 * @param workerSd the standard deviation of workers' effects on the score; 0 in a pooled fit
 * @param usualDistance the distance that stands in where none is known, in kilometres
 * @param covariance the covariance matrix of the intercept, reward and distance, in that order
 * @param concave whether r is the reward's square root, and not the reward
 * @param ceiling the highest chance of a yes that any reward buys, from 0 to 1
 */
public record Curve(
        Family family,
        double intercept,
        double reward,
        double distance,
        double workerSd,
        double usualDistance,
        List<List<Double>> covariance,
        boolean concave,
        double ceiling) {
    private static final int NEWTON_STEPS = 20;

    /**
     * What is believed of one worker's effect on a curve's score.
     *
     * @param mean the expected effect. Above 0, the worker is more willing than the crowd.
     * @param variance the variance of that belief
     */
    public record Effect(double mean, double variance) {}

    record Learned(Effect effect, double logEvidence) {}

    /** Straight in the reward, and with no ceiling. */
    public Curve(
            Family family,
            double intercept,
            double reward,
            double distance,
            double workerSd,
            double usualDistance,
            List<List<Double>> covariance) {
        this(family, intercept, reward, distance, workerSd, usualDistance, covariance, false, 1);
    }

    public double standardError(int coefficient) {
        return Math.sqrt(covariance.get(coefficient).get(coefficient));
    }

    double kilometres(@Nullable Double known) {
        return known == null ? usualDistance : known;
    }

    /** What the reward's coefficient multiplies. */
    double regressor(double offered) {
        return concave ? Math.sqrt(offered) : offered;
    }

    double score(double offered, @Nullable Double kilometres) {
        return intercept + reward * regressor(offered) + distance * kilometres(kilometres);
    }

    double chance(Effect effect, double offered, @Nullable Double kilometres) {
        return ceiling * family.chance(score(offered, kilometres) + effect.mean, effect.variance);
    }

    /** The variance of that chance, from doubt about the worker and about the coefficients. */
    double doubt(Effect effect, double offered, @Nullable Double kilometres) {
        double[] terms = {1, regressor(offered), kilometres(kilometres)};
        double variance = effect.variance;
        for (int row = 0; row < terms.length; row++) {
            for (int column = 0; column < terms.length; column++) {
                variance += terms[row] * terms[column] * covariance.get(row).get(column);
            }
        }
        double score = score(offered, kilometres) + effect.mean;
        double sd = Math.sqrt(Math.max(0, variance));
        return Math.pow(ceiling * (family.chance(score + sd) - family.chance(score - sd)) / 2, 2);
    }

    /** The chance of taking one of two acceptable-looking offers: if both will do, the likelier is favoured in proportion. */
    static double beside(double chance, double rivalChance) {
        return chance * (1 - rivalChance * rivalChance / Math.max(Double.MIN_NORMAL, chance + rivalChance));
    }

    /** One worker's effect, and how well the curve foresaw its answers, by Laplace's approximation. */
    Learned learn(List<Answer> answers) {
        Learned learned = mode(Answer.singly(answers));
        double choices = 0;
        for (Answer answer : answers) {
            Answer.Terms rival = answer.rival();
            if (rival != null && answer.accepted()) {
                double own = Math.max(
                        1e-9,
                        chance(
                                learned.effect,
                                answer.offer().reward(),
                                answer.offer().distance()));
                choices += Math.log(beside(own, chance(learned.effect, rival.reward(), rival.distance())) / own);
            }
        }
        return new Learned(learned.effect, learned.logEvidence + choices);
    }

    Learned mode(List<Answer> singles) {
        double prior = Math.max(1e-12, workerSd * workerSd);
        double effect = 0;
        double reach = 2 * family.sd();
        for (int step = 0; ; step++) {
            double log = -effect * effect / (2 * prior);
            double gradient = -effect / prior;
            double precision = 1 / prior;
            for (Answer answer : singles) {
                Family.Slope slope = family.slope(
                        score(answer.offer().reward(), answer.offer().distance()) + effect, answer.accepted(), ceiling);
                log += slope.log();
                gradient += slope.first();
                precision -= slope.second();
            }
            if (step == NEWTON_STEPS || gradient * gradient / precision < 1e-4) {
                return new Learned(
                        new Effect(effect + gradient / precision, 1 / precision),
                        log - Math.log(precision * prior) / 2);
            }
            // A shrinking reach stops Newton's method from swinging between two flat tails.
            effect += Math.max(-reach, Math.min(reach, gradient / precision));
            reach *= 0.85;
        }
    }
}
