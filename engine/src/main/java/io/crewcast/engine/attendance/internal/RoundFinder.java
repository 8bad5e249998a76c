package io.crewcast.engine.attendance.internal;

import io.crewcast.engine.catalogue.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the round that a written time means. A played round may start at 18:00:37.412, which nobody writes. */
public final class RoundFinder {
    private final Site site;
    private final NavigableSet<Instant> played;
    private final Set<Instant> known;

    /** Of the {@code known} starts, some were {@code played} here, and the others imported. */
    public RoundFinder(Site site, Collection<Instant> played, Collection<Instant> known) {
        this.site = site;
        this.played = new TreeSet<>(played);
        this.known = Set.copyOf(known);
    }

    /** The time itself, unless it stands for a played round. */
    public OffsetDateTime meant(OffsetDateTime written) {
        Instant time = written.toInstant();
        if (played.isEmpty() || known.contains(time)) {
            return written;
        }
        return cutShort(time)
                .or(() -> nearest(time))
                .or(() -> onlyOneThatDay(written))
                .map(start -> start.atOffset(written.getOffset()))
                .orElse(written);
    }

    /** The start, written without its seconds or their fraction. */
    private Optional<Instant> cutShort(Instant time) {
        return Optional.ofNullable(played.ceiling(time))
                .filter(start -> start.truncatedTo(ChronoUnit.SECONDS).equals(time)
                        || start.truncatedTo(ChronoUnit.MINUTES).equals(time));
    }

    /** Within the check-in's length of a start, on either side, and less than half a round. */
    private Optional<Instant> nearest(Instant time) {
        Function<Instant, Duration> distance =
                start -> Duration.between(start, time).abs();
        Duration reach = Duration.ofSeconds(Math.min(60L * site.checkInMinutes(), 30L * site.roundMinutes()));
        return Stream.concat(Stream.ofNullable(played.floor(time)), Stream.ofNullable(played.ceiling(time)))
                .min(Comparator.comparing(distance))
                .filter(start -> distance.apply(start).compareTo(reach) <= 0);
    }

    /** A date with no time is read as midnight. */
    private Optional<Instant> onlyOneThatDay(OffsetDateTime written) {
        OffsetDateTime local = site.localTime(written);
        if (!local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return Optional.empty();
        }
        List<Instant> thatDay = played
                .subSet(local.toInstant(), local.plusDays(2).toInstant())
                .stream()
                .filter(start -> site.dateOf(start.atOffset(local.getOffset())).equals(local.toLocalDate()))
                .toList();
        return thatDay.size() == 1 ? Optional.of(thatDay.get(0)) : Optional.empty();
    }
}
