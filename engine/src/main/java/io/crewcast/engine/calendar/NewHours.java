package io.crewcast.engine.calendar;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.WeeklyShift;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The weekly shifts that an edit of a site has moved into hours that nobody has agreed to. A round that only gets shorter
 * is not among them, nor is one on a day that was closed. Where rounds had no fixed hours, any were agreed to.
 */
public record NewHours(Set<WeeklyShift> moved) {

    public static NewHours after(Site old, Site edited, Instant now) {
        Instant upTo = now.plus(Duration.ofDays(Term.YEAR_DAYS));
        NavigableMap<Instant, DatedRound> agreed = new TreeMap<>();
        // A round that has begun may hold the hours of one that starts later.
        SiteCalendar.scheduled(old)
                .after(now.minus(Duration.ofDays(1)), upTo)
                .limit(SiteCalendar.MOST_ROUNDS)
                .forEach(round -> agreed.put(round.startsAt().toInstant(), round));
        return new NewHours(SiteCalendar.scheduled(edited)
                .after(now, agreed.size() < SiteCalendar.MOST_ROUNDS ? upTo : agreed.lastKey())
                .limit(Schedule.existsAt(old) ? SiteCalendar.MOST_ROUNDS : 0)
                .filter(round -> !old.closedOn().contains(round.day()))
                .filter(round -> !liesWithin(agreed, round, edited))
                .map(DatedRound::weekly)
                .collect(Collectors.toSet()));
    }

    /** Whether the contract would hold a round at those hours. */
    public boolean bind(Contract contract) {
        return contract.shifts().isEmpty()
                ? !moved.isEmpty()
                : contract.shifts().stream().anyMatch(this::include);
    }

    /** A rostered contract with its moved shifts pending. Empty if none of its rounds would hold meanwhile. */
    public Optional<Contract> inPart(Contract contract) {
        List<HeldShift> shifts = contract.shifts().stream()
                .map(held -> include(held) ? held.asked() : held)
                .toList();
        return shifts.stream().allMatch(HeldShift::pending) ? Optional.empty() : Optional.of(contract.holding(shifts));
    }

    private boolean include(HeldShift held) {
        return moved.contains(held.weekly());
    }

    /** In a roster, another shift's hours were agreed to by other people. */
    private static boolean liesWithin(NavigableMap<Instant, DatedRound> agreed, DatedRound round, Site site) {
        Instant start = round.startsAt().toInstant();
        return agreed.subMap(start.minus(Duration.ofDays(1)), true, start, true).descendingMap().values().stream()
                .anyMatch(was -> !was.endsAt().isBefore(round.endsAt())
                        && (site.crew() != CrewKind.ROSTERED || was.weekly().equals(round.weekly())));
    }
}
