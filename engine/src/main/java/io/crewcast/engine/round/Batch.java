package io.crewcast.engine.round;

import io.crewcast.engine.core.internal.NotPromised;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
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
        return decide(before, new HiringMemo(), lostClaims, inputs, now);
    }

    /** The same, and faster for a caller who keeps one memo for each round. */
    @NotPromised
    public static Batch decide(
            RoundState before, HiringMemo memo, Collection<String> lostClaims, List<RoundInput> inputs, Instant now) {
        // Everyone who is barred or busy must be out before any place is drawn, which the loss of the claims then does.
        List<RoundInput> all = inputs.stream()
                .takeWhile(RoundInput.Barred.class::isInstance)
                .collect(Collectors.toCollection(ArrayList::new));
        int bars = all.size();
        all.add(new RoundInput.ClaimsLost(lostClaims.stream().sorted().toList()));
        all.addAll(inputs.subList(bars, inputs.size()));

        Draft draft = memo.resume(before, now);
        List<Ruling> rulings = new ArrayList<>();
        List<RoundEvent> events = new ArrayList<>();
        for (RoundInput input : all) {
            RoundState state = draft.state();
            Ruling ruling = RoundMachine.decide(draft, input);
            // A rejection leaves no trace.
            draft = ruling.events().isEmpty() && !draft.isBlank() ? new Draft(state, now) : draft.next(now);
            rulings.add(ruling);
            events.addAll(ruling.events());
        }
        rulings.remove(bars);
        memo.keep(draft);
        return new Batch(draft.state(), rulings, events);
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

    /** The assignments that were made, moved, completed or reviewed, as they now stand; all of them if the round ended. Standby counts as one. */
    public List<Assignment> changedAssignments() {
        Stream<String> workers = ended()
                ? after.roster().parts().map(Assignment::worker)
                : events.stream().flatMap(Batch::whoseWorkChanged);
        return workers.distinct()
                .flatMap(worker -> after.roster().partOf(worker).stream())
                .toList();
    }

    /** The reviews that were opened or decided, as they now stand. */
    public List<Review> changedReviews() {
        return Stream.concat(
                        eventsOf(RoundEvent.ReviewOpened.class)
                                .map(opened -> opened.review().number()),
                        eventsOf(RoundEvent.ReviewDecided.class)
                                .map(decided -> decided.verdict().review()))
                .distinct()
                .map(number -> after.reviews().get(number - 1))
                .toList();
    }

    /** What the round has come to owe. */
    public List<Payment> payments() {
        return Stream.concat(
                        eventsOf(RoundEvent.Ended.class).map(RoundEvent.Ended::payments),
                        eventsOf(RoundEvent.Paid.class).map(RoundEvent.Paid::payments))
                .flatMap(List::stream)
                .toList();
    }

    /** The workers whose time the round no longer holds. */
    public List<String> released() {
        Stream<String> cancelled = ended() && after.phase() == Phase.CANCELLED
                ? after.roster().parts().map(Assignment::worker)
                : Stream.empty();
        return Stream.concat(
                        cancelled,
                        eventsOf(RoundEvent.Withdrew.class)
                                .map(event -> event.withdrawal().worker()))
                .toList();
    }

    /** The round holds the time of those on standby too, since it may call them back. */
    public List<String> newlyAssigned() {
        return Stream.concat(
                        eventsOf(RoundEvent.Assigned.class).map(RoundEvent.Assigned::assignment),
                        eventsOf(RoundEvent.SentHome.class).map(RoundEvent.SentHome::standby))
                .map(Assignment::worker)
                .toList();
    }

    private static Stream<String> whoseWorkChanged(RoundEvent event) {
        if (event instanceof RoundEvent.Assigned assigned) {
            return Stream.of(assigned.assignment().worker());
        } else if (event instanceof RoundEvent.SentHome spare) {
            return Stream.of(spare.standby().worker());
        } else if (event instanceof RoundEvent.Moved moved) {
            return Stream.of(moved.assignment().worker());
        } else if (event instanceof RoundEvent.Completed completed) {
            return Stream.of(completed.worker());
        } else if (event instanceof RoundEvent.Paid paid) {
            return paid.payments().stream().map(Payment::worker);
        }
        return Stream.empty();
    }
}
