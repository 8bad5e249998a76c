package io.crewcast.engine.mending;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.planning.SingleTerms;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.KnownRisks;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Weeks;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Sites that share their workers, and the changes to their bookings, as the offline service would keep them. */
final class Books {

    final List<Site> sites;
    final List<Task> tasks;
    final List<Worker> workers;
    final List<Contract> contracts = new ArrayList<>();
    final List<Hire> hires = new ArrayList<>();
    Instant now = Weeks.MONDAY.atStartOfDay(ZoneOffset.UTC).toInstant().minus(Duration.ofHours(6));

    private final Map<List<Object>, BookingChange> changes = new LinkedHashMap<>();
    private final Map<String, Attendance> estimates = new HashMap<>();

    /** It signs a plan at each site. */
    Books(List<Site> sites, List<Task> tasks, List<Worker> workers) {
        this.sites = sites;
        this.tasks = new ArrayList<>(tasks);
        this.workers = workers;
        sites.forEach(site -> contracts.addAll(SitePlanner.plan(facts(site), Weeks.WISHES, Weeks.LIMITS, progress -> {})
                .newContracts()));
    }

    SiteFacts facts(Site site) {
        return SiteFacts.of(new Campaign(sites, tasks, workers, List.of(), List.of()), site, Weeks.MONDAY, contracts)
                .committed(commitments(any -> true));
    }

    SiteRoster roster(Site site) {
        SiteFacts facts = outline(site);
        return new SiteRoster(
                SiteCalendar.scheduled(site),
                commitments(site.id()::equals),
                facts.risks(
                        estimates.computeIfAbsent(site.id(), id -> facts.attendance()),
                        Guarantees.ofAll(facts.tasks()),
                        new KnownRisks()));
    }

    Desk desk(Site site) {
        SiteFacts facts = outline(site);
        return new Desk(
                roster(site), false, new SingleTerms(facts, facts.workloads()), commitments(any -> true), hires, now);
    }

    Vacancy at(Site site, DatedRound round) {
        return desk(site).at(round.startsAt().toInstant()).orElseThrow();
    }

    /** Throws what the decision raises. */
    List<Bookings.Decided> decide(Site site, DatedRound round, Function<Bookings, List<Bookings.Decided>> step) {
        List<Bookings.Decided> decided = step.apply(new Bookings(at(site, round)));
        decided.forEach(
                each -> changes.put(List.of(site.id(), round, each.change().worker()), each.change()));
        return decided;
    }

    List<String> booked(Site site, DatedRound round) {
        return roster(site).of(round).bookings().stream()
                .map(RosterRound.Booking::worker)
                .toList();
    }

    private SiteFacts outline(Site site) {
        return new SiteFacts(
                site,
                tasks.stream().filter(task -> task.site().equals(site.id())).toList(),
                workers,
                List.of(),
                List.of(),
                Weeks.MONDAY);
    }

    private Commitments commitments(Predicate<String> site) {
        return Commitments.of(
                        contracts.stream()
                                .filter(contract -> site.test(contract.site()))
                                .toList(),
                        sites)
                .changed(changes.values().stream()
                        .filter(change -> site.test(change.site()))
                        .toList());
    }
}
