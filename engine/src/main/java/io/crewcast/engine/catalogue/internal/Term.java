package io.crewcast.engine.catalogue.internal;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How long a site's contracts and promises run. */
public final class Term {
    /** How long a promise is taken to stand, where contracts have no term. */
    public static final int USUAL_DAYS = 28;

    /** Ten years. */
    public static final int MOST_DAYS = 3653;

    public static final int YEAR_DAYS = 366;

    private Term() {}

    /** The last day of a contract that starts on this one, if it has any. */
    public static @Nullable LocalDate lastDay(Site site, LocalDate from) {
        Integer days = site.termDays();
        return days == null ? null : from.plusDays(days - 1L);
    }

    /** How far such a contract is held against the working-time rules. A year has every change of the clocks. */
    public static LocalDate lastDayJudged(Site site, LocalDate from) {
        return from.plusDays(Math.min(YEAR_DAYS, requireNonNullElse(site.termDays(), YEAR_DAYS)) - 1L);
    }

    public static int days(Site site) {
        return requireNonNullElse(site.termDays(), USUAL_DAYS);
    }

    /**
     * The days over which one plan's risk must hold: the whole term, unless the crew is sure to be topped up sooner.
     * Then each renewal answers for the days until the next, and together they cover the term.
     */
    public static int daysPromised(Site site) {
        return site.renewal() == RenewalKind.AUTO ? Math.min(site.renewDays(), days(site)) : days(site);
    }

    /** The contracts that a plan from this day must keep. Of a worker's two, the later is its renewal, and counts. */
    public static List<Contract> running(Site site, LocalDate from, List<Contract> contracts) {
        Map<String, Contract> latest = new LinkedHashMap<>();
        contracts.stream()
                .filter(contract ->
                        contract.site().equals(site.id()) && contract.runsBetween(from, lastDay(site, from)))
                .forEach(contract -> latest.put(contract.worker(), contract));
        return List.copyOf(latest.values());
    }

    /** The first day on which one of these contracts has lapsed. */
    public static Optional<LocalDate> firstLapse(List<Contract> contracts) {
        return contracts.stream()
                .flatMap(contract -> Stream.ofNullable(contract.until()))
                .min(Comparator.naturalOrder())
                .map(last -> last.plusDays(1));
    }
}
