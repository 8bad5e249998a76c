package io.crewcast.engine.mending;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.planning.SingleTerms;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.engine.week.DatedRound;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One site as it stands now, with all that mending its coming rounds needs to know. Make one for each question. */
public final class Desk {

    /** How far ahead a site with no open shifts is warned. */
    private static final int USUAL_DAYS_WATCHED = 7;

    private static final int MOST_ROUNDS_WATCHED = 1000;

    final Site site;
    final SiteRoster roster;
    final SingleTerms prices;
    final Instant now;

    /** Whether the site's promise counts on backup hiring. Its bookings alone are then meant to exceed the limits. */
    final boolean backed;

    /** The rounds after a term are empty until its renewal is signed. That is no reason to fill them one by one. */
    final SiteRoster onceRenewed;

    private final Commitments everywhere;
    private final List<Hire> hires;

    /** By the Monday of their week. */
    private final Map<LocalDate, Diaries> diaries = new HashMap<>();

    /** The commitments and the hires are at every site, for at least the workers whom it will be asked to book. */
    public Desk(
            SiteRoster roster,
            boolean backed,
            SingleTerms prices,
            Commitments everywhere,
            List<Hire> hires,
            Instant now) {
        this.site = roster.risks().site();
        this.roster = roster;
        this.backed = backed;
        this.prices = prices;
        this.everywhere = everywhere;
        this.hires = hires;
        this.now = now;
        onceRenewed = site.renewal() == RenewalKind.MANUAL ? roster : roster.onceRenewed(site.dayAt(now));
    }

    public static LocalDate lastDayWatched(Site site, Instant now) {
        return site.dayAt(now).plusDays(requireNonNullElse(site.openShiftDays(), USUAL_DAYS_WATCHED));
    }

    /** Empty if the roster has no round that starts then. */
    public Optional<Vacancy> at(Instant start) {
        return roster.calendar()
                .after(start.minusSeconds(1), start)
                .filter(round -> round.startsAt().toInstant().equals(start) && roster.hasWork(round))
                .findFirst()
                .map(round -> new Vacancy(this, round));
    }

    /** The coming rounds of the next days, and any later one in which a booking is offered, soonest first. */
    public Stream<Vacancy> watched() {
        LocalDate last = lastDayWatched(site, now);
        Stream<DatedRound> later = roster.changes().stream()
                .filter(change ->
                        change.step() == BookingStep.OFFERED && change.day().isAfter(last))
                .map(BookingChange::day)
                .distinct()
                .sorted()
                .flatMap(day -> roster.calendar().between(day, day));
        return Stream.concat(
                        roster.calendar().between(site.dayAt(now), last, now).limit(MOST_ROUNDS_WATCHED), later)
                .filter(roster::hasWork)
                .map(round -> new Vacancy(this, round));
    }

    BookingRules rulesOf(DatedRound round) {
        Diaries week = diaries.computeIfAbsent(
                round.day().with(DayOfWeek.MONDAY),
                monday -> new Diaries(
                        site, roster.calendar(), everywhere, roster.risks().tasks(), monday, monday.plusDays(6)));
        return new BookingRules(site, round, week, hires);
    }

    Worker worker(String id) {
        return Optional.ofNullable(roster.risks().workers().get(id))
                .orElseThrow(() -> new Objection.Raised(
                        "sites", "Worker '" + id + "' does not work at site '" + site.id() + "'."));
    }
}
