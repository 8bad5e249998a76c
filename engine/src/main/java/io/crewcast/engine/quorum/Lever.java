package io.crewcast.engine.quorum;

/** One event whose chance can be bought, at a cost that rises ever faster. */
public interface Lever {
    /** The setting with the least cost − price · chance. */
    Setting at(double price);

    /** The setting with the least cost − price · ln chance. */
    Setting atLog(double price);

    /** The cheapest setting with at least this chance, or else the highest. */
    Setting reaching(double chance);
}
