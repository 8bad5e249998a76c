package io.crewcast.engine.round;

import io.crewcast.engine.round.Offer.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What becomes of offers once they are out. */
final class Answers {
    private Answers() {}

    static Ruling answer(Draft round, RoundInput.AnswerOffer answer) {
        Offer offer = round.state().recruitment().offer(answer.offer()).orElse(null);
        if (offer == null || !offer.worker().equals(answer.worker())) {
            return Ruling.rejected("This worker has no offer " + answer.offer() + " in this round.");
        }
        Boolean earlier = offer.accept();
        if (earlier != null) {
            return earlier == answer.accept()
                    ? round.applied()
                    : Ruling.rejected("The offer already has another answer.");
        }
        if (offer.state() != State.OPEN) {
            if (offer.state() == State.WITHDRAWN && answer.accept() && !offer.acceptedLate()) {
                round.add(new RoundEvent.AcceptedLate(offer.id()));
            }
            return round.late(NoWork.whyGone(offer, round::hiring));
        }
        if (!answer.accept()) {
            round.add(new RoundEvent.OfferMoved(offer.id(), State.DECLINED));
        } else if (offer.group().kind() == Offer.Kind.OPEN_CALL) {
            round.add(new RoundEvent.OfferMoved(offer.id(), State.APPLIED));
        } else {
            hire(round, offer);
            passOver(round, offer.group());
        }
        followThrough(round);
        return round.applied();
    }

    static Ruling release(Draft round, List<String> workers) {
        workers.forEach(worker -> round.add(new RoundEvent.FoundBusy(worker)));
        if (round.state().phase() == Phase.RECRUITING && !round.state().stage().waveWanted()) {
            round.move(offer -> workers.contains(offer.worker()), State.WITHDRAWN);
            followThrough(round);
        }
        return round.applied();
    }

    /** After any offer has moved: gives out places, takes back what is no longer needed, and ends an empty wave. */
    static void followThrough(Draft round) {
        round.hiring().takeAnsweredCalls().forEach(call -> draw(round, call));
        if (round.state().recruitment().lastWave().withdrawOnceCovered()) {
            offers(round, round.hiring().takeOffersForStaffedTasks()).stream()
                    .filter(round.hiring()::isNeedless)
                    .forEach(offer -> round.add(new RoundEvent.OfferMoved(offer.id(), State.WITHDRAWN)));
        }
        if (!round.hiring().anyPending()) {
            Waves.wantNextOrEnd(round);
        }
    }

    /** By lot, so that a fast phone gains nothing. */
    private static void draw(Draft round, Offer.Group call) {
        List<Offer> takers = offers(round, round.hiring().pendingIn(call));
        if (takers.size() >= call.quorum()) {
            List<Offer> order = new ArrayList<>(takers);
            Collections.shuffle(
                    order,
                    new Random(round.state().recruitment().lastWave().decision().seed() + call.id()));
            order.stream().limit(call.places()).forEach(offer -> hire(round, offer));
        }
        passOver(round, call);
    }

    private static void passOver(Draft round, Offer.Group group) {
        round.hiring()
                .pendingIn(group)
                .forEach(offer -> round.add(new RoundEvent.OfferMoved(offer, State.NOT_SELECTED)));
    }

    private static List<Offer> offers(Draft round, List<Integer> numbers) {
        return numbers.stream()
                .flatMap(number -> round.state().recruitment().offer(number).stream())
                .toList();
    }

    private static void hire(Draft round, Offer offer) {
        round.add(new RoundEvent.OfferMoved(offer.id(), State.ACCEPTED));
        round.add(new RoundEvent.Assigned(new Assignment(offer.worker(), offer.jobs(), offer.id(), null)));
    }
}
