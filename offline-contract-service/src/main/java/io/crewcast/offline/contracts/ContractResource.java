package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.Keys;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Contracts")
public class ContractResource {
    private final Database database;
    private final CatalogueWriter writer;
    private final Contracts contracts;
    private final Consents consents;
    private final Caller caller;
    private final Clock clock;

    ContractResource(
            Database database,
            CatalogueWriter writer,
            Contracts contracts,
            Consents consents,
            Caller caller,
            Clock clock) {
        this.database = database;
        this.writer = writer;
        this.contracts = contracts;
        this.consents = consents;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("sites/{site}/contracts")
    @Operation(summary = "A site's contracts in force; with all=true, the lapsed and terminated ones too")
    public Page<SignedContract> listContracts(
            @RestPath String site, @QueryParam("all") @DefaultValue("false") boolean all, @BeanParam Paging paging) {
        database.run(tx -> CatalogueWriter.site(tx, site));
        return page("c.site = ?1", site, all, Scope.EVERYWHERE, paging);
    }

    @GET
    @Path("workers/{worker}/contracts")
    @Operation(summary = "A worker's contracts in force; with all=true, the lapsed and terminated ones too")
    public Page<SignedContract> listWorkerContracts(
            @RestPath String worker, @QueryParam("all") @DefaultValue("false") boolean all, @BeanParam Paging paging) {
        return page("c.worker = ?1", worker, all, caller.scope(), paging);
    }

    @GET
    @Path("me/contracts")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "My contracts in force; with all=true, the lapsed and terminated ones too")
    public Page<SignedContract> myContracts(
            @QueryParam("all") @DefaultValue("false") boolean all, @BeanParam Paging paging) {
        return page("c.worker = ?1 and c.shadow = false", caller.id(), all, Scope.EVERYWHERE, paging);
    }

    @POST
    @Path("me/contracts/{contract}/accept")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "Accept a contract that awaits my consent. It holds from the next round that opens.")
    public SignedContract acceptContract(@RestPath String contract) {
        return writer.change(tx -> consents.answer(tx, contract, caller.id(), Consent.ACCEPTED));
    }

    @POST
    @Path("me/contracts/{contract}/decline")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "Decline a contract that awaits my consent")
    public SignedContract declineContract(@RestPath String contract) {
        return writer.change(tx -> consents.answer(tx, contract, caller.id(), Consent.DECLINED));
    }

    @POST
    @Path("contracts/{contract}/terminate")
    @Operation(
            summary =
                    "End a contract. A round that is already open still honours it. Plan again to restore the task's promise.")
    public SignedContract terminateContract(@RestPath String contract) {
        return writer.change(tx -> contracts.terminate(tx, contract, caller.id()));
    }

    private Page<SignedContract> page(String condition, String value, boolean all, Scope scope, Paging paging) {
        String hql = "from ContractRow c where " + condition
                + " and ((c.terminatedAt is null and c.lapsed = false) or ?2 = true) and c.position > ?3 and (?4 = true or c.site in ?5) order by c.position";
        return database.call(tx -> {
            List<ContractRow> rows = tx.select(
                    ContractRow.class,
                    paging.fetch(),
                    hql,
                    value,
                    all,
                    paging.afterNumber(0),
                    scope.everywhere(),
                    scope.sites());
            Map<String, Optional<Site>> sites = new HashMap<>();
            return paging.of(rows, row -> row.position, clock)
                    .map(row -> sites.computeIfAbsent(row.site, id -> Catalogue.find(tx, Site.class, Keys.site(id)))
                            .map(row::viewAt)
                            .orElseGet(row::view));
        });
    }
}
