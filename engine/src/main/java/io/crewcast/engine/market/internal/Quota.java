package io.crewcast.engine.market.internal;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.market.Pitch;
import java.util.HashMap;
import java.util.Map;

/** Counts one wave's personal offers against the site's limit for each place to fill. */
public final class Quota {
    private static final double TOLERANCE = 1e-9;

    private final int offersPerPlace;
    private final Map<String, Double> used = new HashMap<>();

    public Quota(Site site) {
        this.offersPerPlace = site.maxOffersPerPlace();
    }

    /** The share of its gap's offers that one takes up. A gap has as many places as it needs workers like this one. */
    public double shareTakenBy(Pitch pitch) {
        return pitch.shareOfGap() / offersPerPlace;
    }

    public boolean hasRoomFor(Pitch pitch) {
        return used.getOrDefault(pitch.task(), 0.0) < 1 - TOLERANCE;
    }

    /** Counts an offer, unless its gap has had enough. */
    public boolean take(Pitch pitch) {
        boolean room = hasRoomFor(pitch);
        if (room) {
            used.merge(pitch.task(), shareTakenBy(pitch), Double::sum);
        }
        return room;
    }
}
