package io.crewcast.engine.policy;

import io.crewcast.engine.core.internal.StoredAs;
import java.util.List;

/** Offers whose fates are tied. */
public sealed interface OfferGroup {
    List<Proposal> proposals();

    /** An offer that stands alone. */
    @StoredAs("Single")
    record Single(Proposal proposal) implements OfferGroup {
        @Override
        public List<Proposal> proposals() {
            return List.of(proposal);
        }
    }

    /** Two offers to one worker, who takes at most one. Each reserves its own reward. */
    @StoredAs("Pair")
    record Pair(Proposal first, Proposal second) implements OfferGroup {
        @Override
        public List<Proposal> proposals() {
            return List.of(first, second);
        }
    }

    /**
     * One task at one reward, put to many workers. It reserves places times reward. Once all have answered or the time
     * is up, the places are drawn among the takers.
     *
     * @param quorum with fewer takers than this, nobody is chosen
     */
    @StoredAs("OpenCall")
    record OpenCall(List<Proposal> proposals, int places, int quorum) implements OfferGroup {}
}
