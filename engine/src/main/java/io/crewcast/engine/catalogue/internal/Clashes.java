package io.crewcast.engine.catalogue.internal;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.week.HeldShift;
import io.crewcast.engine.week.WeeklyShift;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Nobody can be in two places at once. Two sites clash when both have schedules or shifts, and their rounds overlap. A shadow site holds nobody. */
public final class Clashes {
    /** A schedule repeats within a year, and so do the changes of the clocks. */
    private static final int LOOK_AHEAD_DAYS = 366;

    private record Span(String site, LocalDate first, LocalDate last, List<WeeklyShift> held) {}

    private Clashes() {}

    /** Every sentence that names another site does it with this, so that {@link #withoutSites} finds it. */
    public static String inWords(Collection<String> sites) {
        return sites.stream()
                .map(site -> "'" + site + "'")
                .collect(Collectors.joining(" and ", "at ", " for the same hours"));
    }

    /** For a reader who may know of no other site. The second form is in plans that earlier releases stored. */
    public static String withoutSites(String text) {
        return text.replaceAll(
                "at '.+?' for the same hours|for the same hours at .+(?=: \\d+\\.$)",
                "at another site for the same hours");
    }

    /**
     * The workers who cannot have a contract at this site from this day, each with the site that holds them. A roster
     * has none, since it goes around their other rounds.
     *
     * @param contracts at any site
     */
    public static Map<String, String> at(Site site, LocalDate from, List<Contract> contracts, List<Site> sites) {
        Schedule ours = Schedule.of(site).orElse(null);
        if (ours == null || site.crew() == CrewKind.ROSTERED) {
            return Map.of();
        }
        Map<String, Site> byId = sites.stream().collect(Collectors.toMap(Site::id, Function.identity()));
        LocalDate last = requireNonNullElse(Term.lastDay(site, from), from.plusDays(LOOK_AHEAD_DAYS));
        Map<Span, Boolean> overlaps = new HashMap<>();
        Map<String, String> held = new TreeMap<>();
        for (Contract contract : contracts) {
            Site other = byId.get(contract.site());
            if (other != null && !other.shadow() && !other.id().equals(site.id()) && contract.runsBetween(from, last)) {
                Span shared = new Span(
                        other.id(),
                        Collections.max(List.of(from, requireNonNullElse(contract.from(), from))),
                        Collections.min(List.of(last, requireNonNullElse(contract.until(), last))),
                        contract.shifts().stream().map(HeldShift::weekly).toList());
                if (overlaps.computeIfAbsent(
                        shared,
                        span -> Schedule.of(other)
                                .filter(theirs -> ours.overlaps(
                                        theirs,
                                        round -> span.held.isEmpty() || span.held.contains(round.weekly()),
                                        span.first.atStartOfDay(site.zone()).toInstant(),
                                        span.last
                                                .plusDays(1)
                                                .atStartOfDay(site.zone())
                                                .toInstant()))
                                .isPresent())) {
                    held.put(contract.worker(), other.id());
                }
            }
        }
        return held;
    }
}
