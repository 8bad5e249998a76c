package io.crewcast.engine.acceptance;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.market.Rewards;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One worker's predicted answers: the population's models, weighed by that worker's record.
 *
 * @param rate turns a reward at the site into the population's unit
 */
public record Disposition(Population population, Profile profile, double rate) {
    private static final Money HIGHEST = Money.of("1000000000");

    /** On the installation's price scale. */
    public Disposition(Population population, Profile profile) {
        this(population, profile, 1);
    }

    public double chance(double reward, @Nullable Double distance) {
        return mix(
                curve -> curveChance(curve, reward, distance),
                () -> population.trees().withLapses(treeAccepts(reward, distance)));
    }

    /** The most that any reward buys. */
    public double ceiling(@Nullable Double distance) {
        return chance(HIGHEST.amount(), distance);
    }

    /** The chance that this offer is taken from a pair. */
    public double chanceBeside(
            double reward, @Nullable Double distance, double otherReward, @Nullable Double otherDistance) {
        return mix(
                curve -> Curve.beside(
                        curveChance(curve, reward, distance), curveChance(curve, otherReward, otherDistance)),
                () -> population
                        .trees()
                        .withLapses(profile.tree()
                                .choosesFirst(
                                        new Answer.Terms(rate * reward, distance),
                                        new Answer.Terms(rate * otherReward, otherDistance))));
    }

    /** The interval holds each model's own doubt, and their disagreement. */
    public Prediction predict(double reward, @Nullable Double distance) {
        double mean = chance(reward, distance);
        double variance = mix(
                curve -> Math.pow(curveChance(curve, reward, distance) - mean, 2)
                        + population.curves().get(curve).doubt(profile.effects().get(curve), rate * reward, distance),
                () -> {
                    double yes = treeAccepts(reward, distance);
                    TreePrior trees = population.trees();
                    return yes * Math.pow(trees.withLapses(1) - mean, 2)
                            + (1 - yes) * Math.pow(trees.withLapses(0) - mean, 2);
                });
        return Prediction.of(mean, variance + profile.silent() * mean * mean);
    }

    /** The least reward that is accepted with this probability; empty if none is. */
    public Optional<Money> rewardFor(double probability, @Nullable Double distance) {
        return Optional.of(
                        Rewards.least(Money.ZERO, HIGHEST, reward -> chance(reward.amount(), distance) >= probability))
                .filter(reward -> chance(reward.amount(), distance) >= probability);
    }

    /** What the predictions rest on, in a sentence or two. */
    public String reason() {
        String evenBet = rewardFor(0.5, null)
                .map(reward -> "an even bet at " + reward)
                .orElseGet(() -> "at most " + Market.percent(ceiling(null)) + " likely at any reward");
        if (profile.answers() == 0) {
            return (population.version() == 0
                            ? "Nobody has answered an offer yet, so this is the prior: "
                            : "No answers from this worker yet, so this is the crowd's curve: ")
                    + evenBet + ".";
        }
        String grounds = "From " + profile.answers() + (profile.answers() == 1 ? " answer" : " answers");
        if (profile.silent() > 0.5) {
            return grounds + ", this worker seems to take no offer at any price (" + Market.percent(profile.silent())
                    + " sure).";
        }
        if (profile.treeWeight() <= 0.5) {
            return grounds + ", willingness seems to rise smoothly with the reward: " + evenBet + ".";
        }
        boolean strict = profile.tree().strict() > 0.5;
        TreeBelief.Thresholds likely =
                strict ? profile.tree().ifStrict() : profile.tree().ifLenient();
        String nearness = population.trees().distances().shares().size() == 1
                ? ""
                : (strict ? " and" : " or") + " a task within " + Math.round(10 * likely.distance()) / 10.0 + " km";
        return grounds + ", this worker seems to go by thresholds (" + Market.percent(profile.treeWeight())
                + " sure): it wants about " + Money.roundedUp(likely.reward() / rate) + nearness + ".";
    }

    private double treeAccepts(double reward, @Nullable Double distance) {
        return profile.answers() == 0
                ? population.trees().accepts(rate * reward, distance)
                : profile.tree().accepts(rate * reward, distance);
    }

    private double curveChance(int curve, double reward, @Nullable Double distance) {
        return population.curves().get(curve).chance(profile.effects().get(curve), rate * reward, distance);
    }

    private double mix(IntToDoubleFunction ofCurve, DoubleSupplier ofTree) {
        double sum = profile.treeWeight() > 0 ? profile.treeWeight() * ofTree.getAsDouble() : 0;
        for (int curve = 0; curve < profile.effects().size(); curve++) {
            double weight = profile.weights().get(curve);
            sum += weight > 0 ? weight * ofCurve.applyAsDouble(curve) : 0;
        }
        return (1 - profile.silent()) * Math.min(1, sum);
    }
}
