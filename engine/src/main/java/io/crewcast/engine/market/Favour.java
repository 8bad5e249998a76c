package io.crewcast.engine.market;

import io.crewcast.engine.catalogue.internal.UsualPrice;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Gap;
import io.crewcast.engine.policy.Shortage;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Shares offers among workers who are about equally good. Without it, whoever was lucky at first would look surer than the
 * rest, and be asked for ever. A worker gets the benefit of the doubt up to the level of the surest, as with an upper
 * confidence bound, and among equals the less asked go first, and then a lot.
 */
final class Favour {
    /** With no answers, a worker's chance may be this share higher than it seems. Doubt fades as answers come. */
    private static final double DOUBT = 1;

    /** The edge of a worker who has never been asked. */
    private static final double UNTRIED = 0.15;

    /** A lot, drawn afresh for each round, moves a worker's standing by up to this share. */
    private static final double LOT = 0.03;

    private Favour() {}

    /** For each candidate, in their order. */
    static double[] among(Shortage shortage, Odds odds) {
        List<Candidate> candidates = shortage.candidates();
        double usualPrice = UsualPrice.at(
                shortage.site(),
                shortage.gaps().stream().limit(1).map(Gap::task).toList(),
                candidates.stream().map(Candidate::worker).toList());
        double[] chances = candidates.stream()
                .mapToDouble(candidate -> odds.alone(candidate.id(), null).applyAsDouble(usualPrice))
                .toArray();
        double surest = Arrays.stream(chances).max().orElse(0);
        long round = new SplittableRandom(shortage.startsAt().toEpochMilli()).nextLong();

        double[] favours = new double[chances.length];
        for (int i = 0; i < favours.length; i++) {
            String worker = candidates.get(i).id();
            double unknown = 1 / Math.sqrt(1.0 + odds.answers(worker));
            double benefit = chances[i] > 0 ? Math.min(1 + DOUBT * unknown, surest / chances[i]) : 1;
            favours[i] = benefit
                    * (1 + UNTRIED * unknown)
                    * (1 + new SplittableRandom(round + worker.hashCode()).nextDouble(-LOT, LOT));
        }
        return favours;
    }
}
