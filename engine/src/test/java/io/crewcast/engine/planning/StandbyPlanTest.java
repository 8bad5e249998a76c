package io.crewcast.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.week.Weeks;
import io.crewcast.engine.worktime.WorkingTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StandbyPlanTest {

    private static final int NEEDED = 4;
    private static final double SHARE = 0.25;
    private static final double PRICE = 4.10;

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void theExpectedPayIsThatOfCountingEveryTurnout(CrewKind crew) {
        SiteFacts facts = facts(crew, SHARE, "100");
        SitePlan plan = plan(facts);
        int size = plan.contracts().size();
        Attendance attendance = facts.attendance();

        double exact = Scenario.mix(attendance.withinSlot(), shock -> {
            BinomialDistribution came = BinomialDistribution.of(
                    size, shock.attendance(attendance.of("w0").rate()));
            return IntStream.rangeClosed(0, size)
                    .mapToDouble(count ->
                            came.probability(count) * PRICE * (count - (1 - SHARE) * Math.max(0, count - NEEDED)))
                    .sum();
        });

        assertThat(size).isGreaterThan(NEEDED);
        assertThat(plan.tasks().get(0).pay().mean()).isCloseTo(exact, withinPercentage(1.5));
        assertThat(plan.roster() == null ? plan.objective() : plan.roster().expectedPay())
                .isCloseTo(exact, withinPercentage(1.5));
    }

    @ParameterizedTest
    @EnumSource(CrewKind.class)
    void theSavingLetsACrewFitASmallerBudget(CrewKind crew) {
        TaskOutlook fits = plan(facts(crew, SHARE, "20")).tasks().get(0);

        assertThat(fits.guaranteed()).isTrue();
        assertThat(fits.overrunRisk()).isLessThan(0.001);
        assertThat(plan(facts(crew, 1, "20")).tasks().get(0).guaranteed()).isFalse();
    }

    private static SitePlan plan(SiteFacts facts) {
        return SitePlanner.plan(facts, Weeks.WISHES, Limits.ofWork(300_000_000, 1), progress -> {});
    }

    private static SiteFacts facts(CrewKind crew, double share, String budget) {
        Site site = Sites.with(
                Weeks.site("s", "UTC", new WorkingTime(null, null, null), Weeks.shift("day", "SAT", "9:00", "13:00")),
                Map.of("crew", crew, "standbyPay", share));
        return new SiteFacts(
                site,
                List.of(Task.named("s", "work", NEEDED, Money.of(budget))),
                IntStream.range(0, 10).mapToObj(i -> Weeks.hourly("w" + i, 1)).toList(),
                List.of(),
                List.of(),
                Weeks.MONDAY);
    }
}
