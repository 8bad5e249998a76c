package io.crewcast.online.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.PaymentKind;
import io.crewcast.engine.round.RoundState;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.RequestId;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.platform.tables.CsvExport;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Ledger")
public class LedgerResource {
    private static final int EXPORT_BATCH = 2000;
    private static final int LONGEST_NOTE = 500;

    /** A correction to what a round paid a worker. A negative amount takes money back. */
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

    /** A worker's total in each currency, and a page of the lines, oldest first. */
    public record Earnings(
            Map<String, Money> totals,
            List<LedgerLine> items,
            @Nullable String next,
            Instant serverTime) {}

    /** Which lines to list. */
    public static class Filter {
        @QueryParam("site")
        @Nullable
        String site;

        @QueryParam("round")
        @Nullable
        String round;

        @QueryParam("worker")
        @Nullable
        String worker;

        @QueryParam("afterId")
        long afterId;

        Map<String, String> columns() {
            Map<String, String> columns = new TreeMap<>();
            columns.compute("site", (name, none) -> site);
            columns.compute("round", (name, none) -> round);
            columns.compute("worker", (name, none) -> worker);
            return columns;
        }
    }

    private record Total(String currency, long cents) {}

    private final Database database;
    private final RoundLog log;
    private final Caller caller;
    private final RequestId requestId;
    private final Clock clock;

    LedgerResource(Database database, RoundLog log, Caller caller, RequestId requestId, Clock clock) {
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
    public Page<LedgerLine> listPayments(@BeanParam Filter filter, @BeanParam Paging paging) {
        long after = paging.afterNumber(filter.afterId);
        return paging.of(
                database.call(tx -> Ledger.lines(tx, filter.columns(), after, paging.fetch())), LedgerLine::id, clock);
    }

    @GET
    @Path("payments")
    @Produces("text/csv;charset=UTF-8;qs=0.5")
    @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
    public StreamingOutput exportPayments(@BeanParam Filter filter) {
        Map<String, String> columns = filter.columns();
        // Fetched before the reply starts, so that an outage is still a 503.
        List<LedgerLine> first = batchAfter(columns, filter.afterId);
        return out -> {
            Writer csv = new OutputStreamWriter(out, UTF_8);
            csv.write(CsvExport.line(
                    "id", "paid_at", "site", "round", "task", "worker", "kind", "amount", "currency", "note"));
            for (List<LedgerLine> lines = first;
                    !lines.isEmpty();
                    lines = batchAfter(columns, lines.get(lines.size() - 1).id())) {
                for (LedgerLine line : lines) {
                    csv.write(CsvExport.line(
                            line.id(),
                            line.paidAt(),
                            line.site(),
                            line.round(),
                            line.task(),
                            line.worker(),
                            line.kind(),
                            line.amount(),
                            line.currency(),
                            line.note()));
                }
            }
            csv.flush();
        };
    }

    @POST
    @Path("payments/adjustments")
    @ResponseStatus(201)
    @Operation(summary = "Correct a payment with a further line")
    public LedgerLine adjustPayment(@Nullable Adjustment body) {
        Adjustment adjustment = JsonBodies.orEmpty(body, Adjustment.class);
        return database.call(tx -> {
            RoundState round =
                    log.find(tx, adjustment.round()).orElseThrow(() -> Refusal.notFound("round", adjustment.round()));
            if (round.terms().goals().stream().noneMatch(goal -> goal.task().equals(adjustment.task()))) {
                throw new InvalidInput("task", "is '" + adjustment.task() + "', which is not a task of that round");
            }
            if (!Coin.at(round.terms().site()).pays(adjustment.amount())) {
                throw new InvalidInput(
                        "amount",
                        "is " + adjustment.amount() + ", but that round pays whole "
                                + round.terms().site().currency());
            }
            if (!round.roster().present().contains(adjustment.worker())
                    && Catalogue.workers(tx, List.of(adjustment.worker())).isEmpty()) {
                throw Refusal.notFound("worker", adjustment.worker());
            }
            Payment payment =
                    new Payment(PaymentKind.ADJUSTMENT, adjustment.task(), adjustment.worker(), adjustment.amount());
            return Ledger.adjust(tx, round.terms(), payment, adjustment.note(), requestId.get(), clock.instant());
        });
    }

    @GET
    @Path("me/earnings")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "What I have been paid")
    public Earnings myEarnings(@BeanParam Paging paging) {
        return earnings(caller.id(), paging);
    }

    @GET
    @Path("workers/{worker}/earnings")
    @Operation(summary = "What a worker has been paid")
    public Earnings workerEarnings(@RestPath String worker, @BeanParam Paging paging) {
        return earnings(worker, paging);
    }

    private Earnings earnings(String worker, Paging paging) {
        return database.call(tx -> {
            Map<String, Money> totals = new TreeMap<>();
            tx.rows(
                            Total.class,
                            "select currency, sum(cents) as cents from payments where worker = ?1 group by currency",
                            worker)
                    .forEach(total -> totals.put(total.currency(), new Money(total.cents())));
            Page<LedgerLine> page = paging.of(
                    Ledger.lines(tx, Map.of("worker", worker), paging.afterNumber(0), paging.fetch()),
                    LedgerLine::id,
                    clock);
            return new Earnings(totals, page.items(), page.next(), page.serverTime());
        });
    }

    private List<LedgerLine> batchAfter(Map<String, String> columns, long id) {
        return database.call(tx -> Ledger.lines(tx, columns, id, EXPORT_BATCH));
    }
}
