package io.crewcast.online.intake;

import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Standing;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundCorrection;
import io.crewcast.platform.events.RoundOutcome;
import io.crewcast.platform.events.ShortfallNotice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What others learn of rounds: each offer and round as it ends, what a review corrects, and what is left short. */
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
                        round.id(), Events.ROUND_OUTCOME, round.site().id(), RoundOutcome.inFull(batch.after()), now));
            } else {
                correction(batch)
                        .ifPresent(correction -> outcomes.add(Envelope.of(
                                Events.ROUND_CORRECTION, round.site().id(), correction, now)));
            }
            shortfall(batch)
                    .ifPresent(shortfall -> outcomes.add(
                            Envelope.of(Events.SHORTFALL, round.site().id(), shortfall, now)));
        }
        return outcomes;
    }

    private static Optional<RoundCorrection> correction(Batch batch) {
        if (batch.after().phase() != Phase.SETTLED) {
            return Optional.empty();
        }
        List<String> workers = Stream.concat(
                        batch.eventsOf(RoundEvent.FoundPresent.class).map(RoundEvent.FoundPresent::worker),
                        batch.eventsOf(RoundEvent.Completed.class).map(RoundEvent.Completed::worker))
                .distinct()
                .toList();
        return workers.isEmpty()
                ? Optional.empty()
                : Optional.of(new RoundCorrection(RoundOutcome.inFull(batch.after()), workers));
    }

    /** As soon as Crewcast can do no more, while an operator still can, and again at the end. */
    private static Optional<ShortfallNotice> shortfall(Batch batch) {
        RoundState round = batch.after();
        boolean settled = batch.ended() && round.phase() == Phase.SETTLED;
        boolean leftAsItIs = round.phase() == Phase.WORKING
                && batch.events().stream()
                        .anyMatch(event ->
                                event instanceof RoundEvent.RecruitingEnded || event instanceof RoundEvent.Withdrew);
        if (round.terms().isShadow() || (!settled && !leftAsItIs)) {
            return Optional.empty();
        }
        Map<String, Double> missing = new TreeMap<>();
        Standing.of(round).forEach((task, standing) -> {
            double quality = settled ? standing.deliveredQuality() : standing.assignedQuality();
            if (!standing.goal().metBy(quality)) {
                missing.put(task, standing.goal().qualityTarget() - quality);
            }
        });
        RoundTerms terms = round.terms();
        return missing.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new ShortfallNotice(terms.site().id(), terms.id(), round.phase(), terms.startsAt(), missing));
    }
}
