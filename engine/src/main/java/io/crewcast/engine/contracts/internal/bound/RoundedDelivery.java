package io.crewcast.engine.contracts.internal.bound;

import io.crewcast.engine.risk.Member;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;

/**
 * What a member delivers when present, rounded up to whole steps. A bound needs that side, because it can only make a
 * shortfall less likely.
 *
 * @param chances of delivering {@code fewestSteps}, one step more, and so on
 */
record RoundedDelivery(int fewestSteps, double[] chances) {
    /** An amount that is a whole number of steps must not gain one because the division rounds it up. */
    private static final double DIVISION_TOLERANCE = 1e-12;

    static RoundedDelivery of(Member member, double step) {
        if (member.deliversFixedQuality()) {
            return new RoundedDelivery(steps(member.meanQuality(), step), new double[] {1});
        }
        TruncatedNormalDistribution load = member.workload().distribution();
        int fewest = steps(member.qualityAt(member.workload().max()), step);
        double[] chances = new double[steps(member.qualityAt(member.workload().min()), step) - fewest + 1];
        double below = 0;
        for (int i = 0; i < chances.length - 1; i++) {
            double leastLoad = (member.quality() - (fewest + i) * step) / member.qualityLossPerLoad();
            chances[i] = Math.max(0, load.survivalProbability(leastLoad) - below);
            below += chances[i];
        }
        chances[chances.length - 1] = Math.max(0, 1 - below);
        return new RoundedDelivery(fewest, chances);
    }

    private static int steps(double amount, double step) {
        return (int) Math.ceil(amount / step - DIVISION_TOLERANCE);
    }
}
