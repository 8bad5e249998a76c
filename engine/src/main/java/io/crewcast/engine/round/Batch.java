package io.crewcast.engine.round;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * A run of inputs to one round, decided in order. Assignments stand only once their workers' time is claimed, so a
 * caller claims for {@link #newlyAssigned()}, and on a loss decides the same inputs again with those workers named.
 *
 * @param rulings one for each input
 */
public record Batch(RoundState after, List<Ruling> rulings, List<RoundEvent> events) {
    public static Batch decide(RoundState before, Collection<String> lostClaims, List<RoundInput> inputs, Instant now) {
        List<RoundInput> all = new ArrayList<>();
        if (!lostClaims.isEmpty()) {
            all.add(new RoundInput.ClaimsLost(lostClaims.stream().sorted().toList()));
        }
        all.addAll(inputs);

        RoundState state = before;
        List<Ruling> rulings = new ArrayList<>();
        List<RoundEvent> events = new ArrayList<>();
        for (RoundInput input : all) {
            Ruling ruling = RoundMachine.decide(state, input, now);
            state = RoundMachine.applyAll(state, ruling.events());
            rulings.add(ruling);
            events.addAll(ruling.events());
        }
        return new Batch(state, rulings.subList(all.size() - inputs.size(), rulings.size()), events);
    }

    public <E extends RoundEvent> Stream<E> eventsOf(Class<E> type) {
        return events.stream().filter(type::isInstance).map(type::cast);
    }

    public List<String> newlyAssigned() {
        return eventsOf(RoundEvent.Assigned.class)
                .map(event -> event.assignment().worker())
                .toList();
    }
}
