package io.crewcast.offline.plans;

import io.crewcast.engine.backtest.internal.Hindsight;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.planning.Wishes;
import io.crewcast.engine.solve.Limits;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.StopsOnHangUp;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.history.Statistics;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Plans")
public class BacktestResource {
    /** For each of its plans, of which there is at most one for each day that is played. */
    private static final Duration TIME_LIMIT = Duration.ofMillis(750);

    /**
     * How a plan's rule would have done in the site's last weeks.
     *
     * @param backtest the result; null if there is none
     * @param reason why there is no backtest; null if there is one
     */
    public record PlanBacktest(
            @Nullable Hindsight backtest, @Nullable String reason) {}

    private final Semaphore places = new Semaphore(2);
    private final Database database;
    private final Clock clock;

    BacktestResource(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @GET
    @StopsOnHangUp
    @Path("plans/{plan}/backtest")
    @Operation(
            summary =
                    "What plans with this one's aim and risk would have done in the last weeks of the site's history. Pins and exclusions are left out.")
    public PlanBacktest backtestPlan(@RestPath String plan) {
        PlanRow job =
                database.call(tx -> tx.find(PlanRow.class, plan)).orElseThrow(() -> Refusal.notFound("plan", plan));
        PlanRequest request = job.request();
        if (request.objective() == Objective.MIN_TOTAL_COST) {
            return new PlanBacktest(
                    null, "This promise counts on backup hiring, and history does not say who would have accepted.");
        }
        if (!places.tryAcquire()) {
            throw new Refusal(
                    Problem.Kind.TOO_MANY_REQUESTS, "An instance runs at most two backtests at a time.", null);
        }
        try {
            SiteFacts facts = database.call(tx -> Statistics.facts(tx, job.site, clock.instant()));

            return Hindsight.of(
                            facts,
                            new Wishes(
                                    request.objective(),
                                    request.method(),
                                    List.of(),
                                    List.of(),
                                    request.maxShortfallRisk()),
                            () -> Limits.ofTime(TIME_LIMIT, request.seed(), System::nanoTime))
                    .map(past -> new PlanBacktest(past, null))
                    .orElse(new PlanBacktest(
                            null, "A backtest needs rounds on at least " + Hindsight.LEAST_DAYS + " days."));
        } finally {
            places.release();
        }
    }
}
