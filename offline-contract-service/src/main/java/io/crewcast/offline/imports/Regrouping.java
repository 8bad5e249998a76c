package io.crewcast.offline.imports;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Presence;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.history.ExportedRounds;
import io.crewcast.platform.tables.ReadOptions;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds an export that would store days a second time, because an earlier one put them into rounds at other times. */
final class Regrouping {
    static final String ROUND_TIMES = "round-times";

    /** Rounds so far apart may be two shifts, each with a file of its own. */
    private static final Duration ANOTHER_SHIFT = Duration.ofHours(3);

    private final Tx tx;
    private final Function<Presence, OffsetDateTime> roundOf;
    private final String roundTimes;

    /** The options are those of the export's report, in which the round times are always written out. */
    Regrouping(Tx tx, Function<Presence, OffsetDateTime> roundOf, Map<String, String> options) {
        this.tx = tx;
        this.roundOf = roundOf;
        this.roundTimes = requireNonNull(options.get(ROUND_TIMES));
    }

    /** Why these rows cannot be stored, if they cannot. */
    Optional<String> obstacle(List<Presence> history) {
        return history.stream().collect(Collectors.groupingBy(Presence::site)).entrySet().stream()
                .flatMap(site -> obstacle(site.getKey(), site.getValue()).stream())
                .findFirst();
    }

    private Optional<String> obstacle(String site, List<Presence> rows) {
        Map<LocalDate, List<Presence>> byDate = rows.stream()
                .collect(Collectors.groupingBy(row -> row.roundStart().toLocalDate()));
        Set<Instant> starts = starts(rows);
        List<ExportedRounds.Day> shared = ExportedRounds.groupedOtherwise(
                        tx,
                        site,
                        roundTimes,
                        Collections.min(starts).minus(Duration.ofDays(1)),
                        Collections.max(starts).plus(Duration.ofDays(1)))
                .stream()
                .filter(day -> byDate.containsKey(day.date()))
                .toList();
        for (List<ExportedRounds.Day> days : shared.stream()
                .collect(Collectors.groupingBy(ExportedRounds.Day::importId, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            ExportedRounds.Day first = days.get(0);
            boolean sameRounds = days.stream()
                    .allMatch(day -> Set.copyOf(day.starts()).equals(starts(requireNonNull(byDate.get(day.date())))));
            boolean samePeople = 2
                            * days.stream()
                                    .filter(day -> holdsTheSamePeople(day, requireNonNull(byDate.get(day.date()))))
                                    .count()
                    >= days.size();
            if (!sameRounds && (samePeople || !areOtherShifts(first.roundTimes(), roundTimes))) {
                return Optional.of(
                        "Import %s already holds %s to %s at %s, with round-times %s. This file has round-times %s, so those days would be stored twice. Set round-times to %5$s, or undo import %1$s first."
                                .formatted(
                                        first.importId(),
                                        first.date(),
                                        days.get(days.size() - 1).date(),
                                        site,
                                        first.roundTimes(),
                                        roundTimes));
            }
        }
        return Optional.empty();
    }

    private static boolean areOtherShifts(String some, String others) {
        List<LocalTime> these = times(some);
        List<LocalTime> those = times(others);
        return !these.isEmpty()
                && !those.isEmpty()
                && these.stream().allMatch(one -> those.stream().allMatch(other -> areApart(one, other)));
    }

    /** In both directions, since 23:00 is near 00:30. */
    private static boolean areApart(LocalTime one, LocalTime other) {
        Duration gap = Duration.between(one, other).abs();
        return gap.compareTo(ANOTHER_SHIFT) >= 0
                && Duration.ofDays(1).minus(gap).compareTo(ANOTHER_SHIFT) >= 0;
    }

    private static List<LocalTime> times(String option) {
        return ReadOptions.parse(Map.of(ROUND_TIMES, option)::get).export().roundStarts();
    }

    private Set<Instant> starts(List<Presence> rows) {
        return rows.stream().map(row -> roundOf.apply(row).toInstant()).collect(Collectors.toSet());
    }

    /** Either file may have been saved before the day was over. */
    private static boolean holdsTheSamePeople(ExportedRounds.Day stored, List<Presence> rows) {
        Set<String> came =
                rows.stream().filter(Presence::present).map(Presence::worker).collect(Collectors.toSet());
        return came.containsAll(stored.came()) || Set.copyOf(stored.came()).containsAll(came);
    }
}
