package io.crewcast.online.ledger;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.PaymentKind;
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
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.platform.events.AuditEntry.AuditAction;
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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Ledger")
public class LedgerResource {
    private static final int EXPORT_BATCH = 2000;

    /** Each batch adds up the filter's lines anew, so there are few. */
    private static final int TOTALS_BATCH = 50_000;

    private static final int LONGEST_NOTE = 500;

    /**
     * A correction to what a round paid a worker.
     *
     * @param amount what to add, in the round's currency. A negative amount takes money back.
     * @param note the reason, in up to 500 characters
     */
    public record Adjustment(String round, String task, String worker, Money amount, String note) {
        public Adjustment {
            Require.id("round", round);
            Require.id("task", task);
            Require.id("worker", worker);
            if (Require.present("amount", amount).equals(Money.ZERO)) {
                throw new InvalidInput("amount", "is 0, which adjusts nothing");
            }
            if (Require.present("note", note).isBlank() || note.length() > LONGEST_NOTE || note.indexOf(0) >= 0) {
                throw new InvalidInput("note", "must give the reason, in at most " + LONGEST_NOTE + " characters");
            }
        }
    }

    private final Database database;
    private final RoundLog log;
    private final Audit audit;
    private final Outbox outbox;
    private final Caller caller;
    private final RequestId requestId;
    private final Clock clock;

    LedgerResource(
            Database database,
            RoundLog log,
            Audit audit,
            Outbox outbox,
            Caller caller,
            RequestId requestId,
            Clock clock) {
        this.audit = audit;
        this.outbox = outbox;
        this.database = database;
        this.log = log;
        this.caller = caller;
        this.requestId = requestId;
        this.clock = clock;
    }

    @GET
    @Path("payments")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The ledger, oldest first: a page as JSON, or all of it with Accept: text/csv")
    @AppliesScope
    public Page<LedgerLine> listPayments(@BeanParam LedgerFilter filter, @BeanParam Paging paging) {
        long after = paging.afterNumber(filter.afterId);
        Scope scope = caller.scope();
        return paging.of(
                database.call(tx -> Ledger.lines(tx, scope, filter.conditions(), after, paging.fetch())),
                LedgerLine::id,
                clock);
    }

    @GET
    @Path("payments")
    @Produces(Csv.TYPE)
    @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
    @AppliesScope
    public StreamingOutput exportPayments(
            @BeanParam LedgerFilter filter,
            @QueryParam("excel") @DefaultValue("false") boolean excel,
            @QueryParam("dated") @DefaultValue("false") boolean dated,
            @QueryParam("names") @DefaultValue("false") boolean names) {
        Map<String, Object> conditions = filter.conditions();
        Scope scope = caller.scope();
        NameColumn column = NameColumn.of(database, names);
        Stream<String> lines = inBatches(
                        filter.afterId,
                        LedgerLine::id,
                        (tx, after) -> Ledger.lines(tx, scope, conditions, after, EXPORT_BATCH))
                .map(line -> column.row(
                        line.worker(),
                        cells(
                                dated,
                                line.id(),
                                line.paidAt(),
                                line.site(),
                                line.round(),
                                line.task(),
                                line.worker(),
                                line.kind(),
                                line.amount(),
                                line.currency(),
                                line.note(),
                                line.workDay(),
                                line.payRun())));
        return Csv.of(
                excel,
                column.header(cells(
                        dated,
                        "id",
                        "paid_at",
                        "site",
                        "round",
                        "task",
                        "worker",
                        "kind",
                        "amount",
                        "currency",
                        "note",
                        "work_day",
                        "pay_run")),
                lines);
    }

    /** Programs rely on the file's columns, so the last two come only when asked for. */
    private static @Nullable Object[] cells(boolean dated, @Nullable Object... cells) {
        return dated ? cells : Arrays.copyOf(cells, cells.length - 2);
    }

    @GET
    @Path("payments/totals")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary =
                    "The ledger's totals and hours, by worker and currency: a page as JSON, or all with Accept: text/csv")
    @AppliesScope
    public Page<LedgerTotal> listPaymentTotals(@BeanParam LedgerFilter filter, @BeanParam Paging paging) {
        Scope scope = caller.scope();
        return paging.of(
                database.call(tx -> Ledger.totals(
                        tx, scope, filter.conditions(), filter.afterId, paging.afterText(), paging.fetch())),
                LedgerTotal::place,
                clock);
    }

    @GET
    @Path("payments/totals")
    @Produces(Csv.TYPE)
    @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
    @AppliesScope
    public StreamingOutput exportPaymentTotals(
            @BeanParam LedgerFilter filter,
            @QueryParam("excel") @DefaultValue("false") boolean excel,
            @QueryParam("names") @DefaultValue("false") boolean names) {
        Map<String, Object> conditions = filter.conditions();
        Scope scope = caller.scope();
        NameColumn column = NameColumn.of(database, names);
        return Csv.of(
                excel,
                column.header("worker", "amount", "currency", "hours", "rounds", "lines"),
                inBatches(
                                "",
                                LedgerTotal::place,
                                (tx, after) ->
                                        Ledger.totals(tx, scope, conditions, filter.afterId, after, TOTALS_BATCH))
                        .map(total -> column.row(
                                total.worker(),
                                total.worker(),
                                Coin.of(total.currency()).written(total.amount()),
                                total.currency(),
                                total.hours(),
                                total.rounds(),
                                total.lines())));
    }

    @POST
    @Path("payments/adjustments")
    @ResponseStatus(201)
    @Operation(summary = "Correct a payment with a further line")
    @AppliesScope
    public LedgerLine adjustPayment(@Nullable Adjustment body) {
        Adjustment adjustment = JsonBodies.orEmpty(body, Adjustment.class);
        String id = requestId.get();
        LedgerLine line = database.call(tx -> {
            // Two tries of one request may arrive together.
            tx.lock("adjustment/" + id);
            if (Ledger.madeBy(tx, id).isEmpty()) {
                adjust(tx, id, adjustment);
            }
            return Ledger.madeBy(tx, id).orElseThrow();
        });
        outbox.flush();
        return line;
    }

    private void adjust(Tx tx, String id, Adjustment adjustment) {
        RoundState round = log.find(tx, adjustment.round())
                .filter(found -> caller.scope().includes(found.terms().site().id()))
                .orElseThrow(() -> Refusal.notFound("round", adjustment.round()));
        Site site = round.terms().site();
        if (round.terms().isShadow()) {
            throw Refusal.conflict("That is a shadow round, which pays nobody.");
        }
        if (round.terms().goals().stream().noneMatch(goal -> goal.task().equals(adjustment.task()))) {
            throw new InvalidInput("task", "is '" + adjustment.task() + "', which is not a task of that round");
        }
        if (!Coin.at(site).pays(adjustment.amount())) {
            throw new InvalidInput(
                    "amount", "is " + adjustment.amount() + ", but that round pays whole " + site.currency());
        }
        if (!round.roster().present().contains(adjustment.worker())
                && Catalogue.workers(tx, List.of(adjustment.worker())).stream().noneMatch(caller.scope()::sees)) {
            throw Refusal.notFound("worker", adjustment.worker());
        }
        Payment payment =
                new Payment(PaymentKind.ADJUSTMENT, adjustment.task(), adjustment.worker(), adjustment.amount());
        Ledger.adjust(tx, round.terms(), payment, adjustment.note(), id, clock.instant());
        audit.record(
                tx,
                caller.id(),
                new Audit.Deed(
                        AuditAction.PAYMENT_ADJUSTED,
                        site.id(),
                        adjustment.round(),
                        adjustment.worker(),
                        adjustment.amount() + " " + site.currency() + ": " + adjustment.note()));
    }

    /** The first batch is fetched before the reply starts, so that an outage is still a 503. */
    private <T, P> Stream<T> inBatches(P start, Function<T, P> place, BiFunction<Tx, P, List<T>> after) {
        Function<P, List<T>> fetch = reached -> database.call(tx -> after.apply(tx, reached));
        return Stream.iterate(
                        fetch.apply(start),
                        batch -> !batch.isEmpty(),
                        batch -> fetch.apply(place.apply(batch.get(batch.size() - 1))))
                .flatMap(List::stream);
    }
}
