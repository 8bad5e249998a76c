package io.crewcast.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.Cause;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.Pin;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.TotalCost;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import io.crewcast.engine.turnout.Turnout;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans under MIN_TOTAL_COST, against rounds that the real policy and state machine then play. */
class TotalCostTest {
    private static final Wishes WISHES = Wishes.of(Objective.MIN_TOTAL_COST, Method.AUTO);
    private static final Limits LIMITS = Limits.ofWork(5_000_000, 1);
    /** A contract here costs 1.00 more than the worker's floor, so backups are worth having. */
    private static final Site WITH_A_PREMIUM = new Site(
            Turnout.SITE,
            null,
            null,
            60,
            10,
            60,
            5,
            PolicyKind.COVER,
            Method.AUTO,
            0.95,
            "USD",
            1,
            Money.ZERO,
            null,
            0,
            Money.ZERO,
            1);

    private static final int DAYS_KNOWN = 30;
    private static final LocalDate FROM = Turnout.FIRST_DAY.plusDays(DAYS_KNOWN);

    @ParameterizedTest
    @CsvSource({"POOLED, 0.25", "PER_TASK, 1"})
    void whatIsPromisedAndExpectedIsWhatHappens(CrewKind kind, double reach) {
        Backtest backtest = play(campaign(kind, 16), new Crowd(1, reach));
        Map<String, Outcome> outcomes = backtest.compare(List.of());
        Outcome hybrid = outcomes.get("HYBRID");
        List<TotalCost> expected =
                backtest.plans().stream().map(SitePlan::totalCost).toList();

        assertThat(hybrid.coverage()).isGreaterThan(0.93).isCloseTo(1 - hybrid.observedShortfallRisk(), within(1e-9));
        assertThat(hybrid.promisedShortfallRisk()).isLessThanOrEqualTo(0.05);
        assertThat(hybrid.costPerRound())
                .isCloseTo(mean(expected, total -> total.contractPay() + total.backupPay()), withinPercentage(12));
        assertThat(hybrid.offersSent() / (double) hybrid.rounds())
                .isCloseTo(mean(expected, TotalCost::offers), withinPercentage(50));
        assertThat(outcomes.get("CONTRACTS_ONLY").promisedShortfallRisk())
                .as("that promise counts on backups")
                .isNull();
    }

    @Test
    void theCrewShrinksAsAnswersComeAndTheMoreSoTheMoreWorkersAnswer() {
        List<SitePlan> keen =
                play(campaign(CrewKind.POOLED, 9), new Crowd(1, 1)).plans();
        List<SitePlan> deaf =
                play(campaign(CrewKind.POOLED, 9), new Crowd(1, 0)).plans();

        assertThat(keen.get(0).notes()).anyMatch(note -> note.contains("leans toward contracts"));
        assertThat(last(keen).crewSize()).isLessThan(keen.get(0).totalCost().crewSize() * 3 / 4);
        assertThat(last(deaf).crewSize())
                .isGreaterThanOrEqualTo(deaf.get(0).totalCost().crewSize());
    }

    @Test
    void thePlanIsTheCheapestOnItsCurveThatIsEnoughAndKeepsItsPins() {
        Campaign known = campaign(CrewKind.PER_TASK, 1).before(FROM);
        SitePlan plan = SitePlanner.plan(
                SiteFacts.of(known, known.sites().get(0), FROM),
                new Wishes(Objective.MIN_TOTAL_COST, Method.AUTO, List.of(new Pin("w7", "t1", null)), List.of(), 0.2),
                LIMITS,
                progress -> {});
        TotalCost total = plan.totalCost();

        assertThat(plan.contracts())
                .hasSize(total.crewSize())
                .anyMatch(contract ->
                        contract.worker().equals("w7") && contract.task().equals("t1"));
        assertThat(plan.tasks()).allMatch(task -> task.guaranteed() && task.promisedShortfallRisk() <= 0.2);
        assertThat(total.curve().get(0).crewSize()).isEqualTo(1);
        assertThat(total.curve().stream()
                        .filter(TotalCost.CrewTried::enough)
                        .mapToDouble(crew -> crew.contractPay() + crew.backupPay())
                        .min())
                .hasValue(plan.objective());
    }

    @Test
    void aTaskThatNothingCanCoverComesWithItsCause() {
        Campaign known = campaign(CrewKind.POOLED, 1).before(FROM);
        List<Task> tasks = List.of(
                Task.named(Turnout.SITE, "sound", 2, Money.of("60")),
                Task.named(Turnout.SITE, "starved", 2, Money.of("1")));
        SitePlan plan = SitePlanner.plan(
                new SiteFacts(known.sites().get(0), tasks, known.workers(), known.history(), List.of(), FROM),
                WISHES,
                LIMITS,
                progress -> {});

        assertThat(plan.status()).isEqualTo(Status.PARTIAL);
        assertThat(plan.tasks()).extracting(TaskOutlook::cause).containsExactly(null, Cause.BUDGET);
    }

    private static Campaign campaign(CrewKind kind, int daysPlayed) {
        Campaign simulated = new Turnout(80, DAYS_KNOWN + daysPlayed, Set.of(Turnout.Trait.SHOCKS), 1).campaign(3, 3);
        return new Campaign(
                List.of(WITH_A_PREMIUM.contracting(kind, 4, RenewalKind.AUTO, 4)),
                simulated.tasks().stream()
                        .map(task -> Task.named(task.site(), task.id(), 3, Money.of("60")))
                        .toList(),
                simulated.workers(),
                simulated.history(),
                List.of());
    }

    private static Backtest play(Campaign campaign, Crowd crowd) {
        Campaign known = campaign.before(FROM);
        SitePlan first =
                SitePlanner.plan(SiteFacts.of(known, known.sites().get(0), FROM), WISHES, LIMITS, progress -> {});
        return new Backtest(known, List.of(first), Scene.from(FROM, campaign, crowd), crowd, () -> 0)
                .withRenewals(campaign, WISHES, LIMITS);
    }

    private static TotalCost last(List<SitePlan> plans) {
        return plans.get(plans.size() - 1).totalCost();
    }

    private static double mean(List<TotalCost> totals, ToDoubleFunction<TotalCost> figure) {
        return totals.stream().mapToDouble(figure).average().orElseThrow();
    }
}
