package io.crewcast.offline.plans;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.RequestId;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.plans.PlanRow.Detail;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Plans")
public class PlanResource {
    private final Database database;
    private final CatalogueWriter writer;

    private final Signing signing;
    private final RequestId requestId;
    private final Caller caller;
    private final Clock clock;

    PlanResource(
            Database database,
            CatalogueWriter writer,
            Signing signing,
            RequestId requestId,
            Caller caller,
            Clock clock) {
        this.database = database;
        this.writer = writer;

        this.signing = signing;
        this.requestId = requestId;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @Path("sites/{site}/plans")
    @ResponseStatus(202)
    @Operation(summary = "Ask for a plan. Signed contracts stay as they are, and count toward their tasks.")
    @RequestBody(
            required = false,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PlanRequest.class)))
    public PlanJob requestPlan(@RestPath String site, @Nullable ObjectNode body) {
        ObjectNode given = JsonBodies.orEmpty(body, ObjectNode.class);
        Json.requireKnownFields(given, PlanRequest.class);
        PlanRequest request = Json.readOver(PlanRequest.DEFAULT, given, PlanRequest.class);
        String id = requestId.get();
        return database.call(tx -> {
            request.requireKnown(tx, CatalogueWriter.site(tx, site));
            tx.execute(
                    "insert into plans (id, site, state, request, created_at) values (?1, ?2, 'QUEUED', ?3, ?4) on conflict do nothing",
                    id,
                    site,
                    request,
                    clock.instant());
            return locked(tx, id).view(tx, Detail.FULL, clock.instant());
        });
    }

    @GET
    @Path("sites/{site}/plans")
    @Operation(summary = "List a site's plans, newest first, without their results")
    public Page<PlanJob> listPlans(@RestPath String site, @BeanParam Paging paging) {
        String hql = "from PlanRow p where p.site = ?1 and p.position < ?2 order by p.position desc";
        return database.call(tx -> {
            List<PlanRow> rows =
                    tx.select(PlanRow.class, paging.fetch(), hql, site, paging.afterNumber(Long.MAX_VALUE));
            Map<String, Integer> places = PlanQueue.places(tx, clock.instant());
            return paging.of(rows, row -> row.position, clock).map(row -> row.view(Detail.NONE, places));
        });
    }

    @GET
    @Path("plans/{plan}")
    @Operation(summary = "Show a plan: its best value and bound while it runs, and then its result")
    public PlanJob getPlan(@RestPath String plan, @QueryParam("compact") @DefaultValue("false") boolean compact) {
        return database.call(tx -> tx.find(PlanRow.class, plan)
                .orElseThrow(() -> Refusal.notFound("plan", plan))
                .view(tx, compact ? Detail.COMPACT : Detail.FULL, clock.instant()));
    }

    @POST
    @Path("plans/{plan}/stop")
    @ResponseStatus(202)
    @Operation(summary = "Stop searching, and keep the best plan so far")
    public PlanJob stopPlan(@RestPath String plan) {
        return database.call(tx -> {
            PlanRow row = locked(tx, plan);
            row.stopRequested = true;
            tx.update(row);
            return row.view(tx, Detail.NONE, clock.instant());
        });
    }

    @DELETE
    @Path("plans/{plan}")
    @Operation(summary = "Discard a plan that is not signed, stopping it if it runs")
    public void deletePlan(@RestPath String plan) {
        database.run(tx -> {
            if (locked(tx, plan).state == PlanJob.JobState.SIGNED) {
                throw Refusal.conflict("A signed plan is the record of its contracts. Terminate those instead.");
            }
            tx.execute("delete from plans where id = ?1", plan);
        });
    }

    @POST
    @Path("plans/{plan}/sign")
    @Operation(summary = "Sign a plan's contracts. They hold from the next round that opens.")
    public PlanJob signPlan(@RestPath String plan, @QueryParam("compact") @DefaultValue("false") boolean compact) {
        return writer.change(tx -> {
            tx.find(PlanRow.class, plan).ifPresent(job -> Claims.site(tx, job.site));
            PlanRow row = locked(tx, plan);
            signing.sign(tx, row, caller.id());
            return row.view(tx, compact ? Detail.COMPACT : Detail.FULL, clock.instant());
        });
    }

    private static PlanRow locked(Tx tx, String id) {
        return tx.findAndLock(PlanRow.class, id).orElseThrow(() -> Refusal.notFound("plan", id));
    }
}
