package io.crewcast.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClosedDaysTest {
    private static final Campaign GOOD_DAYS = new Turnout(30, 20, Set.of(), 1).campaign(1, 3);
    private static final LocalDate FIRST_HOLIDAY = Turnout.FIRST_DAY.plusDays(20);
    private static final Site OPEN = Sites.in(ZoneOffset.UTC, null);

    @Test
    void roundsToWhichNobodyCameChangeNoPlanAndThePlanSaysSo() {
        SitePlan usual = plan(facts(OPEN, List.of()));
        SitePlan afterHolidays = plan(facts(OPEN, holidays(false)));

        assertThat(afterHolidays.contracts()).isNotEmpty().isEqualTo(usual.contracts());
        assertThat(afterHolidays.notes()).anyMatch(note -> note.contains("nobody came") && note.contains(": 3,"));
    }

    @Test
    void aVeryLowTurnoutIsFlaggedAndCountsUnlessTheSiteWasClosed() {
        SiteFacts flagged = facts(OPEN, holidays(true));
        SiteFacts closed =
                facts(Sites.in(ZoneOffset.UTC, null, FIRST_HOLIDAY, FIRST_HOLIDAY.plusDays(1)), holidays(true));

        assertThat(plan(flagged).notes()).anyMatch(note -> note.contains("very low turnout") && note.contains(": 3,"));
        assertThat(List.of(
                        flagged.attendance().grounds().rounds(),
                        closed.attendance().grounds().rounds()))
                .containsExactly(63, 61);
    }

    @Test
    void anOperatorHasTheLastWord() {
        Map<Instant, Screening.Mark> marks = Map.of(
                holidays(false).get(0).roundStart().toInstant(), Screening.Mark.INCLUDED,
                Turnout.FIRST_DAY.atTime(8, 0).toInstant(ZoneOffset.UTC), Screening.Mark.EXCLUDED);
        List<Screening.PastRound> rounds =
                facts(OPEN, holidays(false)).marked(marks).screening().rounds();

        assertThat(IntStream.range(0, rounds.size()).filter(i -> !rounds.get(i).counted()))
                .containsExactly(0, 61, 62);
    }

    private static List<Presence> holidays(boolean oneCame) {
        return IntStream.range(0, 3)
                .mapToObj(day -> new Presence(
                        FIRST_HOLIDAY.plusDays(day).atTime(8, 0).atOffset(ZoneOffset.UTC), "s", "w0", null, oneCame))
                .toList();
    }

    private static SiteFacts facts(Site site, List<Presence> later) {
        return new SiteFacts(
                site,
                GOOD_DAYS.tasks(),
                GOOD_DAYS.workers(),
                Stream.concat(GOOD_DAYS.history().stream(), later.stream()).toList(),
                List.of(),
                FIRST_HOLIDAY.plusDays(3));
    }

    private static SitePlan plan(SiteFacts facts) {
        return SitePlanner.plan(
                facts, Wishes.of(Objective.MIN_COST, Method.AUTO), Limits.ofWork(5_000_000, 1), progress -> {});
    }
}
