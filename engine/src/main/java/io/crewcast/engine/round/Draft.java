package io.crewcast.engine.round;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The events of one decision as they pile up, with the state that they lead to, so that each step sees the last. */
final class Draft {
    private final List<RoundEvent> events = new ArrayList<>();
    private final Instant now;
    private RoundState state;
    private @Nullable Hiring hiring;

    Draft(RoundState state, Instant now) {
        this.state = state;
        this.now = now;
    }

    /** For the next decision, which starts where this one has ended. */
    Draft next(Instant at) {
        Draft next = new Draft(state, at);
        next.hiring = hiring;
        return next;
    }

    Hiring hiring() {
        if (hiring == null) {
            hiring = new Hiring(state);
        }
        return hiring;
    }

    RoundState state() {
        return state;
    }

    boolean isBlank() {
        return events.isEmpty();
    }

    Instant now() {
        return now;
    }

    void add(RoundEvent event) {
        events.add(event);
        if (hiring != null && !hiring.follows(state, event)) {
            hiring = null;
        }
        state = RoundMachine.apply(state, event);
    }

    /** Moves each pending offer that matches. */
    void move(Predicate<Offer> which, Offer.State to) {
        state.recruitment().pending().stream()
                .filter(which)
                .forEach(offer -> add(new RoundEvent.OfferMoved(offer.id(), to)));
    }

    Ruling applied() {
        return new Ruling(Ruling.Fate.APPLIED, null, List.copyOf(events));
    }

    Ruling applied(String remark) {
        return new Ruling(Ruling.Fate.APPLIED, remark, List.copyOf(events));
    }

    Ruling late(String reason) {
        return new Ruling(Ruling.Fate.LATE, reason, List.copyOf(events));
    }
}
