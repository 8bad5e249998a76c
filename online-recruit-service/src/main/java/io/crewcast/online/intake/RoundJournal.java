package io.crewcast.online.intake;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Decision;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Standing;
import java.util.Locale;
import org.jboss.logging.Logger;

/** Logs what an operator would look for in what has been committed. It names no worker. */
final class RoundJournal {
    private static final Logger LOG = Logger.getLogger(RoundJournal.class);

    private RoundJournal() {}

    static void log(Batch batch) {
        batch.eventsOf(RoundEvent.WaveStarted.class)
                .map(started -> started.wave().decision())
                .filter(decision -> decision.fallback() != null)
                .forEach(decision -> logFallback(batch.after().terms(), decision));
        if (batch.ended()) {
            logEnd(batch.after());
        }
    }

    private static void logFallback(RoundTerms round, Decision decision) {
        LOG.infof(
                "Wave %d of round %s at site %s fell back from %s to a fixed mark-up. %s",
                decision.wave(), round.id(), round.site().id(), decision.policy(), decision.fallback());
    }

    private static void logEnd(RoundState round) {
        RoundTerms terms = round.terms();
        if (terms.isShadow()) {
            LOG.infof(
                    "Shadow round %s at site %s is %s",
                    terms.id(), terms.site().id(), round.phase().name().toLowerCase(Locale.ROOT));
            return;
        }
        LOG.infof(
                "Round %s at site %s is %s: %d of %d tasks covered, %s %s paid",
                terms.id(),
                terms.site().id(),
                round.phase().name().toLowerCase(Locale.ROOT),
                Standing.of(round).values().stream().filter(Standing::covered).count(),
                terms.goals().size(),
                Money.sum(round.payments().stream().map(Payment::amount)),
                terms.site().currency());
    }
}
