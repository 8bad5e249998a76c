package io.crewcast.online.ledger;

import io.crewcast.engine.core.Money;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.store.Database;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Ledger")
public class EarningsResource {
    /**
     * A worker's sums in each currency, and a page of the lines, oldest first.
     *
     * @param totals the sum of all the worker's lines in the ledger, by currency
     * @param items a page of the worker's lines, oldest first
     * @param owed the part of the totals that is not paid out yet, by currency
     * @param paidOut the part of the totals that is in pay runs which are marked as paid, by currency
     * @param carried the part of what is owed that a pay run left out as a debt, and which will lower the next payout,
     *     by currency. Its lines are marked.
     * @param pending what is not in the ledger yet, by currency: work in a round that is not over, or under review
     * @param payable what payouts would still send, by currency. It is more than is owed where a debt lies in another
     *     run, or at another site.
     */
    public record Earnings(
            Map<String, Money> totals,
            List<LedgerLine> items,
            @Nullable String next,
            Instant serverTime,
            Map<String, Money> owed,
            Map<String, Money> paidOut,
            Map<String, Money> carried,
            Map<String, Money> pending,
            Map<String, Money> payable) {}

    private final Database database;
    private final Caller caller;
    private final Clock clock;

    EarningsResource(Database database, Caller caller, Clock clock) {
        this.database = database;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("me/earnings")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "What I have earned, and how much of it is owed and paid out")
    public Earnings myEarnings(@BeanParam Paging paging) {
        return earnings(caller.id(), Scope.EVERYWHERE, paging);
    }

    @GET
    @Path("workers/{worker}/earnings")
    @Operation(summary = "What a worker has earned, and how much of it is owed and paid out")
    public Earnings workerEarnings(@RestPath String worker, @BeanParam Paging paging) {
        return earnings(worker, caller.scope(), paging);
    }

    private Earnings earnings(String worker, Scope scope, Paging paging) {
        return database.call(tx -> {
            // In the order in which money moves, so that a round which settles meanwhile is never missed by the sums.
            Map<String, Money> pending = Ledger.pendingFor(tx, scope, worker);
            Page<LedgerLine> page = paging.of(
                    Ledger.lines(tx, scope, Map.of("worker =", worker), paging.afterNumber(0), paging.fetch()),
                    LedgerLine::id,
                    clock);
            List<Ledger.Balance> sums = Ledger.balancesOf(tx, scope, worker);
            return new Earnings(
                    byCurrency(sums, Ledger.Balance::earned),
                    page.items(),
                    page.next(),
                    page.serverTime(),
                    byCurrency(sums, sum -> sum.earned() - sum.paid()),
                    byCurrency(sums, Ledger.Balance::paid),
                    byCurrency(sums.stream().filter(sum -> sum.carried() != 0).toList(), Ledger.Balance::carried),
                    pending,
                    Ledger.payableTo(tx, scope, worker));
        });
    }

    private static Map<String, Money> byCurrency(List<Ledger.Balance> sums, ToLongFunction<Ledger.Balance> cents) {
        return Amount.byCurrency(
                sums.stream().map(sum -> new Amount(new Money(cents.applyAsLong(sum)), sum.currency())));
    }
}
