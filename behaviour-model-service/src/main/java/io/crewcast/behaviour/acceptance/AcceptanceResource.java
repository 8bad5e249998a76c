package io.crewcast.behaviour.acceptance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Disposition;
import io.crewcast.engine.acceptance.Prediction;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.solve.Ids;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Behaviour")
public class AcceptanceResource {
    private static final int MOST_QUERIES = 50_000;
    private static final int CURVE_POINTS = 40;

    /**
     * Give a reward to get its probability, or a probability to get the least reward that reaches it.
     *
     * @param distance in kilometres
     */
    public record AcceptanceQuery(
            String worker,
            @Nullable Money reward,
            @Nullable Double probability,
            @Nullable Double distance) {
        public AcceptanceQuery {
            Require.id("worker", worker);
            if (probability == null) {
                Require.notNegative("reward", reward);
            } else if (reward == null) {
                Require.probability("probability", probability);
            } else {
                throw new InvalidInput("probability", "cannot be given together with reward");
            }
            if (distance != null) {
                Require.notNegative("distance", distance);
            }
        }
    }

    public record AcceptanceQueries(List<AcceptanceQuery> queries) {
        public AcceptanceQueries {
            queries = Ids.list("queries", queries, MOST_QUERIES);
        }
    }

    /** The chance of a yes, with a 90% interval. Where no reward reaches the probability asked for, all four figures are absent. */
    public record AcceptanceAnswer(
            String worker,
            @Nullable Money reward,
            @Nullable Double probability,
            @Nullable Double low,
            @Nullable Double high,
            String reason) {}

    /** In the order of the queries. */
    public record AcceptanceAnswers(long modelVersion, List<AcceptanceAnswer> predictions) {}

    public record CurvePoint(Money reward, double probability, double low, double high) {}

    /** A worker's chance of accepting, at a usual distance. */
    public record WorkerBehaviour(
            String worker, long modelVersion, String reason, Profile profile, List<CurvePoint> curve) {}

    private final Models models;
    private final Database database;
    private final Clock clock;

    AcceptanceResource(Models models, Database database, Clock clock) {
        this.models = models;
        this.database = database;
        this.clock = clock;
    }

    @POST
    @Path("acceptance")
    @Operation(summary = "Predict answers to a batch of offers, or find the rewards that reach given probabilities")
    public AcceptanceAnswers predictAcceptance(@Nullable AcceptanceQueries body) {
        List<AcceptanceQuery> queries =
                JsonBodies.orEmpty(body, AcceptanceQueries.class).queries();
        AcceptanceModel model =
                models.of(queries.stream().map(AcceptanceQuery::worker).toList());
        Map<String, String> reasons = new HashMap<>();
        return new AcceptanceAnswers(
                model.version(),
                queries.stream()
                        .map(query -> answer(
                                query,
                                model.about(query.worker()),
                                reasons.computeIfAbsent(
                                        query.worker(),
                                        worker -> model.about(worker).reason())))
                        .toList());
    }

    @GET
    @Path("workers/{worker}/behaviour")
    @Operation(summary = "A worker's acceptance curve; the crowd's if it has answered no offer")
    public WorkerBehaviour getBehaviour(@RestPath String worker) {
        AcceptanceModel model = models.of(List.of(Require.id("worker", worker)));
        Disposition disposition = model.about(worker);
        double top = 1.4
                * disposition
                        .rewardFor(0.9, null)
                        .or(() -> disposition.rewardFor(0.5, null))
                        .map(Money::amount)
                        .orElse(10.0);
        List<CurvePoint> curve = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToObj(i -> Money.roundedUp(Math.max(1, top) * i / CURVE_POINTS))
                .map(reward -> {
                    Prediction prediction = disposition.predict(reward.amount(), null);
                    return new CurvePoint(reward, prediction.probability(), prediction.low(), prediction.high());
                })
                .toList();
        return new WorkerBehaviour(worker, model.version(), disposition.reason(), disposition.profile(), curve);
    }

    @GET
    @Path("models")
    @Operation(summary = "The fitted models of the crowd, newest first")
    public Page<StoredModel> listModels(@BeanParam Paging paging) {
        return paging.of(
                database.call(tx -> StoredModel.before(tx, paging.afterNumber(Long.MAX_VALUE), paging.fetch())),
                StoredModel::version,
                clock);
    }

    private static AcceptanceAnswer answer(AcceptanceQuery query, Disposition worker, String reason) {
        return Optional.ofNullable(query.reward())
                .or(() -> worker.rewardFor(requireNonNull(query.probability()), query.distance()))
                .map(reward -> {
                    Prediction prediction = worker.predict(reward.amount(), query.distance());
                    return new AcceptanceAnswer(
                            query.worker(),
                            reward,
                            prediction.probability(),
                            prediction.low(),
                            prediction.high(),
                            reason);
                })
                .orElseGet(() -> new AcceptanceAnswer(
                        query.worker(), null, null, null, null, "No reward reaches that probability. " + reason));
    }
}
