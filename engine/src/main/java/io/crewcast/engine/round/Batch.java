package io.crewcast.engine.round;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A run of inputs to one round, decided in order. Assignments stand only once their workers' time is claimed, so a
 * caller claims for {@link #newlyAssigned()}, and on a loss decides the same inputs again with those workers named.
 *
 * @param rulings one for each input
 */
public record Batch(RoundState after, List<Ruling> rulings, List<RoundEvent> events) {
    public static Batch decide(RoundState before, Collection<String> lostClaims, List<RoundInput> inputs, Instant now) {
        // Everyone who is barred or busy must be out before any place is drawn, which the loss of the claims then does.
        List<RoundInput> all = inputs.stream()
                .takeWhile(RoundInput.Barred.class::isInstance)
                .collect(Collectors.toCollection(ArrayList::new));
        int bars = all.size();
        all.add(new RoundInput.ClaimsLost(lostClaims.stream().sorted().toList()));
        all.addAll(inputs.subList(bars, inputs.size()));

        RoundState state = before;
        List<Ruling> rulings = new ArrayList<>();
        List<RoundEvent> events = new ArrayList<>();
        for (RoundInput input : all) {
            Draft draft = new Draft(state, now);
            Ruling ruling = RoundMachine.decide(draft, input);
            state = ruling.events().isEmpty() ? state : draft.state();
            rulings.add(ruling);
            events.addAll(ruling.events());
        }
        rulings.remove(bars);
        return new Batch(state, rulings, events);
    }

    public <E extends RoundEvent> Stream<E> eventsOf(Class<E> type) {
        return events.stream().filter(type::isInstance).map(type::cast);
    }

    public boolean ended() {
        return eventsOf(RoundEvent.Ended.class).findAny().isPresent();
    }

    /** The offers that were made or moved, as they now stand. */
    public List<Offer> changedOffers() {
        return Stream.concat(
                        eventsOf(RoundEvent.OfferMade.class)
                                .map(made -> made.offer().id()),
                        eventsOf(RoundEvent.OfferMoved.class).map(RoundEvent.OfferMoved::offer))
                .distinct()
                .flatMap(id -> after.recruitment().offer(id).stream())
                .toList();
    }

    /** The assignments that were made or completed, as they now stand; all of them if the round ended. */
    public List<Assignment> changedAssignments() {
        Map<String, Assignment> all = after.roster().assignments();
        Stream<String> workers = ended()
                ? all.keySet().stream()
                : Stream.concat(
                        newlyAssigned().stream(),
                        eventsOf(RoundEvent.Completed.class).map(RoundEvent.Completed::worker));
        return workers.distinct().map(worker -> requireNonNull(all.get(worker))).toList();
    }

    public List<String> newlyAssigned() {
        return eventsOf(RoundEvent.Assigned.class)
                .map(event -> event.assignment().worker())
                .toList();
    }
}
