package io.crewcast.engine.round;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** An outage is not the workers' doing, so a round gives back the time that it took. */
final class Outages {
    /** Phones need a moment to find that Crewcast is back. */
    private static final Duration LEAST_GRACE = Duration.ofSeconds(30);

    private Outages() {}

    static Ruling makeUpFor(Draft round, RoundInput.Interrupted outage) {
        RoundState state = round.state();
        Instant deadline = requireNonNull(state.stage().deadline());
        Duration lost = Duration.between(outage.from(), Collections.min(List.of(deadline, outage.to())));
        Duration whole = state.phase() == Phase.CHECK_IN
                ? state.terms().checkInLength()
                : Duration.ofSeconds(state.terms().timing().completionSeconds());
        Instant fair = outage.to().plus(Collections.max(List.of(LEAST_GRACE, Collections.min(List.of(lost, whole)))));
        if (!deadline.isBefore(fair) || state.terms().timing().openedAt().isAfter(outage.to())) {
            return round.applied();
        }

        if (state.phase() != Phase.RECRUITING || state.stage().waveWanted()) {
            round.add(new RoundEvent.Extended(fair));
        } else if (!deadline.isAfter(outage.to())) {
            // Workers were told when their offers expire. Silence until then is no refusal, since they could not
            // answer.
            round.move(offer -> offer.state() == Offer.State.OPEN, Offer.State.WITHDRAWN);
            Answers.followThrough(round);
        }
        return round.applied();
    }
}
