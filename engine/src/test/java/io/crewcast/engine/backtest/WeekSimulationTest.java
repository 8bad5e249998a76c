package io.crewcast.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.backtest.internal.Rostered;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Weeks;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two rostered sites that share too few workers, with random shifts and rules, over a change of the clocks and the end of a term. */
class WeekSimulationTest {

    private static final LocalDate FROM = LocalDate.of(2026, 3, 18);
    private static final LocalDate LAST = FROM.plusDays(20);
    private static final ZoneId ZONE = ZoneId.of("Europe/Paris");

    @Test
    void noBookingOrOfferBreaksARuleAtEitherSite() {
        int hired = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 500) / 40; seed++) {
            Campaign campaign = campaign(seed, LAST);
            Backtest backtest = backtest(campaign);
            Map<String, Set<DatedRound>> worked = new HashMap<>();
            for (Rostered.Booked booking : backtest.rostered().bookings()) {
                Site site = campaign.sites().get(booking.site().equals("a") ? 0 : 1);
                DatedRound round = Schedule.roundAt(site, booking.startsAt());
                assertThat(Eligibility.availability(campaign.workersById().get(booking.worker())))
                        .accepts(round.weekly());
                assertThat(worked.computeIfAbsent(booking.worker(), first -> new HashSet<>())
                                .add(round))
                        .isTrue();
            }
            Crews crews = new Crews(campaign);
            backtest.plans().forEach(crews::sign);
            Replay replay = new Replay(
                    campaign.before(FROM), List.of(), new Crowd(seed), site -> Policy.of(site.policy()), () -> 0);
            for (Scene scene : backtest.scenes()) {
                for (Assignment work :
                        crews.play(replay, scene).roster().assignments().values()) {
                    hired += worked.computeIfAbsent(work.worker(), first -> new HashSet<>())
                                    .add(scene.round())
                            ? 1
                            : 0;
                }
            }
            String name = "seed " + seed;
            worked.values()
                    .forEach(rounds ->
                            Weeks.assertWithinTheRules(name, campaign.sites().get(0), rounds));
        }
        assertThat(hired).as("workers who were hired by an offer").isGreaterThan(20);
    }

    @Test
    void cuttingOffLaterHistoryChangesNoEarlierBooking() {
        List<Rostered.Booked> early =
                backtest(campaign(1, FROM.plusDays(9))).rostered().bookings();

        assertThat(backtest(campaign(1, LAST)).rostered().bookings())
                .hasSizeGreaterThan(early.size())
                .startsWith(early.toArray(Rostered.Booked[]::new));
    }

    private static Backtest backtest(Campaign campaign) {
        Campaign known = campaign.before(FROM);
        List<SitePlan> plans = new ArrayList<>();
        for (Site site : known.sites()) {
            List<Contract> signed =
                    plans.stream().flatMap(plan -> plan.newContracts().stream()).toList();
            plans.add(SitePlanner.plan(
                    SiteFacts.of(known, site, FROM, signed), Weeks.WISHES, Weeks.LIMITS, progress -> {}));
        }
        Crowd crowd = new Crowd(1);
        return new Backtest(known, plans, Scene.from(FROM, campaign, crowd), crowd, () -> 0)
                .withRenewals(campaign, Weeks.WISHES, Weeks.LIMITS);
    }

    private static Campaign campaign(long seed, LocalDate last) {
        SplittableRandom random = new SplittableRandom(seed);
        WorkingTime rules =
                new WorkingTime((double) random.nextInt(16, 41), (double) random.nextInt(8, 14), random.nextInt(2, 6));
        List<Site> sites = Stream.of("a", "b")
                .map(id -> Weeks.site(
                        id,
                        ZONE.getId(),
                        Absence.ANY,
                        rules,
                        Weeks.shift(
                                id + "-day", "MON-SUN", random.nextInt(6, 12) + ":00", random.nextInt(13, 17) + ":00"),
                        Weeks.shift(
                                id + "-night",
                                "FRI-SUN",
                                random.nextInt(19, 24) + ":00",
                                random.nextInt(4, 7) + ":00")))
                .toList();
        List<Worker> workers = IntStream.range(0, 16)
                .mapToObj(i -> random.nextInt(3) == 0
                        ? Weeks.hourly("w" + i, 1, "MON-WED", "SAT")
                        : Weeks.hourly("w" + i, random.nextDouble(1, 2)))
                .toList();
        List<Presence> history = new ArrayList<>();
        for (LocalDate day : FROM.minusWeeks(3).datesUntil(last.plusDays(1)).toList()) {
            sites.forEach(site -> SiteCalendar.scheduled(site)
                    .between(day, day)
                    .forEach(round -> workers.stream()
                            .filter(worker -> random.nextDouble() < (day.isBefore(FROM) ? 0.85 : 0.6))
                            .forEach(worker ->
                                    history.add(new Presence(round.startsAt(), site.id(), worker.id(), null, true)))));
        }
        return new Campaign(
                sites, sites.stream().map(site -> Weeks.task(site, 1)).toList(), workers, history, List.of());
    }
}
