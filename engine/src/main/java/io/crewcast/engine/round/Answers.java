package io.crewcast.engine.round;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.round.Offer.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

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
            return round.late(NoWork.whyGone(round.state(), offer));
        }
        if (!answer.accept()) {
            round.add(new RoundEvent.OfferMoved(offer.id(), State.DECLINED));
        } else if (offer.group().kind() == Offer.Kind.OPEN_CALL) {
            round.add(new RoundEvent.OfferMoved(offer.id(), State.APPLIED));
        } else {
            hire(round, offer);
            round.move(other -> other.group().equals(offer.group()), State.NOT_SELECTED);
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
        round.state().recruitment().pending().stream()
                .collect(Collectors.groupingBy(Offer::group, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, offers) -> {
                    if (offers.stream().allMatch(offer -> offer.state() == State.APPLIED)) {
                        draw(round, group, offers);
                    }
                });
        if (round.state().recruitment().lastWave().withdrawOnceCovered()) {
            Map<String, Standing> tasks = Standing.of(round.state());
            round.move(
                    offer -> offer.jobs().stream()
                            .allMatch(
                                    job -> requireNonNull(tasks.get(job.task())).staffed()),
                    State.WITHDRAWN);
        }
        if (round.state().recruitment().pending().isEmpty()) {
            Waves.wantNextOrEnd(round);
        }
    }

    /** By lot, so that a fast phone gains nothing. */
    private static void draw(Draft round, Offer.Group call, List<Offer> takers) {
        if (takers.size() >= call.quorum()) {
            List<Offer> order = new ArrayList<>(takers);
            Collections.shuffle(
                    order,
                    new Random(round.state().recruitment().lastWave().decision().seed() + call.id()));
            order.stream().limit(call.places()).forEach(offer -> hire(round, offer));
        }
        round.move(offer -> offer.group().equals(call), State.NOT_SELECTED);
    }

    private static void hire(Draft round, Offer offer) {
        round.add(new RoundEvent.OfferMoved(offer.id(), State.ACCEPTED));
        round.add(new RoundEvent.Assigned(new Assignment(offer.worker(), offer.jobs(), offer.id(), null)));
    }
}
