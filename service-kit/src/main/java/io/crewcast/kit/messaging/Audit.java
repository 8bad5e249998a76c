package io.crewcast.kit.messaging;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.AuditEntry;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.Events;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records who did what. The entry goes through the outbox, so it exists if and only if the deed does. */
@Singleton
public class Audit {
    /** What was done, and to what. With {@code shadow}, it concerns a worker at a shadow site, and no webhook hears of it. */
    public record Deed(
            AuditAction action,
            @Nullable String site,
            String subject,
            @Nullable String worker,
            @Nullable String note,
            boolean shadow) {

        public Deed(
                AuditAction action,
                @Nullable String site,
                String subject,
                @Nullable String worker,
                @Nullable String note) {
            this(action, site, subject, worker, note, false);
        }

        public Deed(AuditAction action, @Nullable String site, String subject) {
            this(action, site, subject, null, null);
        }
    }

    private final Outbox outbox;
    private final Clock clock;

    Audit(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    /** With nobody named, a rule did it. */
    public void record(Tx tx, @Nullable String by, Deed deed) {
        outbox.add(tx, List.of(event(by, deed, clock.instant())));
    }

    public static Envelope event(@Nullable String by, Deed deed, Instant at) {
        var entry = new AuditEntry(deed.action, by, at, deed.site, deed.subject, deed.worker, deed.note, deed.shadow);
        return Envelope.of(
                deed.action.isBasic() ? Events.AUDIT : Events.ACTIVITY,
                requireNonNullElse(deed.site, deed.subject),
                entry,
                at);
    }
}
