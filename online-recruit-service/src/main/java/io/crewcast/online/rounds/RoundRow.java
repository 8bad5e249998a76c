package io.crewcast.online.rounds;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Phase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What lists and timers need of a round, without replaying it. */
@Entity
@Table(name = "rounds")
class RoundRow {
    @Id
    String id;

    long position;
    String site;
    Instant startsAt;
    Instant endsAt;
    String currency;
    int taskCount;
    int version;

    @Enumerated(EnumType.STRING)
    Phase phase;

    @Nullable
    Instant deadline;

    int presentCount;
    int offerCount;
    int coveredCount;
    long paidCents;
    long eventsApplied;
    long eventsLate;
    long eventsRejected;
    boolean shadow;

    RoundSummary summary() {
        return new RoundSummary(
                id,
                site,
                phase,
                startsAt,
                endsAt,
                deadline,
                new RoundSummary.Totals(
                        taskCount, coveredCount, presentCount, offerCount, new Money(paidCents), currency),
                new EventCounts(eventsApplied, eventsLate, eventsRejected),
                shadow);
    }
}
