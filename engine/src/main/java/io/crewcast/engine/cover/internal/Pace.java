package io.crewcast.engine.cover.internal;

/** How COVER spreads a gap over a round's waves. The policy and the plans that count on it both follow this. */
public final class Pace {
    /** Nobody gets a token offer: one with less than this share of the chance that the budget could buy. */
    public static final double LEAST_SHARE_OF_BEST = 0.3;

    /** Nor, having refused once in a round, one that it is all but sure to refuse. A first offer may be a long shot, since people change. */
    public static final double LEAST_CHANCE = 0.005;

    private Pace() {}

    /** An early wave bids low, since a refusal costs only time. The last two must each close the gap with the site's confidence. */
    public static boolean isEarly(int wavesLeft) {
        return wavesLeft > 2;
    }

    /** The share of its gap that an early wave expects to close. */
    public static double earlyShare(int wavesLeft) {
        return wavesLeft == 3 ? 1 : 0.6;
    }
}
