package io.crewcast.engine.bidding;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.quorum.PowerLever;
import io.crewcast.engine.solve.Ids;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bids are wanted for every slot of every location, at the least expected pay. */
public record BidProblem(Guarantee guarantee, List<Location> locations) {
    public BidProblem {
        Require.present("guarantee", guarantee);
        locations = Ids.list("locations", locations, 10_000);
        Ids.unique("locations", locations, Location::id);
    }

    public record Location(String id, @Nullable Double share, List<Slot> slots) {
        public Location {
            Require.id("id", id);
            if (share != null) {
                Require.probability("share", share);
            }
            slots = Ids.list("slots", slots, 10_000);
        }
    }

    /** If the slot succeeds, {@code required} people are each paid the bid. */
    public record Slot(
            int required, BidCurve bidCurve, @Nullable Double maxBid) {
        public Slot {
            Require.between("required", required, 0, 1_000_000);
            Require.present("bidCurve", bidCurve);
            if (maxBid != null) {
                Require.notNegative("maxBid", maxBid);
            }
        }

        PowerLever lever() {
            return new PowerLever(
                    required, bidCurve.scale, bidCurve.exponent, requireNonNullElse(maxBid, Double.POSITIVE_INFINITY));
        }
    }

    /** A bid of scale · p^exponent succeeds with probability p. */
    public record BidCurve(double scale, double exponent) {
        public BidCurve {
            Require.between("scale", Require.positive("scale", scale), 0, 1e12);
            Require.between("exponent", exponent, 0.01, 100);
        }
    }
}
