package io.crewcast.offline.bids;

import io.crewcast.engine.bidding.BidSchedule;
import io.crewcast.engine.bidding.BidScheduler;
import io.crewcast.engine.bidding.Prospects;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.UsualPrice;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.engine.solve.Limits;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/sites/{site}/bid-schedule")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Plans")
public class BidScheduleResource {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private final Database database;
    private final CatalogueWriter writer;
    private final Behaviour behaviour;
    private final JsonWebToken token;
    private final Clock clock;

    BidScheduleResource(
            Database database, CatalogueWriter writer, Behaviour behaviour, JsonWebToken token, Clock clock) {
        this.database = database;
        this.writer = writer;
        this.behaviour = behaviour;
        this.token = token;
        this.clock = clock;
    }

    @POST
    @Operation(summary = "Draw up the bids for a site's coming POSTED_PRICE rounds, in place of any earlier schedule")
    public BidSchedule drawUpBidSchedule(@RestPath String site, @Nullable BidScheduleRequest body) {
        BidScheduleRequest request = JsonBodies.orEmpty(body, BidScheduleRequest.class);
        SiteFacts facts = database.call(tx -> Statistics.facts(tx, site, clock.instant()));
        List<Instant> starts = request.startsAt(facts.site(), clock.instant());
        Knowledge known = behaviour
                .ask(
                        new Behaviour.Wanted(
                                facts.workers().stream().map(Worker::id).toList(), false, site),
                        token.getRawToken(),
                        TIME_LIMIT)
                .knowledge();
        BidSchedule schedule = BidScheduler.plan(
                Prospects.of(
                        facts,
                        facts.signed(),
                        known.acceptance().orAround(UsualPrice.at(facts.site(), facts.tasks(), facts.workers()))),
                starts,
                request.guaranteeAt(facts.site()),
                Limits.ofTime(TIME_LIMIT, 1, System::nanoTime));
        writer.change(
                site, tx -> writer.put(tx, Events.BID_SCHEDULE, List.of(schedule), same -> Keys.bidSchedule(site)));
        return schedule;
    }

    @GET
    @Operation(summary = "Show a site's bid schedule")
    public BidSchedule getBidSchedule(@RestPath String site) {
        return database.call(tx -> Catalogue.find(tx, BidSchedule.class, Keys.bidSchedule(site)))
                .orElseThrow(() -> Refusal.notFound("bid schedule", site));
    }

    @DELETE
    @Operation(
            summary =
                    "Remove a site's bid schedule. Each round then posts the least bid that is likely to fill its call.")
    public void deleteBidSchedule(@RestPath String site) {
        if (!writer.change(site, tx -> writer.remove(tx, Events.BID_SCHEDULE, List.of(Keys.bidSchedule(site))))) {
            throw Refusal.notFound("bid schedule", site);
        }
    }
}
