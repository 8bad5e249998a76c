package io.crewcast.offline.plans;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.renewal.RenewalDriver;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.platform.events.Keys;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A site's last signed plan, and where its renewal stands.
 *
 * @param draftedFor the first day of the last renewal that was drafted, even if the operator then discarded it
 * @param draft the renewal that awaits its signing, of which there is at most one
 * @param firstEnd the earliest last day among the site's contracts that are not yet marked as lapsed
 * @param oldestEnd the same among those that the online service still has
 */
public record LastPlan(
        Site site,
        String id,
        LocalDate firstDay,
        Instant signedAt,
        @Nullable LocalDate firstLapse,
        @Nullable LocalDate draftedFor,
        @Nullable String shortage,
        @Nullable Draft draft,
        @Nullable Instant lastRound,
        @Nullable LocalDate firstEnd,
        @Nullable LocalDate oldestEnd) {

    /** An operator gets this long to look at a proposal before it is needed. */
    private static final Duration TIME_TO_REVIEW = Duration.ofDays(2);

    /** An automatic renewal waits for the last rounds, and starts this long before the first check-in could open. */
    private static final Duration TIME_TO_PLAN = PlanRequest.LONGEST.multipliedBy(2);

    private static final String SELECT = """
            select s.body as site, p.id, p.first_day as "firstDay", p.signed_at as "signedAt", p.first_lapse as "firstLapse",
                p.drafted_for as "draftedFor", p.shortage,
                (select json_build_object('id', id, 'state', state, 'trouble', coalesce(failure, shortage)) from plans where renews = p.id) as draft,
                (select max(round_start) from history where site = p.site collate "C") as "lastRound",
                (select min(last_day) from contracts where site = p.site and published and not lapsed) as "firstEnd",
                (select min(last_day) from contracts where site = p.site and published) as "oldestEnd"
            from catalogue s, lateral (
                select * from plans p where site = s.body ->> 'id' and state = 'SIGNED'
                    and not exists (select from plans where renews = p.id and state = 'SIGNED')
                order by signed_at desc, position desc limit 1) p
            where s.key between ?1 and ?2
            """;

    /** The trouble is why it failed, or what it ran short of. */
    public record Draft(
            String id, PlanJob.JobState state, @Nullable String trouble) {}

    public static Optional<LastPlan> at(Tx tx, String site) {
        return tx.rows(LastPlan.class, SELECT, Keys.site(site), Keys.site(site)).stream()
                .findFirst();
    }

    public static List<LastPlan> all(Tx tx) {
        return tx.rows(LastPlan.class, SELECT, Keys.SITES, Keys.SITES + "~");
    }

    public Optional<LocalDate> renewalDue() {
        return driver().due();
    }

    /** What an operator must act on, if anything. */
    public Optional<String> alert(Instant now) {
        if (draft != null && draft.state == PlanJob.JobState.FAILED) {
            return Optional.of("The renewal failed: " + draft.trouble);
        }
        if (firstLapse != null && !today(now).isBefore(firstLapse)) {
            return Optional.of("Contracts ended on " + firstLapse.minusDays(1) + ", and no renewal is signed.");
        }
        return Optional.ofNullable(draft == null || draft.trouble == null ? shortage : draft.trouble);
    }

    LocalDate today(Instant now) {
        return site.dayAt(siteTime(now));
    }

    /** The first day of the renewal that is to be drafted now, unasked. One that is not signed gives way to a fresh one. */
    Optional<LocalDate> toDraft(Instant now) {
        LocalDate today = today(now);
        boolean automatic = site.renewal() == RenewalKind.AUTO;
        Duration lead = isReplay()
                ? Duration.ZERO
                : automatic ? TIME_TO_PLAN.plusMinutes(site.checkInMinutes()) : TIME_TO_REVIEW;
        LocalDate soon = site.dayAt(siteTime(now).plus(lead));
        boolean drafted = draftedFor != null && today.isBefore(draftedFor.plusDays(automatic ? 1 : site.renewDays()));
        return drafted ? Optional.empty() : driver().next(today, soon);
    }

    /** For an operator who names no day: at once, but by hand and near the end of a term, from the day after it. */
    LocalDate usualFirstDay(Instant now) {
        LocalDate today = today(now);
        boolean nearEnd = site.renewal() == RenewalKind.MANUAL
                && firstLapse != null
                && !firstLapse.isAfter(today.plusDays(site.renewDays()));
        return Collections.max(List.of(today, nearEnd ? requireNonNull(firstLapse) : firstDay));
    }

    /** Renewals follow the last signed plan, so one that starts later than the next is due would stop them until then. */
    void requireNoHoleBefore(LocalDate from, Instant now) {
        renewalDue()
                .filter(due -> site.renewal() != RenewalKind.MANUAL
                        && !isReplay()
                        && from.isAfter(due)
                        && from.isAfter(today(now)))
                .ifPresent(due -> {
                    throw Refusal.conflict(
                            "The plan would start on " + from + ", but a renewal is due on " + due
                                    + ", and none would be made in between. Start it by then, or set the site's renewal to MANUAL.");
                });
    }

    boolean hasLapses(Instant now) {
        return (firstEnd != null && firstEnd.isBefore(today(now)))
                || (oldestEnd != null && oldestEnd.isBefore(today(now).minusDays(Contracts.DAYS_KEPT)));
    }

    void discardDraftsBut(Tx tx, String kept) {
        tx.execute("delete from plans where renews = ?1 and id <> ?2", id, kept);
    }

    private RenewalDriver driver() {
        return new RenewalDriver(site, firstDay, firstLapse);
    }

    /** A plan for days that were long past when it was signed is for a replay, whose time is that of its rounds. */
    private boolean isReplay() {
        return firstDay.plusDays(Math.max(Term.USUAL_DAYS, Term.days(site))).isBefore(site.dayAt(signedAt));
    }

    private Instant siteTime(Instant now) {
        return isReplay()
                ? Collections.max(List.of(
                        firstDay.atStartOfDay(site.zone()).toInstant(), requireNonNullElse(lastRound, Instant.MIN)))
                : now;
    }
}
