package io.crewcast.engine.roster;

import io.crewcast.engine.calendar.DatedRound;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import java.time.Instant;
import java.time.LocalDate;

/**
 * A contract, and the time in which it has bound its worker, which its term alone does not say.
 *
 * @param until when it was terminated, or the end of time
 */
public record Engagement(String id, Contract contract, Instant since, Instant until) {
    /** One that binds for its whole term. */
    public static Engagement of(Contract contract) {
        return new Engagement(contract.worker() + "/" + contract.from(), contract, Instant.MIN, Instant.MAX);
    }

    /** Whether the round is one of the contract's. The worker may still have that day off. */
    public boolean covers(DatedRound round, Site site, Worker worker) {
        Instant start = round.startsAt().toInstant();
        // By the date that an opening round goes by.
        LocalDate day = site.dayAt(start);
        return contract.runsBetween(day, day)
                && !start.isBefore(since)
                && start.isBefore(until)
                && Eligibility.allows(worker, site, round.day());
    }

    /** Bookings are derived and not stored, so the id is too. */
    public String bookingOf(DatedRound round) {
        return id + "_" + round.startsAt().toInstant().toEpochMilli();
    }
}
