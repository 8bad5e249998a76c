package io.crewcast.online.rounds;

import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.RequestId;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundCommand;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Rounds")
public class RoundResource {
    /**
     * A scheduled round that never opened, because Crewcast was away.
     *
     * @param startsAt when the round should have started, in UTC
     */
    public record MissedRound(String site, Instant startsAt) {}

    private final Database database;
    private final RoundLog log;
    private final RoundOpener opener;
    private final RoundCommands commands;
    private final RequestId requestId;
    private final Caller caller;
    private final Clock clock;

    RoundResource(
            Database database,
            RoundLog log,
            RoundOpener opener,
            RoundCommands commands,
            RequestId requestId,
            Caller caller,
            Clock clock) {
        this.caller = caller;
        this.database = database;
        this.log = log;
        this.opener = opener;
        this.commands = commands;
        this.requestId = requestId;
        this.clock = clock;
    }

    @POST
    @Path("sites/{site}/rounds")
    @Operation(summary = "Open a round")
    @APIResponse(
            responseCode = "201",
            description = "Opened",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = RoundView.class)))
    @APIResponse(
            responseCode = "200",
            description = "With dryRun, the round as it would be",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = RoundView.class)))
    public RestResponse<RoundView> openRound(
            @RestPath String site,
            @QueryParam("dryRun") @DefaultValue("false") boolean dryRun,
            @Nullable RoundRequest body) {
        RoundRequest request = JsonBodies.orEmpty(body, RoundRequest.class);
        if (dryRun || Boolean.TRUE.equals(request.dryRun())) {
            return RestResponse.ok(opener.preview(site, request));
        }
        String id = requestId.get();
        opener.open(id, site, request);
        return RestResponse.status(RestResponse.Status.CREATED, getRound(id));
    }

    @GET
    @Path("sites/{site}/rounds")
    @Operation(summary = "List a site's rounds, the last opened first")
    public Page<RoundSummary> listSiteRounds(@RestPath String site, @BeanParam Paging paging) {
        return page(paging, "site = ?2", site);
    }

    @GET
    @Path("sites/{site}/missed-rounds")
    @Operation(summary = "List the scheduled rounds that an outage kept from opening, the latest first")
    public Page<MissedRound> listMissedRounds(@RestPath String site, @BeanParam Paging paging) {
        List<MissedRound> missed = database.call(
                tx -> tx.rows(MissedRound.class, """
                select site, starts_at as "startsAt" from missed_rounds
                where site = ?1 and extract(epoch from starts_at) < cast(?2 as bigint) order by starts_at desc limit ?3
                """, site, paging.afterNumber(Long.MAX_VALUE), paging.fetch()));
        return paging.of(missed, round -> round.startsAt().getEpochSecond(), clock);
    }

    @GET
    @Path("rounds")
    @Operation(summary = "List the rounds of all sites, the last opened first; with live=true, only those not yet over")
    @AppliesScope
    public Page<RoundSummary> listRounds(
            @QueryParam("live") @DefaultValue("false") boolean live, @BeanParam Paging paging) {
        return page(paging, "(deadline is not null or ?2 = false)", live);
    }

    @GET
    @Path("rounds/{round}")
    @Operation(summary = "Show a round, with its waves, offers and payments")
    public RoundView getRound(@RestPath String round) {
        return database.call(tx -> {
            RoundRow row = row(tx, round);
            RoundState state = log.load(tx, new RoundLog.Head(round, row.version, row.phase))
                    .state();
            return RoundView.of(row.summary(), state, false, clock.instant());
        });
    }

    @POST
    @Path("rounds/{round}/close-check-in")
    @ResponseStatus(202)
    @Operation(summary = "Close check-in now. Every event acknowledged before this still counts.")
    public RoundSummary closeCheckIn(@RestPath String round) {
        opener.awaitCatalogue();
        return command(round, new RoundInput.CloseCheckIn(), Phase.CANCELLED);
    }

    @POST
    @Path("rounds/{round}/cancel")
    @ResponseStatus(202)
    @Operation(summary = "Cancel a round. Workers who are already assigned are paid, and are free for other rounds.")
    public RoundSummary cancelRound(@RestPath String round) {
        return command(round, new RoundInput.Cancel(), Phase.SETTLED);
    }

    private RoundSummary command(String id, RoundInput input, Phase tooLate) {
        RoundSummary round = database.call(tx -> row(tx, id)).summary();
        if (round.phase() == tooLate) {
            throw Refusal.conflict("The round is already " + tooLate + ".");
        }
        commands.send(List.of(new RoundCommand(round.site(), id, input, caller.id())));
        return round;
    }

    private Page<RoundSummary> page(Paging paging, String condition, Object value) {
        String hql = "from RoundRow where position < ?1 and " + condition
                + " and (?3 = true or site in ?4) order by position desc";
        Scope scope = caller.scope();
        List<RoundRow> rows = database.call(tx -> tx.select(
                RoundRow.class,
                paging.fetch(),
                hql,
                paging.afterNumber(Long.MAX_VALUE),
                value,
                scope.everywhere(),
                scope.sites()));
        return paging.of(rows, row -> row.position, clock).map(RoundRow::summary);
    }

    private static RoundRow row(Tx tx, String id) {
        return tx.find(RoundRow.class, id).orElseThrow(() -> Refusal.notFound("round", id));
    }
}
