package io.crewcast.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.backtest.internal.Hindsight;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.RenewalReport;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.planning.internal.PromiseRecord;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenewalTest {
    private static final LocalDate FROM = Turnout.FIRST_DAY.plusDays(21);
    private static final Wishes WISHES = Wishes.of(Objective.MIN_COST, Method.AUTO);
    private static final Limits LIMITS = Limits.ofWork(1_000_000, 1);

    @ParameterizedTest
    @ValueSource(strings = {"POOLED", "PER_TASK"})
    void cuttingOffLaterHistoryChangesNoEarlierSigning(CrewKind crew) {
        Campaign whole = campaign(crew, 14, 50);
        LocalDate cut = FROM.plusDays(15);

        List<SitePlan> all = renewed(whole, WISHES).plans();
        List<SitePlan> early = renewed(whole.before(cut), WISHES).plans();

        assertThat(early)
                .hasSize(3)
                .isEqualTo(
                        all.stream().filter(plan -> plan.from().isBefore(cut)).toList());
    }

    @Test
    void renewalHoldsTheLimitOnAThinningCrowdWhereOnePlanDoesNot() {
        Campaign campaign = campaign(CrewKind.POOLED, null, 140);

        assertThat(plannedOnce(campaign, WISHES).contractsOnly().observedShortfallRisk())
                .isGreaterThan(0.15);
        assertThat(renewed(campaign, WISHES).contractsOnly().observedShortfallRisk())
                .isBetween(0.03, 0.11);
    }

    @Test
    void aTermThatEndsBetweenRenewalsLeavesNoHoleAndEachChangeHasItsReason() {
        List<SitePlan> plans =
                renewed(campaign(CrewKind.POOLED, 10, 33), WISHES).plans();

        assertThat(plans).map(SitePlan::from).containsExactly(FROM, FROM.plusDays(7), FROM.plusDays(10));
        List<String> first =
                plans.get(0).newContracts().stream().map(Contract::worker).toList();
        assertThat(plans.get(1).contracts())
                .filteredOn(PlannedContract::signed)
                .map(PlannedContract::worker)
                .isEqualTo(first);
        assertThat(plans.get(2).renewal().changes())
                .allMatch(change -> change.reason().startsWith("Expected at"))
                .filteredOn(change -> change.move() != RenewalReport.Move.JOINS)
                .map(RenewalReport.CrewChange::worker)
                .containsExactlyInAnyOrderElementsOf(first);
    }

    @Test
    void whenWorkersRunOutItSaysSoAndAPinOnALeaverIsDropped() {
        Campaign usual = campaign(CrewKind.POOLED, 7, 30);
        List<Worker> leaving = usual.workers().stream()
                .map(worker -> worker.id().matches("w[1-8]")
                        ? worker
                        : new Worker(
                                worker.id(), 1, worker.cost(), 0, 0, 0, 0.3, null, List.of(), null, FROM.plusDays(6)))
                .toList();
        Wishes pinning = new Wishes(
                Objective.MIN_COST,
                Method.AUTO,
                List.of(new Pin("w0", "t1", null)),
                List.of(new Exclusion("w1", null)),
                null);

        List<SitePlan> plans = renewed(
                        new Campaign(usual.sites(), usual.tasks(), leaving, usual.history(), List.of()), pinning)
                .plans();

        assertThat(plans.get(0).contracts())
                .filteredOn(contract -> contract.worker().equals("w0"))
                .singleElement()
                .extracting(PlannedContract::tasks)
                .isEqualTo(Map.of("t1", 1.0));
        assertThat(plans)
                .flatMap(SitePlan::contracts)
                .map(PlannedContract::worker)
                .doesNotContain("w1");
        RenewalReport report = plans.get(1).renewal();
        assertThat(report.shortage()).startsWith("Workers have run out");
        assertThat(plans.get(1).tasks())
                .as("a task with no guarantee still gets what crew there is")
                .anyMatch(task -> !task.guaranteed() && task.promisedShortfallRisk() <= 0.5);
        assertThat(report.changes())
                .anyMatch(change ->
                        change.worker().equals("w0") && change.reason().contains("may not work"));
    }

    @Test
    void theAimFallsWithShortfallsAndRisesOnlyWhereForecastsWereTooGloomy() {
        assertThat(aim(10, 2, 1)).isCloseTo(1 + 0.03 * (1 - 2) / 0.1, within(1e-9));
        assertThat(aim(10, 0, 1)).as("after a little luck").isBetween(1.0, 1.2);
        assertThat(aim(1000, 50, 50)).as("with true forecasts below the limit").isEqualTo(1);
        assertThat(aim(400, 40, 40))
                .as("with a long record that is just at its limit")
                .isLessThan(0.6);
        assertThat(aim(1000, 50, 100)).isBetween(1.5, 2.0);
    }

    private static double aim(int rounds, int shortfalls, double foretold) {
        return PromiseRecord.aim(List.of(new PromiseRecord("t", true, 0.1, 0.1, rounds, shortfalls, foretold)));
    }

    private static Campaign campaign(CrewKind crew, Integer termDays, int days) {
        Campaign plain = new Turnout(50, days, Set.of(Turnout.Trait.DRIFT), 1).campaign(3, 2);
        return new Campaign(
                List.of(plain.sites().get(0).contracting(crew, termDays, RenewalKind.AUTO, 7)),
                plain.tasks(),
                plain.workers(),
                plain.history(),
                List.of());
    }

    private static Backtest renewed(Campaign campaign, Wishes wishes) {
        return plannedOnce(campaign, wishes).withRenewals(campaign, wishes, LIMITS);
    }

    private static Backtest plannedOnce(Campaign campaign, Wishes wishes) {
        Campaign known = campaign.before(FROM);
        SitePlan first =
                SitePlanner.plan(SiteFacts.of(known, known.sites().get(0), FROM), wishes, LIMITS, progress -> {});
        return new Backtest(known, List.of(first), Scene.from(FROM, campaign, new Crowd(1)), new Crowd(1), () -> 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"POOLED", "PER_TASK"})
    void hindsightAgreesWithTheBacktestOfTheSameDays(CrewKind crew) {
        Campaign campaign = campaign(crew, 14, 31);

        Hindsight past = Hindsight.of(SiteFacts.of(campaign, campaign.sites().get(0), FROM), WISHES, () -> LIMITS)
                .orElseThrow();
        Outcome played = renewed(campaign, WISHES).contractsOnly();

        assertThat(past.from()).isEqualTo(FROM);
        assertThat(past.renewals()).isEqualTo(1);
        assertThat(past.taskRounds() - past.shortfalls()).isEqualTo(played.covered());
        assertThat(past.promisedShortfallRisk()).isCloseTo(played.promisedShortfallRisk(), within(1e-9));
    }
}
