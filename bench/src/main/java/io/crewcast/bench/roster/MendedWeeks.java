package io.crewcast.bench.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.backtest.Backtest;
import io.crewcast.engine.backtest.Scene;
import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.mending.Bookings;
import io.crewcast.engine.mending.Desk;
import io.crewcast.engine.mending.Openings;
import io.crewcast.engine.mending.Vacancy;
import io.crewcast.engine.planning.SingleTerms;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.renewal.PlayedBooks;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.KnownRisks;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.engine.solve.Ranking;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.worktime.WorkingTime;
import io.crewcast.platform.json.Json;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * A backtest's rosters, changed a day before each round by the rules that the services run. Risks are as the plan of that week
 * estimated them. The plans are the same with and without changes, so a claim must leave room for the contracts of later ones.
 */
final class MendedWeeks {

    /** What was known as one plan was made. */
    private record Week(
            SiteFacts facts, Attendance attendance, Workloads workloads, Guarantees guarantees, KnownRisks risks) {}

    private final Site site;
    private final List<Scene> scenes;
    private final List<Contract> contracts = new ArrayList<>();
    private final NavigableMap<LocalDate, Week> weeks = new TreeMap<>();

    MendedWeeks(Campaign campaign, Backtest backtest) {
        site = Json.readOver(
                campaign.sites().get(0),
                Json.MAPPER.createObjectNode().put("openShiftDays", 7).put("renewal", "MANUAL"),
                Site.class);
        scenes = backtest.scenes();
        Map<String, Double> limits = Guarantees.ofAll(campaign.tasks()).limits();
        PlayedBooks books = new PlayedBooks(
                site,
                campaign.tasks(),
                Task::maxShortfallRisk,
                day -> SiteFacts.of(campaign.before(day), site, day, contracts),
                contracts);
        for (SitePlan plan : backtest.plans()) {
            SiteFacts facts = books.factsFrom(requireNonNull(plan.from()));
            weeks.put(
                    facts.from(),
                    new Week(
                            facts,
                            facts.attendance(),
                            facts.workloads(),
                            new Guarantees(limits, PromiseRecord.gloom(plan)),
                            new KnownRisks()));
            books.sign(plan);
        }
    }

    /** Each booking is given up with the one chance, and each worker would claim an open shift with the other. Neither knows who comes. */
    List<Rostered.Booked> play(double givenUp, double willing, long seed) {
        List<BookingChange> changes = new ArrayList<>();
        List<Rostered.Booked> booked = new ArrayList<>();
        for (Scene scene : scenes) {
            Week week = requireNonNull(weeks.floorEntry(scene.day())).getValue();
            SiteCalendar calendar = SiteCalendar.scheduled(site);
            DatedRound round = scene.round();
            changes.removeIf(old -> old.day()
                    .isBefore(scene.day().minusDays(WorkingTime.at(site).reachDays())));
            Supplier<SiteRoster> roster = () -> new SiteRoster(
                    calendar, commitments(changes), week.facts.risks(week.attendance, week.guarantees, week.risks));
            Supplier<Vacancy> vacancy = () -> new Desk(
                            roster.get(),
                            false,
                            new SingleTerms(week.facts, week.workloads),
                            commitments(changes),
                            List.of(),
                            scene.startsAt().minus(Duration.ofDays(1)))
                    .at(scene.startsAt())
                    .orElseThrow();
            SplittableRandom random =
                    new SplittableRandom(31 * seed + scene.startsAt().getEpochSecond());
            for (Engagement held : roster.get().expected(round)) {
                if (random.nextDouble() < givenUp) {
                    changes.add(
                            new Bookings(vacancy.get()).giveUp(held.worker()).change());
                }
            }
            Vacancy now = vacancy.get();
            for (int place : Ranking.shuffled(week.facts.workers().size(), random)) {
                String worker = week.facts.workers().get(place).id();
                if (random.nextDouble() < willing
                        && changes.stream().noneMatch(own -> own.worker().equals(worker) && own.isFor(round))
                        && new Openings(now).to(worker).isPresent()) {
                    changes.add(new Bookings(now).claim(worker).get(0).change());
                    now = vacancy.get();
                }
            }
            roster.get()
                    .expected(round)
                    .forEach(held -> booked.add(new Rostered.Booked(
                            site.id(),
                            scene.startsAt(),
                            held.worker(),
                            Floor.paidIn(site, round, held.contract()).payment())));
        }
        return booked;
    }

    private Commitments commitments(List<BookingChange> changes) {
        return Commitments.of(contracts, List.of(site)).changed(changes);
    }
}
