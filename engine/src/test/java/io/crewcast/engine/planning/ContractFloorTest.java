package io.crewcast.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.OfferFloor;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Sites;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractFloorTest {
    private static final LocalDate FROM = Turnout.FIRST_DAY.plusDays(20);

    @ParameterizedTest
    @CsvSource({"PER_TASK, 9, 0", "POOLED, 9, 0", "POOLED, 1, 9"})
    void noContractIsPlannedBelowTheFloor(CrewKind crew, String minReward, String hourly) {
        Campaign campaign = new Turnout(30, 20, Set.of(), 1).campaign(2, 2);
        Site site = Sites.paying(Money.of(minReward), Money.of(hourly), OfferFloor.COST, 5)
                .contracting(crew, null, RenewalKind.MANUAL, 7);
        SitePlan plan = SitePlanner.plan(
                new SiteFacts(site, campaign.tasks(), campaign.workers(), campaign.history(), List.of(), FROM),
                Wishes.of(Objective.MIN_COST, Method.AUTO),
                Limits.ofWork(5_000_000, 1),
                progress -> {});

        assertThat(plan.tasks()).allMatch(TaskOutlook::guaranteed);
        assertThat(plan.contracts()).extracting(PlannedContract::payment).containsOnly(Money.of("9"));
    }

    @ParameterizedTest
    @CsvSource({"JPY, PER_TASK, true", "KRW, POOLED, true", "KWD, POOLED, false", "XYZ, PER_TASK, false"})
    void pricesRoundUpToTheCurrencysSmallestUnit(String currency, CrewKind crew, boolean whole) {
        Campaign campaign = new Turnout(30, 20, Set.of(), 1).campaign(2, 2);
        SitePlan plan = SitePlanner.plan(
                new SiteFacts(
                        Sites.payingIn(currency, crew),
                        campaign.tasks(),
                        campaign.workers(),
                        campaign.history(),
                        List.of(),
                        FROM),
                Wishes.of(Objective.MIN_COST, Method.AUTO),
                Limits.ofWork(5_000_000, 1),
                progress -> {});

        assertThat(plan.contracts()).isNotEmpty().allSatisfy(contract -> {
            double exact = campaign.workersById().get(contract.worker()).cost() + 0.6;
            assertThat(contract.payment().amount()).isCloseTo(whole ? Math.ceil(exact - 1e-9) : exact, within(1e-9));
        });
    }

    @Test
    void aRoundPaysItsFloorToAContractThatWasSignedForLess() {
        Instant start = Instant.parse("2026-03-01T09:00:00Z");
        Contract signed = new Contract("s", "a", "w", Level.HARD, Money.of("10"), 1, 0, Workload.constant(0));
        IntFunction<Money> payFor = minutes -> RoundTerms.of(
                        "r",
                        Sites.paying(Money.ZERO, Money.of("8"), OfferFloor.COST, 5),
                        start,
                        start.plusSeconds(60L * minutes),
                        new RoundTerms.Timing(start, start, 60, 60),
                        List.of(Task.named("s", "a", 1, Money.of("50"))),
                        List.of(signed))
                .contracts()
                .get(0)
                .payment();

        assertThat(payFor.apply(60)).isEqualTo(Money.of("10"));
        assertThat(payFor.apply(100)).isEqualTo(Money.of("13.34"));
    }
}
