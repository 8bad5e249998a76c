package io.crewcast.behaviour.acceptance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Disposition;
import io.crewcast.engine.acceptance.Prediction;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.market.Market;
import io.crewcast.engine.solve.Ids;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Keys;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Behaviour")
public class AcceptanceResource {
    private static final int MOST_QUERIES = 50_000;
    private static final int CURVE_POINTS = 40;
    private static final String UNKNOWN_SITE =
            "That site is not known, so this is on the installation's scale of prices. ";

    /**
     * A question about one offer, which gives either a reward or a probability.
     *
     * @param reward the reward whose chance of a yes is wanted, in the site's currency
     * @param probability the chance of a yes, from 0 to 1, for which the least reward is wanted
     * @param distance how far the worker is from the task, in kilometres; by default a usual distance
     * @param site the site whose price scale to use; by default the worker's only site, or else the installation's
     *     scale
     */
    public record AcceptanceQuery(
            String worker,
            @Nullable Money reward,
            @Nullable Double probability,
            @Nullable Double distance,
            @Nullable String site) {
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
            if (site != null) {
                Require.id("site", site);
            }
        }
    }

    /**
     * A batch of questions about offers that workers might accept.
     *
     * @param queries the questions, at most 50,000
     */
    public record AcceptanceQueries(List<AcceptanceQuery> queries) {
        public AcceptanceQueries {
            queries = Ids.list("queries", queries, MOST_QUERIES);
        }
    }

    /**
     * The chance that a worker accepts a reward, with a 90% interval.
     *
     * @param reward the reward that was asked about, or the least that reaches the probability asked for, in the site's
     *     currency; null where none reaches it
     * @param probability the chance of a yes at that reward, from 0 to 1; null where there is no reward
     * @param low the lower end of that chance's 90% interval; null where there is no reward
     * @param high the upper end of that chance's 90% interval; null where there is no reward
     * @param reason what the prediction rests on, in words
     */
    public record AcceptanceAnswer(
            String worker,
            @Nullable Money reward,
            @Nullable Double probability,
            @Nullable Double low,
            @Nullable Double high,
            String reason) {}

    /**
     * The answers to a batch of acceptance queries.
     *
     * @param predictions one for each query, in the order of the queries
     */
    public record AcceptanceAnswers(long modelVersion, List<AcceptanceAnswer> predictions) {}

    /**
     * One reward on a worker's acceptance curve.
     *
     * @param reward the reward, in the site's currency
     * @param probability the chance of a yes at that reward, from 0 to 1
     * @param low the lower end of that chance's 90% interval
     * @param high the upper end of that chance's 90% interval
     */
    public record CurvePoint(Money reward, double probability, double low, double high) {}

    /**
     * A worker's chance of accepting, at a usual distance.
     *
     * @param reason what the prediction rests on, in words
     * @param profile what the worker's own answers have shown
     * @param curve the chance of a yes at rising rewards
     */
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
        List<String> workers = queries.stream()
                .filter(query -> query.site() == null)
                .map(AcceptanceQuery::worker)
                .toList();
        Map<String, String> onlySites = database.call(tx -> Models.onlySites(tx, workers));
        Function<AcceptanceQuery, Optional<String>> siteOf =
                query -> Optional.ofNullable(query.site() != null ? query.site() : onlySites.get(query.worker()));
        Map<Optional<String>, AcceptanceModel> bySite = new HashMap<>();
        queries.stream()
                .collect(
                        Collectors.groupingBy(siteOf, Collectors.mapping(AcceptanceQuery::worker, Collectors.toList())))
                .forEach((site, asked) -> bySite.put(site, models.scaled(site.orElse(null), asked)));

        Map<List<Object>, String> reasons = new HashMap<>();
        Map<Optional<String>, Coin> coins = new HashMap<>();
        List<AcceptanceAnswer> answers = new ArrayList<>();
        for (AcceptanceQuery query : queries) {
            Optional<String> site = siteOf.apply(query);
            Coin coin = coins.computeIfAbsent(site, this::coinAt);
            Disposition worker = requireNonNull(bySite.get(site)).about(query.worker());
            answers.add(answer(
                    query,
                    worker,
                    coin,
                    reasons.computeIfAbsent(
                            List.of(site, query.worker()),
                            same -> (site.isPresent()
                                                    && requireNonNull(bySite.get(site))
                                                                    .scale()
                                                            == 0
                                            ? UNKNOWN_SITE
                                            : "")
                                    + worker.reason())));
        }
        return new AcceptanceAnswers(
                bySite.values().stream()
                        .mapToLong(AcceptanceModel::version)
                        .max()
                        .orElseGet(() -> models.of(null, List.of()).version()),
                answers);
    }

    @GET
    @Path("workers/{worker}/behaviour")
    @Operation(summary = "A worker's acceptance curve; the crowd's if it has answered no offer")
    public WorkerBehaviour getBehaviour(@RestPath String worker, @RestQuery @Nullable String site) {
        List<String> asked = List.of(Require.id("worker", worker));
        AcceptanceModel model = models.scaled(
                site != null
                        ? Require.id("site", site)
                        : database.call(tx -> Models.onlySites(tx, asked)).get(worker),
                asked);
        Disposition disposition = model.about(worker);
        double top = 1.4
                * disposition
                        .rewardFor(0.9 * disposition.ceiling(null), null)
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

    private Coin coinAt(Optional<String> site) {
        return site.flatMap(id -> database.call(tx -> Catalogue.find(tx, Site.class, Keys.site(id))))
                .map(Coin::at)
                .orElse(Coin.CENT);
    }

    private static AcceptanceAnswer answer(AcceptanceQuery query, Disposition worker, Coin coin, String reason) {
        return Optional.ofNullable(query.reward())
                .or(() -> worker.rewardFor(requireNonNull(query.probability()), query.distance())
                        .map(coin::up))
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
                        query.worker(),
                        null,
                        null,
                        null,
                        null,
                        "No reward reaches that probability; the most is "
                                + Market.percent(worker.ceiling(query.distance())) + ". " + reason));
    }
}
