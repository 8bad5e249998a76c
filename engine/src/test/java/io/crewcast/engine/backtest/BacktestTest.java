package io.crewcast.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.crowd.SampleCampaign;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BacktestTest {
    private static final LocalDate FROM = LocalDate.of(2026, 3, 1);

    @Test
    void backupHiringCoversWhatContractsLeaveUnderEveryPolicy() {
        Campaign campaign = SampleCampaign.endingOn(FROM.plusDays(3), 1);
        Campaign known = campaign.before(FROM);
        List<SitePlan> plans = known.sites().stream()
                .map(site -> SitePlanner.plan(
                        SiteFacts.of(known, site, FROM),
                        new Wishes(Objective.MIN_COST, Method.AUTO, List.of(), List.of(), 0.4),
                        Limits.ofWork(20_000_000, 1),
                        progress -> {}))
                .toList();
        Backtest backtest = new Backtest(known, plans, Scene.from(FROM, campaign, new Crowd(1)), new Crowd(1), () -> 0);

        Map<String, Outcome> outcomes = backtest.compare(List.of(PolicyKind.values()));

        Outcome contracts = outcomes.remove("CONTRACTS_ONLY");
        assertThat(contracts.offersSent()).isZero();
        assertThat(contracts.coverage())
                .isLessThan(0.85)
                .isCloseTo(1 - contracts.observedShortfallRisk(), within(1e-9));
        assertThat(outcomes.remove("BACKUP_ONLY").promisedShortfallRisk()).isNull();
        assertThat(outcomes)
                .allSatisfy((policy, outcome) ->
                        assertThat(outcome.coverage()).as(policy).isGreaterThan(contracts.coverage()));
        assertThat(outcomes.get("HYBRID").coverage()).isGreaterThan(0.97);
        assertThat(outcomes.get("HYBRID")).as("a second run").isEqualTo(outcomes.get("HYBRID_COVER"));
    }
}
