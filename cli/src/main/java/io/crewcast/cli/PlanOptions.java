package io.crewcast.cli;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.acceptance.Learner;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that plan contracts from tables. */
final class PlanOptions {
    @Option(
            names = "--objective",
            defaultValue = "MIN_COST",
            description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Objective objective;

    @Option(
            names = "--method",
            defaultValue = "AUTO",
            description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    Method method;

    @Option(
            names = "--time-limit",
            defaultValue = "10s",
            paramLabel = "TIME",
            description = "For each site's plan (default: ${DEFAULT-VALUE}).")
    Duration timeLimit;

    @Option(
            names = "--work-limit",
            paramLabel = "STEPS",
            description = "Stop after this much work, which makes the plan repeatable.")
    long workLimit = Long.MAX_VALUE;

    @Option(names = "--seed", defaultValue = "1", description = "For every random draw (default: ${DEFAULT-VALUE}).")
    long seed;

    @Mixin
    CrewOptions crews;

    Wishes wishes() {
        return Wishes.of(objective, method);
    }

    Limits limits() {
        return Limits.ofTime(timeLimit, seed, System::nanoTime)
                .withWork((long) Require.positive("--work-limit", (double) workLimit));
    }

    /** With no first day, each site's plan starts today. Where sites clash, the earlier one has the first choice of workers. */
    List<SitePlan> plan(Campaign campaign, @Nullable LocalDate from, Consumer<String> progress) {
        List<SitePlan> plans = new ArrayList<>();
        Learner learner = new Learner();
        campaign.offers().forEach(learner::learn);
        for (Site site : campaign.sites()) {
            progress.accept("Planning " + site.id());
            List<Contract> signed =
                    plans.stream().flatMap(plan -> plan.newContracts().stream()).toList();
            SiteFacts facts = Happened.in(
                            SiteFacts.of(campaign, site, requireNonNullElse(from, LocalDate.now(site.zone())), signed))
                    .consulting(learner::model, wishes());
            plans.add(SitePlanner.plan(facts, wishes(), limits(), step -> {}));
        }
        return plans;
    }
}
