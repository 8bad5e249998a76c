package io.crewcast.engine.mending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Need;
import io.crewcast.engine.week.Weeks;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OpeningsTest {

    private static final LocalDate SATURDAY = Weeks.MONDAY.plusDays(5);

    private Site site;
    private Books books;
    private DatedRound round;

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aBusyDateTakesClaimsFromCertainShortfallUntilItIsWithinItsLimit(CrewKind crew) {
        start(Map.of("crew", crew), 8, null);
        assertThat(risk()).isEqualTo(1);

        int won = 0;
        for (double before = risk(); !open().isEmpty(); before = risk(), won++) {
            assertThat(before).isGreaterThan(0.1);
            String worker = open().keySet().iterator().next();
            assertThat(books.decide(site, round, bookings -> bookings.claim(worker))
                            .get(0)
                            .terms()
                            .payment())
                    .isEqualTo(Money.of("4.10"));
        }

        assertThat(won).isGreaterThan(4);
        assertThat(risk()).isLessThanOrEqualTo(0.1);
        assertThat(books.desk(site).watched())
                .allMatch(vacancy -> vacancy.warnings().isEmpty());
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void claimsStopAtTheBudgetThoughTheRoundIsStillAtRisk(CrewKind crew) {
        start(Map.of("crew", crew), 6, Money.of("25"));

        while (!open().isEmpty()) {
            books.decide(
                    site,
                    round,
                    bookings -> bookings.claim(open().keySet().iterator().next()));
        }

        assertThat(books.booked(site, round)).hasSize(6);
        assertThat(books.at(site, round).warnings()).hasSize(1);
        assertThat(new WhomToAsk(books.at(site, round)).best(3)).hasSize(3).noneMatch(Suggestion::withinBudget);
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void aSuggestionLeavesTheRiskThatItStates(CrewKind crew) {
        start(Map.of("crew", crew), 3, null);
        Suggestion best = new WhomToAsk(books.at(site, round)).best(5).get(0);

        books.decide(site, round, bookings -> List.of(bookings.book(best.worker(), null, false)));

        assertThat(risk()).isCloseTo(best.shortfallRisk(), within(1e-12)).isLessThan(0.5);
    }

    @Test
    void amongUnlikeWorkersItLeavesNearlyThatRisk() {
        start(Map.of(), 3, null);
        books.tasks.replaceAll(task -> task.withCapabilities(IntStream.range(0, 16)
                .mapToObj(i -> new Capability("w" + i, 1 - i / 100.0, 0))
                .toList()));
        for (double before = risk(); before > 0.02; before = risk()) {
            Suggestion best = new WhomToAsk(books.at(site, round)).best(5).get(0);

            books.decide(site, round, bookings -> List.of(bookings.book(best.worker(), null, false)));

            assertThat(risk()).isLessThan(before).isCloseTo(best.shortfallRisk(), within(0.02));
        }
    }

    @Test
    void anOfferThatWasTakenCountsTowardTheHours() {
        start(Map.of("maxHoursPerWeek", 8.0), 8, null);
        String worker = open().keySet().iterator().next();
        Instant tuesday = round.startsAt().minusDays(4).toInstant();

        books.hires.add(new Hire(worker, tuesday, tuesday.plus(Duration.ofHours(5))));

        assertThatThrownBy(() -> books.decide(site, round, bookings -> bookings.claim(worker)))
                .hasMessageContaining("would work 9 hours");
    }

    @Test
    void roundsThatAwaitARenewalAreNotOpenUnlessNoneIsToCome() {
        start(Map.of("openShiftDays", 21), 2, null);

        assertThat(books.desk(site).watched()).hasSize(3).noneMatch(Vacancy::isOpen);
        assertThat(books.desk(Sites.with(site, Map.of("renewal", RenewalKind.MANUAL)))
                        .watched())
                .map(Vacancy::isOpen)
                .containsExactly(false, false, true);
    }

    @Test
    void aChangeFollowsItsShiftWhenThatIsMoved() {
        start(Map.of(), 3, null);
        String giver = books.booked(site, round).get(0);
        books.decide(site, round, bookings -> List.of(bookings.giveUp(giver)));
        books.decide(
                site,
                round,
                bookings -> bookings.claim(open().keySet().iterator().next()));

        Site later = site.withShift(Weeks.shift("day", "SAT", "15:00", "19:00"));

        assertThat(books.booked(
                        later,
                        SiteCalendar.scheduled(later)
                                .between(SATURDAY, SATURDAY)
                                .findFirst()
                                .orElseThrow()))
                .isEqualTo(books.booked(site, round))
                .doesNotContain(giver);
    }

    @Test
    void aLaterPlanMayGiveAWorkerTheShiftOfWhichItHasClaimedOneRound() {
        start(Map.of(), 8, null);
        String worker = open().keySet().iterator().next();
        books.decide(site, round, bookings -> bookings.claim(worker));
        Wishes pinned =
                new Wishes(Objective.MIN_COST, Method.AUTO, List.of(new Pin(worker, null, null)), List.of(), null);

        assertThat(SitePlanner.plan(books.facts(site), pinned, Weeks.LIMITS, progress -> {})
                        .newContracts())
                .map(Contract::worker)
                .contains(worker);
    }

    @Test
    void signingDoesNotCountARoundThatWasGivenUpAgainstAContractThatStillNamesIt() {
        start(Map.of("maxHoursPerWeek", 4.0), 2, null);
        Contract contract = books.contracts.get(0);
        Worker worker = books.workers.stream()
                .filter(each -> each.id().equals(contract.worker()))
                .findFirst()
                .orElseThrow();
        books.decide(site, round, bookings -> List.of(bookings.giveUp(worker.id())));
        site = site.withShift(Weeks.shift("late", "FRI", "15:00", "19:00"));
        DatedRound friday = SiteCalendar.scheduled(site)
                .between(Weeks.MONDAY, SATURDAY)
                .findFirst()
                .orElseThrow();
        books.decide(site, friday, bookings -> List.of(bookings.book(worker.id(), null, false)));

        assertThat(Diaries.forTerm(
                                site,
                                SiteCalendar.scheduled(site),
                                books.facts(site).commitments(),
                                books.tasks,
                                Weeks.MONDAY)
                        .breachBy(worker, Engagement.of(contract)))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Absence.class)
    void aRoundThatWasGivenUpIsNoAbsence(Absence absence) {
        start(Map.of("absence", absence), 2, null);
        List<String> crew = books.booked(site, round);
        books.decide(site, round, bookings -> List.of(bookings.giveUp(crew.get(0))));
        List<Presence> history = Stream.concat(
                        crew.stream()
                                .map(worker -> new Presence(round.startsAt().minusWeeks(1), "s", worker, null, true)),
                        Stream.of(new Presence(round.startsAt(), "s", crew.get(1), null, true)))
                .toList();

        Attendance learned = new SiteFacts(site, books.tasks, books.workers, history, List.of(), SATURDAY.plusDays(1))
                .committed(books.facts(site).commitments())
                .attendance();

        assertThat(crew)
                .map(worker -> learned.of(worker).rounds())
                .startsWith(1)
                .containsOnlyOnce(1)
                .containsOnly(1, 2);
    }

    /** A site that is planned for two, and then needs so many on the first Saturday. */
    private void start(Map<String, Object> settings, int needed, Money budget) {
        Site usual =
                Weeks.site("s", "UTC", new WorkingTime(null, null, null), Weeks.shift("day", "SAT", "9:00", "13:00"));
        site = Sites.with(Sites.with(usual, Map.of("openShiftDays", 14)), settings);
        books = new Books(
                List.of(site),
                List.of(Weeks.task(site, 2)),
                IntStream.range(0, 16).mapToObj(i -> Weeks.hourly("w" + i, 1)).toList());
        books.tasks.set(0, Weeks.task(site, 2, new Need(null, SATURDAY.toString(), needed, budget)));
        round = SiteCalendar.scheduled(site)
                .between(SATURDAY, SATURDAY)
                .findFirst()
                .orElseThrow();
    }

    private Map<String, Opening> open() {
        return new Openings(books.at(site, round)).toAnnounce();
    }

    private double risk() {
        return books.roster(site).of(round).tasks().get(0).shortfallRisk();
    }
}
