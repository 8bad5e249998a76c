package io.crewcast.offline.history;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Engagements;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is recorded of one worker at one site, for that worker to read.
 *
 * @param summary the record, and what it is used for, in plain words
 * @param rounds the site's latest rounds, newest first, from when the worker was known
 */
public record OwnAttendance(String site, String summary, List<RoundOnRecord> rounds) {
    private static final int MOST_ROUNDS = 60;

    public enum Recorded {
        PRESENT,
        ABSENT,
        DAY_OFF,
        /** The round is set aside for everyone, as on a closed day or after an outage. */
        NOT_COUNTED
    }

    /**
     * What is recorded of a worker in one past round.
     *
     * @param startsAt when the round started, on the site's clock
     * @param round the round's id, for a dispute; null for a round that was imported
     * @param recorded whether the worker came, and if not, how that counts
     */
    public record RoundOnRecord(
            OffsetDateTime startsAt, @Nullable String round, Recorded recorded) {}

    private record Row(
            Instant start,
            int zone,
            int turnout,
            boolean came,
            boolean listed,
            @Nullable String round) {}

    static OwnAttendance of(Tx tx, Site site, Worker worker, Instant now) {
        Map<Instant, Screening.Mark> marks = PastRounds.marks(tx, site.id(), now);
        List<BookingChange> changes = BookingChanges.of(tx, worker.id()).stream()
                .filter(change -> change.site().equals(site.id()))
                .toList();
        Predicate<DatedRound> expected = expected(tx, site, worker, changes, now);
        List<RoundOnRecord> rounds = new ArrayList<>();
        for (Row row : tx.rows(Row.class, """
                select start, zone, turnout, came, listed, round from (
                    select round_start as start, max(offset_seconds) as zone, count(*) filter (where present) as turnout,
                        bool_or(present and worker = ?2) as came, bool_or(worker = ?2) as listed
                    from history where site = ?1 group by round_start order by round_start desc limit ?3) latest
                left join past_rounds on site = ?1 and round_start = start order by start desc
                """, site.id(), worker.id(), MOST_ROUNDS)) {
            if (marks.get(row.start) == Screening.Mark.TO_COME) {
                continue;
            }
            Screening.PastRound round = Screening.judge(
                    site, row.start.atOffset(ZoneOffset.ofTotalSeconds(row.zone)), row.turnout, marks.get(row.start));
            DatedRound held = SiteCalendar.heldAt(site, round.startsAt());
            if (row.came
                    || ((row.listed || expected.test(held))
                            && changes.stream()
                                    .noneMatch(change ->
                                            change.isFor(held) && change.step().endsIt())
                            && Eligibility.allows(worker, site, round.startsAt().toLocalDate()))) {
                rounds.add(new RoundOnRecord(
                        round.startsAt(), row.round, row.came ? Recorded.PRESENT : away(worker, round)));
            }
        }
        return new OwnAttendance(site.id(), summary(rounds), rounds);
    }

    /** Staying away from any other round is no absence. */
    private static Predicate<DatedRound> expected(
            Tx tx, Site site, Worker worker, List<BookingChange> changes, Instant now) {
        if (site.absence() == Absence.ANY) {
            Predicate<WeeklyShift> available = Eligibility.availability(worker);
            Instant known = Eligibility.statesJoining(worker)
                    ? Instant.MIN
                    : History.knownSince(tx, List.of(worker.id())).getOrDefault(worker.id(), Instant.MIN);
            return round -> !round.startsAt().toInstant().isBefore(known) && available.test(round.weekly());
        }
        List<Engagement> held = Engagements.withThePast(tx, site, List.of(worker.id()), site.dayAt(now))
                .changed(changes)
                .agreedAt(site.id());
        return round -> held.stream().anyMatch(each -> each.covers(round, site, worker));
    }

    private static Recorded away(Worker worker, Screening.PastRound round) {
        if (Eligibility.isOff(worker, round.startsAt().toLocalDate())) {
            return Recorded.DAY_OFF;
        }
        return round.counted() ? Recorded.ABSENT : Recorded.NOT_COUNTED;
    }

    private static String summary(List<RoundOnRecord> rounds) {
        long came = rounds.stream()
                .filter(round -> round.recorded == Recorded.PRESENT)
                .count();
        long missed = rounds.stream()
                .filter(round -> round.recorded == Recorded.ABSENT)
                .count();
        String count = came + missed == 0
                ? "No round counts for or against you here yet."
                : came + missed == 1
                        ? "One round counts so far, and you " + (came == 1 ? "checked" : "did not check") + " in to it."
                        : "Of the last %d rounds that count, you checked in to %d.".formatted(came + missed, came);
        return count + " Plans use this to judge how likely you are to come, which bears on who is offered a contract."
                + " Days off, rounds that you gave up in time, closed days and outages are not held against you, and a round that you withdrew from counts as attended.";
    }
}
