package io.crewcast.online.intake;

import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundOutcome;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What the other services learn from: each offer as it ends, and each round as it ends. */
final class Outcomes {
    private Outcomes() {}

    static List<Envelope> of(List<Batch> batches, Instant now) {
        List<Envelope> outcomes = new ArrayList<>();
        for (Batch batch : batches) {
            RoundTerms round = batch.after().terms();
            for (Offer offer : batch.changedOffers()) {
                offer.lesson(round)
                        .ifPresent(lesson -> outcomes.add(Envelope.identified(
                                round.id() + "/" + offer.id(), Events.OFFER_OUTCOME, offer.worker(), lesson, now)));
            }
            if (batch.ended()) {
                outcomes.add(Envelope.identified(
                        round.id(), Events.ROUND_OUTCOME, round.site().id(), RoundOutcome.of(batch.after()), now));
            }
        }
        return outcomes;
    }
}
