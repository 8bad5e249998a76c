package io.crewcast.online.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.Prose;
import io.crewcast.engine.round.internal.PayPeriod;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.RequestId;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.time.Clock;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Ledger")
public class PayRunResource {
    /**
     * An operator's word that a pay run has been paid.
     *
     * @param reference the operator's own reference for the transfer, such as the bank's
     */
    public record PayOut(@Nullable String reference) {
        public PayOut {
            reference = Prose.text("reference", reference, 200);
        }
    }

    private final Database database;
    private final PayRuns runs;
    private final Outbox outbox;
    private final Caller caller;
    private final RequestId requestId;
    private final Clock clock;

    PayRunResource(Database database, PayRuns runs, Outbox outbox, Caller caller, RequestId requestId, Clock clock) {
        this.database = database;
        this.runs = runs;
        this.outbox = outbox;
        this.caller = caller;
        this.requestId = requestId;
        this.clock = clock;
    }

    @POST
    @Path("pay-runs")
    @Operation(
            summary =
                    "Close a period: take its lines that are in no run yet, and later corrections to periods that were closed before")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PayRunRequest.class)))
    @APIResponse(
            responseCode = "201",
            description = "Closed",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = PayRun.class)))
    @APIResponse(
            responseCode = "200",
            description = "With dryRun, the run as it would be",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = PayRun.class)))
    @AppliesScope
    public RestResponse<PayRun> closePayRun(
            @QueryParam("dryRun") @DefaultValue("false") boolean dryRun,
            @QueryParam("carryDebts") @DefaultValue("false") boolean carryDebts,
            @Nullable ObjectNode body) {
        ObjectNode given = JsonBodies.orEmpty(body, ObjectNode.class);
        // With a misspelt site, the run would take the lines of every site, and for good.
        Json.requireKnownFields(given, PayRunRequest.class);
        PayRunRequest request = Json.read(given, PayRunRequest.class);
        if (!caller.scope().includes(request.site())) {
            throw new Refusal(Problem.Kind.FORBIDDEN, "A manager's pay run must name one of its own sites.", "site");
        }
        PayPeriod period = new PayPeriod(request.site(), request.from(), request.to());
        boolean carry = carryDebts || Boolean.TRUE.equals(request.carryDebts());
        if (dryRun || Boolean.TRUE.equals(request.dryRun())) {
            return RestResponse.ok(database.<PayRun>call(tx -> runs.preview(tx, period, carry, caller.id())));
        }
        String id = requestId.get();
        return RestResponse.status(
                RestResponse.Status.CREATED, change(id, tx -> runs.close(tx, id, period, carry, caller.id())));
    }

    @GET
    @Path("pay-runs")
    @Operation(summary = "List pay runs, newest first, without their totals for each worker")
    @AppliesScope
    public Page<PayRun> listPayRuns(@BeanParam Paging paging) {
        Scope scope = caller.scope();
        return database.call(tx -> paging.of(
                        tx.select(
                                PayRunRow.class,
                                paging.fetch(),
                                "from PayRunRow where position < ?1 and (?2 = true or site in ?3) order by position desc",
                                paging.afterNumber(Long.MAX_VALUE),
                                scope.everywhere(),
                                scope.sites()),
                        row -> row.position,
                        clock)
                .map(row -> PayRuns.inBrief(tx, row)));
    }

    @GET
    @Path("pay-runs/{run}")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Show a pay run; with Accept: text/csv, its payout file")
    public PayRun getPayRun(@RestPath String run) {
        return database.call(tx -> PayRuns.inFull(tx, run, false));
    }

    @GET
    @Path("pay-runs/{run}")
    @Produces(Csv.TYPE)
    @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
    public StreamingOutput exportPayRun(
            @RestPath String run,
            @QueryParam("excel") @DefaultValue("false") boolean excel,
            @QueryParam("names") @DefaultValue("false") boolean names) {
        NameColumn column = NameColumn.of(database, names);
        return Csv.of(
                excel,
                column.header("worker", "amount", "currency", "pay_run"),
                requireNonNull(getPayRun(run).totals()).stream()
                        .filter(total -> !total.amount().equals(Money.ZERO))
                        .map(total -> column.row(
                                total.worker(),
                                total.worker(),
                                Coin.of(total.currency()).written(total.amount()),
                                total.currency(),
                                run)));
    }

    @POST
    @Path("pay-runs/{run}/paid")
    @Operation(summary = "Mark a pay run as paid out. Its workers then see so.")
    public PayRun markPayRunPaid(@RestPath String run, @Nullable PayOut body) {
        String reference = JsonBodies.orEmpty(body, PayOut.class).reference();
        return change(run, tx -> runs.markPaid(tx, run, reference, caller.id()));
    }

    private PayRun change(String id, Consumer<Tx> work) {
        database.run(work);
        outbox.flush();
        return getPayRun(id);
    }
}
