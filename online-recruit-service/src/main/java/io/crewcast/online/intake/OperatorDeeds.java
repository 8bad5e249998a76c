package io.crewcast.online.intake;

import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.Ruling;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Received;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundCommand;
import io.crewcast.platform.events.WorkerEvent;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** What the audit trail keeps of the events that operators send to a round. */
final class OperatorDeeds {

    private static final Map<EventType<?>, String> IN_WORDS = Map.of(
            Events.CHECK_IN, "A check-in.",
            Events.WORKLOAD, "A workload.",
            Events.OFFER_ANSWER, "An answer to an offer.",
            Events.COMPLETION, "A completion.",
            Events.WITHDRAWAL, "A withdrawal.",
            Events.DISPUTE, "A dispute.");

    private OperatorDeeds() {}

    /** Empty for an event that changed nothing, such as a late check-in. */
    static Optional<Envelope> entryFor(Received event, Ruling ruling, boolean shadow, Instant now) {
        if (ruling.events().isEmpty()) {
            return Optional.empty();
        }
        if (event.data() instanceof RoundCommand command && command.input() instanceof RoundInput.Cancel) {
            return Optional.of(Audit.event(
                    command.by(), new Audit.Deed(AuditAction.ROUND_CANCELLED, command.site(), command.round()), now));
        }
        if (event.data() instanceof WorkerEvent report && event.operator() != null) {
            var deed = new Audit.Deed(
                    AuditAction.REPORTED_FOR_WORKER,
                    report.site(),
                    report.round(),
                    report.worker(),
                    IN_WORDS.get(event.type()),
                    shadow);
            return Optional.of(Audit.event(event.operator(), deed, now));
        }
        return Optional.empty();
    }
}
