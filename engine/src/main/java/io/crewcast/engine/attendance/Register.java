package io.crewcast.engine.attendance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.rhythm.WeekSlots;
import io.crewcast.engine.week.WeeklyShift;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A site's history as a sparse table: rounds in the order of time, and for each worker the rounds that it came to,
 * out of those between its joining and leaving.
 *
 * @param day for each round, how many days with rounds came before its own
 * @param bookedOnly a worker's rounds are only those in which it has a row
 * @param expected the operator's guess at the share who come
 */
record Register(
        List<OffsetDateTime> starts,
        int[] day,
        List<Entry> workers,
        boolean bookedOnly,
        @Nullable Double expected) {
    /**
     * The worker could have come to rounds {@code from} up to but not including {@code to}.
     *
     * @param excused those of them that it stayed away from while it was not expected, which say nothing of its habits
     * @param dated whether it has a date of joining
     */
    record Entry(String worker, int from, int to, int[] attended, int[] excused, boolean dated) {
        boolean hasCome() {
            return attended.length > 0;
        }

        boolean couldAttend(int round) {
            return round >= from && round < to;
        }

        /** How many of the rounds before this one it came to. */
        int attendedBefore(int round) {
            return countBefore(attended, round);
        }

        boolean isExcused(int round) {
            return Arrays.binarySearch(excused, round) >= 0;
        }

        /** How many rounds it was expected at, from the first of these up to the second. */
        int chancesBetween(int first, int end) {
            return end - first - (countBefore(excused, end) - countBefore(excused, first));
        }

        private static int countBefore(int[] rounds, int round) {
            int found = Arrays.binarySearch(rounds, round);
            return found >= 0 ? found : -found - 1;
        }
    }

    /**
     * A worker with no date of joining counts from its first row here, or from when it became known if that is earlier.
     */
    static Register of(
            Site site,
            List<Worker> workers,
            List<Presence> history,
            Map<String, Instant> knownSince,
            Map<String, Set<Instant>> letOff) {
        TreeMap<Instant, OffsetDateTime> local = new TreeMap<>();
        for (Presence row : history) {
            local.computeIfAbsent(row.roundStart().toInstant(), start -> site.localTime(row.roundStart()));
        }
        List<OffsetDateTime> starts = List.copyOf(local.values());
        Map<Instant, Integer> index = new HashMap<>();
        int[] day = new int[starts.size()];
        for (int round = 0; round < day.length; round++) {
            index.put(starts.get(round).toInstant(), round);
            day[round] = round == 0
                    ? 0
                    : day[round - 1]
                            + (starts.get(round)
                                            .toLocalDate()
                                            .isAfter(starts.get(round - 1).toLocalDate())
                                    ? 1
                                    : 0);
        }
        Map<String, List<Presence>> rows = history.stream().collect(Collectors.groupingBy(Presence::worker));
        List<OffsetDateTime> latestFirst = List.copyOf(local.descendingMap().values());
        List<Entry> entries = new ArrayList<>();
        boolean bookedOnly = site.absence() == Absence.BOOKED;
        List<WeeklyShift> weekly =
                workers.stream().allMatch(worker -> worker.available().isEmpty())
                        ? List.of()
                        : starts.stream()
                                .map(start -> SiteCalendar.heldAt(site, start).weekly())
                                .toList();
        for (Worker worker : workers) {
            List<Presence> own = rows.getOrDefault(worker.id(), List.of());
            Instant known = own.stream()
                    .map(row -> row.roundStart().toInstant())
                    .reduce(
                            knownSince.getOrDefault(worker.id(), Instant.MAX),
                            BinaryOperator.minBy(Comparator.naturalOrder()));
            int from = Eligibility.statesJoining(worker)
                    ? leading(starts, date -> !Eligibility.hasJoined(worker, date))
                    : local.headMap(known).size();
            int to = Math.max(from, starts.size() - leading(latestFirst, date -> Eligibility.hasLeft(worker, date)));
            int[] attended = own.stream()
                    .filter(Presence::present)
                    .mapToInt(row -> requireNonNull(index.get(row.roundStart().toInstant())))
                    .filter(round -> round >= from && round < to)
                    .sorted()
                    .distinct()
                    .toArray();
            BitSet listed = new BitSet();
            own.forEach(
                    row -> listed.set(requireNonNull(index.get(row.roundStart().toInstant()))));
            Predicate<WeeklyShift> available = Eligibility.availability(worker);
            Set<Instant> givenUp = letOff.getOrDefault(worker.id(), Set.of());
            // Availability is today's, so it does not excuse a past round whose row says no.
            IntPredicate unexpected =
                    round -> Eligibility.isOff(worker, starts.get(round).toLocalDate())
                            || givenUp.contains(starts.get(round).toInstant())
                            || (!listed.get(round)
                                    && (bookedOnly || (!weekly.isEmpty() && !available.test(weekly.get(round)))));
            int[] excused = !bookedOnly
                            && givenUp.isEmpty()
                            && worker.daysOff().isEmpty()
                            && worker.available().isEmpty()
                    ? new int[0]
                    : IntStream.range(from, to)
                            .filter(round -> unexpected.test(round) && Arrays.binarySearch(attended, round) < 0)
                            .toArray();
            entries.add(new Entry(worker.id(), from, to, attended, excused, Eligibility.statesJoining(worker)));
        }
        return new Register(
                starts.stream()
                        .map(start -> SiteCalendar.localTime(site, start))
                        .toList(),
                day,
                entries,
                bookedOnly,
                site.expectedAttendance());
    }

    /** Of the rounds that workers could have come to, the share that say anything of them. Under ANY it is taken to be all. */
    double shareBooked() {
        long all = workers.stream().mapToLong(entry -> entry.to - entry.from).sum();
        long booked =
                all - workers.stream().mapToLong(entry -> entry.excused.length).sum();
        return bookedOnly && booked > 0 ? booked / (double) all : 1;
    }

    /** By round. */
    int[] slots(WeekSlots slots) {
        return starts.stream().mapToInt(slots::slotOf).toArray();
    }

    int rounds() {
        return day.length;
    }

    int days() {
        return day.length == 0 ? 0 : day[day.length - 1] + 1;
    }

    double roundsADay() {
        return Math.max(1, rounds() / Math.max(1.0, days()));
    }

    int firstRoundOf(int someDay) {
        return (int) Arrays.stream(day).filter(each -> each < someDay).count();
    }

    /** Going back from the last date by so many days at a time, the first round after each stop. The latest comes first. */
    int[] roundsAfterEvery(int calendarDays) {
        IntToLongFunction stepsBack = round -> Math.floorDiv(
                starts.get(rounds() - 1).toLocalDate().toEpochDay()
                        - starts.get(round).toLocalDate().toEpochDay(),
                calendarDays);
        return IntStream.iterate(rounds() - 1, round -> round > 0, round -> round - 1)
                .filter(round -> stepsBack.applyAsLong(round - 1) > stepsBack.applyAsLong(round))
                .toArray();
    }

    /** The most days with rounds that any span of so many calendar days has held. */
    int mostDaysWithin(int calendarDays) {
        int most = 1;
        for (int first = 0, last = 0; last < rounds(); last++) {
            LocalDate tooEarly = starts.get(last).toLocalDate().minusDays(calendarDays);
            while (!starts.get(first).toLocalDate().isAfter(tooEarly)) {
                first++;
            }
            most = Math.max(most, day[last] - day[first] + 1);
        }
        return most;
    }

    /** On how many days in a row the worker had stayed away, as this round began. Days on which it was not expected are passed over. */
    int daysAway(Entry worker, int round) {
        int end = Math.min(round, worker.to());
        if (end <= worker.from()) {
            return 0;
        }
        int came = worker.attendedBefore(end);
        int lastSeen = came == 0 ? day[worker.from()] - 1 : day[worker.attended()[came - 1]];
        if (worker.excused().length == 0) {
            return day[end - 1] - lastSeen;
        }
        return (int) IntStream.iterate(end - 1, each -> each >= worker.from() && day[each] > lastSeen, each -> each - 1)
                .filter(each -> !worker.isExcused(each))
                .map(each -> day[each])
                .distinct()
                .count();
    }

    /** How many of the rounds, from the first on, fall on such a date. */
    private static int leading(List<OffsetDateTime> starts, Predicate<LocalDate> such) {
        return (int)
                starts.stream().map(OffsetDateTime::toLocalDate).takeWhile(such).count();
    }
}
