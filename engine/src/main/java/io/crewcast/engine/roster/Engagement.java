package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A contract, and the time in which it has bound its worker, which its term alone does not say.
 *
 * @param until when it was terminated, or the end of time
 * @param without the changes that take single rounds out of it
 * @param single present if it is a single booking
 */
public record Engagement(
        String id,
        Contract contract,
        Instant since,
        Instant until,
        List<BookingChange> without,
        @Nullable BookingChange single) {

    /** As it was signed. */
    public Engagement(String id, Contract contract, Instant since, Instant until) {
        this(id, contract, since, until, List.of(), null);
    }

    /** For a change that has terms. */
    public static Engagement of(BookingChange single) {
        return new Engagement(
                single.worker(), requireNonNull(single.terms()), Instant.MIN, Instant.MAX, List.of(), single);
    }
    /** One that binds for its whole term. */
    public static Engagement of(Contract contract) {
        return new Engagement(contract.worker() + "/" + contract.from(), contract, Instant.MIN, Instant.MAX);
    }

    /** One that is signed on this day, and so binds from then if it has no term. */
    public static Engagement from(LocalDate day, Site site, Contract contract) {
        return new Engagement(
                contract.worker() + "/" + day,
                contract,
                day.atStartOfDay(site.zone()).toInstant(),
                Instant.MAX);
    }

    /** Without the shifts that its worker has not agreed to yet. */
    public Engagement asAgreed() {
        return on(contract.asAgreed());
    }

    Engagement on(Contract terms) {
        return new Engagement(id, terms, since, until, without, single);
    }

    Engagement less(List<BookingChange> changes) {
        return new Engagement(id, contract, since, until, changes, single);
    }

    public String worker() {
        return contract.worker();
    }

    /** Whether it is a single booking that awaits its worker's consent. */
    public boolean isAsked() {
        return single != null && single.step() == BookingStep.ASKED;
    }

    /** Whether the round is one of the contract's. The worker may still have that day off. */
    public boolean covers(DatedRound round, Site site, Worker worker) {
        if (single != null) {
            return single.isFor(round) && Eligibility.allows(worker, site, round.day());
        }
        Instant start = round.startsAt().toInstant();
        // By the date that an opening round goes by.
        LocalDate day = site.dayAt(start);
        return contract.runsBetween(day, day)
                && !start.isBefore(since)
                && start.isBefore(until)
                && contract.holds(round)
                && (without.isEmpty() || without.stream().noneMatch(change -> change.isFor(round)))
                && Eligibility.allows(worker, site, round.day());
    }

    /** A single booking outranks its worker's usual week. */
    boolean fits(DatedRound round, Predicate<WeeklyShift> available) {
        return single != null || available.test(round.weekly());
    }

    public boolean isOff(Worker worker, DatedRound round) {
        return Eligibility.isOff(worker, round.day()) && (single == null || !single.despiteDayOff());
    }
}
