package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.Proposal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A temporary job for one round.
 *
 * <pre>
 * OPEN    → ACCEPTED | DECLINED | EXPIRED | WITHDRAWN | NOT_SELECTED (the other of a pair was taken) | APPLIED
 * APPLIED → ACCEPTED | NOT_SELECTED | WITHDRAWN
 * </pre>
 *
 * @param id the offer's number, which is unique in its round and counted from 1
 * @param wave the number of the wave that it went out in
 * @param group the offers whose fates are tied to this one's
 * @param proposal to whom it goes, for what, and why
 * @param expiresAt when the time to answer ends, in UTC
 * @param state what has become of the offer
 * @param accept whether the worker said yes; null until it answers
 * @param acceptedLate whether the worker said yes after the offer was withdrawn
 */
public record Offer(
        int id,
        int wave,
        Group group,
        Proposal proposal,
        Instant expiresAt,
        State state,
        @Nullable Boolean accept,
        boolean acceptedLate) {

    public Offer(
            int id,
            int wave,
            Group group,
            Proposal proposal,
            Instant expiresAt,
            State state,
            @Nullable Boolean accept) {
        this(id, wave, group, proposal, expiresAt, state, accept, false);
    }

    public enum State {
        OPEN,
        APPLIED,
        ACCEPTED,
        DECLINED,
        EXPIRED,
        WITHDRAWN,
        NOT_SELECTED;

        public boolean isPending() {
            return this == OPEN || this == APPLIED;
        }
    }

    public enum Kind {
        SINGLE,
        PAIR,
        OPEN_CALL
    }

    /**
     * The offers whose fates are tied.
     *
     * @param id the number of the group's first offer
     * @param kind SINGLE for an offer on its own, PAIR for two of which a worker may take one, and OPEN_CALL for one
     *     put to many
     * @param places how many of the group's offers can be hired
     * @param quorum with fewer takers than this, nobody is hired
     */
    public record Group(int id, Kind kind, int places, int quorum) {}

    public String worker() {
        return proposal.worker();
    }

    public List<Job> jobs() {
        return proposal.jobs();
    }

    Offer movedTo(State next) {
        Boolean answer = switch (next) {
            case APPLIED, ACCEPTED -> Boolean.TRUE;
            case DECLINED -> Boolean.FALSE;
            default -> accept;
        };
        return new Offer(id, wave, group, proposal, expiresAt, next, answer, acceptedLate);
    }

    /** Silence until expiry is a no. A withdrawal before an answer says nothing, and nor does a closed day, or an offer that was never sent. */
    @NotPromised
    public boolean isTelling(RoundTerms round) {
        return !round.isShadow()
                && !state.isPending()
                && (state != State.WITHDRAWN || accept != null)
                && !round.site().closedOn().contains(round.localDate());
    }

    Offer withLateYes() {
        return new Offer(id, wave, group, proposal, expiresAt, state, accept, true);
    }

    /** What an ended offer says about its worker's price. A call-in says nothing, since its worker may never have seen it. */
    public Optional<PastOffer> lesson(RoundTerms round) {
        if (proposal.reach() != null || !isTelling(round)) {
            return Optional.empty();
        }
        String pair = group.kind() == Kind.PAIR ? round.id() + "/" + group.id() : null;
        return Optional.of(new PastOffer(
                worker(),
                Job.reward(jobs()),
                Boolean.TRUE.equals(accept),
                proposal.distance(),
                jobs().get(0).task(),
                round.startsAt(),
                pair,
                round.site().id()));
    }
}
