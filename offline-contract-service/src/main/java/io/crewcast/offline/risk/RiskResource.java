package io.crewcast.offline.risk;

import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.contracts.Promises;
import io.crewcast.offline.contracts.WorstWeekdays;
import io.crewcast.offline.mending.Announcements;
import io.crewcast.offline.plans.LastPlan;
import io.crewcast.offline.store.CatalogueWriter;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Statistics")
public class RiskResource {
    private final Database database;
    private final Clock clock;
    private final Caller caller;

    RiskResource(Database database, Clock clock, Caller caller) {
        this.caller = caller;
        this.database = database;
        this.clock = clock;
    }

    @GET
    @Path("sites/{site}/risk")
    @Operation(
            summary =
                    "Promised against observed shortfall risk, since the site's last plan that was not a renewal; and where its renewal stands")
    public SiteRisk getSiteRisk(@RestPath String site) {
        return database.call(tx -> SiteRisk.of(
                        CatalogueWriter.site(tx, site).id(),
                        Promises.at(tx, site),
                        LastPlan.at(tx, site),
                        WorstWeekdays.at(tx, List.of(site)),
                        clock.instant())
                .warned(Announcements.warnings(tx, clock.instant())));
    }

    @GET
    @Path("risk")
    @Operation(summary = "The same for every site that has a signed plan")
    @AppliesScope
    public Page<SiteRisk> listRisks(@BeanParam Paging paging) {
        Instant now = clock.instant();
        Map<String, Announcements.Warning> warnings = database.call(tx -> Announcements.warnings(tx, now));
        return paging.of(
                        database.call(
                                tx -> SiteRisk.after(tx, caller.scope(), paging.afterText(), paging.fetch(), now)),
                        SiteRisk::site,
                        clock)
                .map(site -> site.warned(warnings));
    }
}
