package io.crewcast.engine.mending;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.roster.BookingStep;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Weeks;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Workers and an operator change the bookings of two sites at random, while the week goes by. */
class MendingSimulationTest {

    private static final int STEPS = 150;

    private final Set<BookingStep> reached = EnumSet.noneOf(BookingStep.class);
    private final Set<String> refusedBy = new HashSet<>();
    private SplittableRandom random;
    private Books books;
    private Map<DatedRound, Site> rounds;

    /** By worker, the rounds for which an operator overrode a rule. */
    private Map<String, Set<DatedRound>> overridden;

    @Test
    void noRuleIsBrokenWithoutARecordedOverrideAndNoRoundIsOverfilled() {
        for (int seed = 0; seed < Integer.getInteger("seeds", 500) / 40; seed++) {
            start(seed);
            for (int step = 0; step < STEPS; step++) {
                books.now = books.now.plus(Duration.ofMinutes(random.nextInt(60)));
                try {
                    act(pick(List.copyOf(rounds.keySet())));
                } catch (Objection.Raised refusal) {
                    refusedBy.add(refusal.rule());
                }
                checkTheRules("seed " + seed + ", step " + step);
            }
        }
        assertThat(reached).containsExactlyInAnyOrder(BookingStep.values());
        assertThat(refusedBy)
                .contains(
                        "available",
                        "days_off",
                        "max_hours_per_week",
                        "min_rest_hours",
                        "max_days_in_a_row",
                        "one_place_at_a_time");
    }

    private void start(int seed) {
        random = new SplittableRandom(seed);
        WorkingTime rules =
                new WorkingTime((double) random.nextInt(20, 41), (double) random.nextInt(8, 14), random.nextInt(2, 6));
        List<Site> sites = Stream.of("a", "b")
                .map(id -> Sites.with(
                        Weeks.site(
                                id,
                                "Europe/Paris",
                                rules,
                                Weeks.shift(
                                        id + "-day",
                                        "MON-SUN",
                                        random.nextInt(6, 12) + ":00",
                                        random.nextInt(13, 17) + ":00"),
                                Weeks.shift(
                                        id + "-night",
                                        "FRI-SUN",
                                        random.nextInt(19, 24) + ":00",
                                        random.nextInt(4, 7) + ":00")),
                        Map.of("openShiftDays", 9, "consent", id.equals("b"))))
                .toList();
        List<Worker> workers = IntStream.range(0, 14)
                .mapToObj(i -> (i % 4 == 0
                                ? Weeks.hourly("w" + i, 1, "MON-WED", "SAT")
                                : Weeks.hourly("w" + i, random.nextDouble(1, 2)))
                        .withDaysOff(List.of(Weeks.MONDAY.plusDays(random.nextInt(20)))))
                .toList();
        books = new Books(sites, sites.stream().map(site -> Weeks.task(site, 1)).toList(), workers);
        rounds = new LinkedHashMap<>();
        sites.forEach(site -> SiteCalendar.scheduled(site)
                .between(Weeks.MONDAY, Weeks.MONDAY.plusDays(8))
                .forEach(round -> rounds.put(round, site)));
        overridden = new HashMap<>();
    }

    private void act(DatedRound round) {
        Site site = rounds.get(round);
        RosterRound before = books.roster(site).of(round);
        String anyone = pick(books.workers).id();
        List<String> asked =
                before.asked().stream().map(RosterRound.Booking::worker).toList();
        List<String> holders = asked.isEmpty() ? books.booked(site, round) : asked;
        String holder = holders.isEmpty() ? anyone : pick(holders);
        List<Bookings.Decided> decided = books.decide(site, round, bookings -> switch (random.nextInt(12)) {
            case 0 -> List.of(bookings.giveUp(holder));
            case 1 -> List.of(bookings.takeOff(holder));
            case 2, 3 -> List.of(bookings.offer(holder));
            case 4 -> List.of(bookings.keep(holder));
            case 5 -> List.of(bookings.accept(holder));
            case 6, 7 -> List.of(bookings.book(anyone, null, random.nextInt(4) == 0));
            default -> bookings.claim(anyone);
        });
        decided.forEach(each -> reached.add(each.change().step()));
        if (!decided.get(0).overridden().isEmpty()) {
            overridden.computeIfAbsent(anyone, first -> new HashSet<>()).add(round);
        }
        if (decided.get(0).change().step() == BookingStep.CLAIMED
                && books.booked(site, round).size() > before.bookings().size()) {
            assertThat(before.tasks())
                    .as("a claim adds only to a round at risk")
                    .anyMatch(task -> task.shortfallRisk() > task.maxShortfallRisk());
        }
    }

    /** Without the overridden bookings, every rule holds. */
    private void checkTheRules(String name) {
        Map<String, SiteRoster> rosters = books.sites.stream().collect(Collectors.toMap(Site::id, books::roster));
        for (Worker worker : books.workers) {
            Set<DatedRound> held = rounds.keySet().stream()
                    .filter(round -> rosters.get(rounds.get(round).id()).expected(round).stream()
                            .anyMatch(each -> each.worker().equals(worker.id())))
                    .filter(round ->
                            !overridden.getOrDefault(worker.id(), Set.of()).contains(round))
                    .collect(Collectors.toSet());
            assertThat(held)
                    .as(name)
                    .allMatch(round -> !worker.daysOff().contains(round.day())
                            && Eligibility.availability(worker).test(round.weekly()));
            Weeks.assertWithinTheRules(name, books.sites.get(0), held);
        }
    }

    private <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }
}
