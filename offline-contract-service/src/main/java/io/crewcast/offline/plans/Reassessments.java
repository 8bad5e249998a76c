package io.crewcast.offline.plans;

import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.planning.SitePlanner;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.renewal.Question;
import io.crewcast.engine.roster.Assessment;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.WorstWeekday;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.contracts.WorstWeekdays;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.Claims;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Works out the risk of a promise and its worst weekday again once they may have moved, from the contracts that hold. */
@Singleton
class Reassessments {
    private static final Logger LOG = Logger.getLogger(Reassessments.class);
    private static final Duration SPACING = Duration.ofSeconds(1);

    /** For a promise that counts on backups, whose rounds are simulated. */
    private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    /** What an assessment rests on, apart from the history. */
    private record Case(SiteFacts facts, Guarantees guarantees, boolean backed) {}

    private record Finding(
            Map<String, Double> risks, @Nullable WorstWeekday worst) {}

    private final Database database;
    private final Forecasts forecasts;
    private final Clock clock;

    Reassessments(Database database, Forecasts forecasts, Clock clock) {
        this.database = database;
        this.forecasts = forecasts;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops, Listener listener) {
        Loop loop = loops.watch("reassessments", SPACING, () -> {
            List<String> sites = database.call(WorstWeekdays::staleSites);
            sites.forEach(this::reassess);
            return sites.isEmpty() ? Loops.SWEEP : SPACING;
        });
        listener.wake(loop, "promises", "worst_weekdays");
    }

    /** The answer is kept only if it still fits. Otherwise the promises stay stale, and the next step tries again. */
    private void reassess(String site) {
        int changes = database.call(tx -> WorstWeekdays.changesAt(tx, site));
        Optional<Case> asked = database.call(tx -> caseOf(tx, site));
        Optional<Finding> found = asked.flatMap(this::assess);
        database.runUnlessBusy(tx -> {
            Claims.site(tx, site);
            if (caseOf(tx, site).equals(asked)) {
                Promises.restate(
                        tx,
                        site,
                        found.map(Finding::risks).orElse(Map.of()),
                        asked.map(each -> each.guarantees.gloom()).orElse(1.0));
                WorstWeekdays.put(tx, site, found.map(Finding::worst).orElse(null), changes);
            }
        });
    }

    /** Empty for a site that is gone. */
    private Optional<Case> caseOf(Tx tx, String site) {
        return LastPlan.at(tx, site).map(last -> {
            LocalDate from = Collections.max(List.of(last.firstDay(), last.today(clock.instant())));
            List<Promises.Kept> promises = Promises.at(tx, site);
            return new Case(
                    Statistics.withoutHistory(
                            tx, last.site(), from, Contracts.binding(tx, site, from), clock.instant()),
                    Promises.guarantees(promises),
                    promises.stream().anyMatch(Promises.Kept::withBackups));
        });
    }

    private Optional<Finding> assess(Case asked) {
        SiteFacts facts = database.call(tx -> Statistics.withHistory(tx, asked.facts));
        try {
            return Optional.of(
                    asked.backed ? withBackups(facts, asked.guarantees) : byContracts(facts, asked.guarantees));
        } catch (InvalidInput | Refusal fault) {
            LOG.warnf(
                    "The risks at site %s could not be worked out again: %s",
                    facts.site().id(), fault.getMessage());
            return Optional.empty();
        }
    }

    private static Finding byContracts(SiteFacts facts, Guarantees guarantees) {
        Assessment crew = SitePlanner.assess(facts, guarantees);
        return new Finding(crew.risks(), crew.worstWeekday(guarantees).orElse(null));
    }

    /** A plan that accepts any risk signs nobody new, and so reports on the crew as it is. */
    private Finding withBackups(SiteFacts facts, Guarantees guarantees) {
        Wishes anyRisk = new Wishes(Objective.MIN_TOTAL_COST, Method.AUTO, List.of(), List.of(), 1.0);
        SitePlan plan = new Question(facts, anyRisk, null)
                .consulting(forecasts::acceptance)
                .answer(Limits.ofTime(TIME_LIMIT, 1, System::nanoTime), progress -> {});
        return new Finding(
                plan.tasks().stream().collect(Collectors.toMap(TaskOutlook::id, TaskOutlook::promisedShortfallRisk)),
                Optional.ofNullable(plan.worstWeekday())
                        .flatMap(worst -> worst.under(guarantees))
                        .orElse(null));
    }
}
