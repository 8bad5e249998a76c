package io.crewcast.engine.acceptance.internal;

import io.crewcast.engine.catalogue.PastOffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The offers that have ended, at positions counted from 1 in the order of learning. An erasure leaves gaps. */
public interface AnswerLog {
    /** The last position that was given out. */
    long count();

    /** Those after the one position, up to and including the other, in order. */
    List<PastOffer> between(long after, long upTo);

    /** The position of the last answer of each of these workers who has given any. */
    Map<String, Long> lastPositions(Collection<String> workers);

    /** Up to so many of each worker's latest, oldest first. */
    Map<String, List<PastOffer>> latest(Collection<String> workers, int most);

    /** Up to so many of a site's latest, oldest first. */
    List<PastOffer> latestAt(String site, int most);
}
