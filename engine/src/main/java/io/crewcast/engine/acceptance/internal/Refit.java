package io.crewcast.engine.acceptance.internal;

import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.catalogue.PastOffer;
import java.util.List;
import java.util.Optional;

/** A fit of the crowd's model that is due. Finding it reads the log, and running it only computes. */
public record Refit(long version, List<PastOffer> window) {
    /** Empty until enough answers have come since the given version was fitted. */
    public static Optional<Refit> due(AnswerLog log, long fittedVersion) {
        long version = Population.versionDue(log.count());
        List<PastOffer> window = version > fittedVersion ? windowOf(log, version) : List.of();
        return window.isEmpty() ? Optional.empty() : Optional.of(new Refit(version, window));
    }

    public Population run() {
        return Population.fit(version, window);
    }

    /** False if any of its answers has been erased since, or moved to another price scale. */
    public boolean isStillOf(AnswerLog log) {
        return windowOf(log, version).equals(window);
    }

    private static List<PastOffer> windowOf(AnswerLog log, long version) {
        return log.between(Math.max(0, version - Population.WINDOW), version);
    }
}
