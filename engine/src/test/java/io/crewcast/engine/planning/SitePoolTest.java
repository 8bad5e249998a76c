package io.crewcast.engine.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.CrewKind;
import io.crewcast.engine.catalogue.RenewalKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.Exclusion;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.turnout.Turnout;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SitePoolTest {
    private static final int DAYS = 21;
    private static final Campaign CAMPAIGN = new Turnout(12, DAYS, Set.of(), 1).campaign(2, 1);

    @Test
    void aContractNamesTheTasksThatItsWorkerCanDoAtThePriceOfTheDearest() {
        List<Task> tasks = List.of(
                CAMPAIGN.tasks()
                        .get(0)
                        .withCapabilities(CAMPAIGN.workers().stream()
                                .map(worker -> new Capability(worker.id(), 1, 2))
                                .toList()),
                CAMPAIGN.tasks()
                        .get(1)
                        .withCapabilities(CAMPAIGN.workers().stream()
                                .limit(6)
                                .map(worker -> new Capability(worker.id(), 1.5, 7))
                                .toList()));

        SitePlan plan = plan(tasks, List.of(), Objective.MAX_QUALITY, List.of(new Exclusion("w0", "t1")));

        assertThat(plan.contracts()).hasSize(12).allSatisfy(contract -> {
            boolean both = contract.worker().matches("w[1-5]");
            assertThat(contract.task()).isNull();
            assertThat(contract.tasks()).isEqualTo(both ? Map.of("t0", 1.0, "t1", 1.5) : Map.of("t0", 1.0));
            assertThat(contract.payment()).isEqualTo(Money.of(both ? "7.60" : "2.60"));
        });
    }

    @Test
    void aContractForOneTaskJoinsThePoolAsItIs() {
        Contract earlier =
                new Contract(Turnout.SITE, "t1", "w3", Level.HARD, Money.of("9"), 1, 0, Workload.constant(0));

        SitePlan plan = plan(CAMPAIGN.tasks(), List.of(earlier), Objective.MIN_COST, List.of());

        assertThat(plan.tasks()).allMatch(TaskOutlook::guaranteed);
        assertThat(plan.contracts())
                .filteredOn(PlannedContract::signed)
                .map(contract -> SitePlan.contract(Turnout.SITE, contract))
                .containsExactly(earlier);
        assertThat(plan.newContracts())
                .isNotEmpty()
                .noneMatch(contract -> contract.worker().equals("w3"));
    }

    private static SitePlan plan(
            List<Task> tasks, List<Contract> signed, Objective objective, List<Exclusion> exclusions) {
        Site site = CAMPAIGN.sites().get(0).contracting(CrewKind.POOLED, null, RenewalKind.MANUAL, 7);
        return SitePlanner.plan(
                new SiteFacts(
                        site, tasks, CAMPAIGN.workers(), CAMPAIGN.history(), signed, Turnout.FIRST_DAY.plusDays(DAYS)),
                new Wishes(objective, Method.AUTO, List.of(), exclusions, null),
                Limits.ofWork(5_000_000, 1),
                progress -> {});
    }
}
