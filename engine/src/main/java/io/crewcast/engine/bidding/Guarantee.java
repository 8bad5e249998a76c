package io.crewcast.engine.bidding;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.quorum.Quorum;
import org.jspecify.annotations.Nullable;

/**
 * What a bid schedule promises.
 *
 * @param type JOINT if every task is to be staffed in every round, and SHARE if each is to be in a share of the rounds
 * @param share for SHARE, the share of the rounds in which each task is to be staffed, from 0 to 1
 * @param confidence how sure the guarantee is to be, from 0 to 1
 */
public record Guarantee(Type type, @Nullable Double share, double confidence) {
    public enum Type {
        /** Every slot everywhere succeeds. */
        JOINT,
        /** At each location, a share of the slots succeeds. */
        SHARE
    }

    public Guarantee {
        Require.present("type", type);
        Require.probability("confidence", confidence);
        if (type == Type.SHARE) {
            Require.probability("share", Require.present("share", share));
        }
    }

    /** How many of a location's slots must succeed. Its own share, if it has one, outranks the common one. */
    int needed(int slots, @Nullable Double ownShare) {
        return type == Type.JOINT
                ? slots
                : (int) Math.ceil(requireNonNullElse(ownShare, requireNonNull(share)) * slots - Quorum.TOLERANCE);
    }
}
