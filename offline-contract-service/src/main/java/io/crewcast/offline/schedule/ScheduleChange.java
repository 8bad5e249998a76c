package io.crewcast.offline.schedule;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.platform.events.ScheduleNotice;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A site's agenda before and after an edit, and what that means for each worker.
 *
 * @param slots the rounds that the edit may have touched, in order
 */
record ScheduleChange(ScheduleNotice.ScheduleCause cause, Agenda was, Agenda is, List<Slot> slots) {

    private static final int MOST_LISTED = 28;
    private static final int MOST_SLOTS = 2000;

    /** The rounds at one start, before and after. */
    record Slot(Optional<DatedRound> was, Optional<DatedRound> is) {

        static Slot of(DatedRound unchanged) {
            return new Slot(Optional.of(unchanged), Optional.of(unchanged));
        }

        boolean hasMoved() {
            return !was.map(Slot::hours).equals(is.map(Slot::hours));
        }

        /** A roster holds a round by its shift's name, so that counts too. */
        private static List<?> hours(DatedRound round) {
            return List.of(round.endsAt().toInstant(), round.weekly());
        }
    }

    /** Over the next year, as far as a calendar is read. */
    static ScheduleChange among(
            Predicate<Slot> touched, ScheduleNotice.ScheduleCause cause, Agenda was, Agenda is, Instant now) {
        NavigableMap<Instant, DatedRound> before = byStart(was, now);
        NavigableMap<Instant, DatedRound> after = was.site().equals(is.site()) ? before : byStart(is, now);
        Instant known = Stream.of(before, after)
                .filter(rounds -> rounds.size() == SiteCalendar.MOST_ROUNDS)
                .map(NavigableMap::lastKey)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
        return new ScheduleChange(
                cause,
                was,
                is,
                Stream.concat(before.keySet().stream(), after.keySet().stream())
                        .filter(start -> !start.isAfter(known))
                        .distinct()
                        .sorted()
                        .map(start ->
                                new Slot(Optional.ofNullable(before.get(start)), Optional.ofNullable(after.get(start))))
                        .filter(touched)
                        .limit(MOST_SLOTS)
                        .toList());
    }

    /** Empty if the worker is expected at the same times as before. A day off is as good as no round. */
    Optional<ScheduleNotice> noticeFor(Worker before, Worker after) {
        Function<DatedRound, Optional<ComingRound>> had = was.partOf(before);
        Function<DatedRound, Optional<ComingRound>> has = is.partOf(after);
        List<ScheduleNotice.ScheduledRound> added = new ArrayList<>();
        List<ScheduleNotice.ScheduledRound> dropped = new ArrayList<>();
        boolean more = slots.size() == MOST_SLOTS;
        for (Slot slot : slots) {
            Optional<ComingRound> old = slot.was.flatMap(had).filter(round -> !round.dayOff());
            Optional<ComingRound> now = slot.is.flatMap(has).filter(round -> !round.dayOff());
            if (old.map(ScheduleChange::end).equals(now.map(ScheduleChange::end))) {
                continue;
            }
            if (Math.max(added.size(), dropped.size()) == MOST_LISTED) {
                more = true;
                break;
            }
            old.map(ComingRound::inBrief).ifPresent(dropped::add);
            now.map(ComingRound::inBrief).ifPresent(added::add);
        }
        return added.isEmpty() && dropped.isEmpty()
                ? Optional.empty()
                : Optional.of(new ScheduleNotice(is.site().id(), after.id(), cause, added, dropped, more));
    }

    private static Instant end(ComingRound round) {
        return round.localEndsAt().toInstant();
    }

    private static NavigableMap<Instant, DatedRound> byStart(Agenda agenda, Instant now) {
        NavigableMap<Instant, DatedRound> rounds = new TreeMap<>();
        agenda.rounds(now, now.plus(Duration.ofDays(Term.YEAR_DAYS)))
                .limit(SiteCalendar.MOST_ROUNDS)
                .forEach(round -> rounds.put(round.startsAt().toInstant(), round));
        return rounds;
    }
}
