package io.crewcast.gateway.audit;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.AuditEntry;
import io.crewcast.platform.events.Topic;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Audit")
public class AuditResource {
    private final Database database;
    private final Topics topics;
    private final Clock clock;
    private final Caller caller;

    AuditResource(Database database, Topics topics, Clock clock, Caller caller) {
        this.caller = caller;
        this.database = database;
        this.topics = topics;
        this.clock = clock;
    }

    @GET
    @Path("audit")
    @Operation(
            summary =
                    "Who made each decision, adjustment, signing and cancellation, and when; newest first. With all=true, also bookings, deletions, and reports made for workers.")
    @AppliesScope
    public Page<AuditEntry> listAudit(
            @RestQuery @Nullable String site,
            @RestQuery @Nullable String worker,
            @QueryParam("all") @DefaultValue("false") boolean all,
            @BeanParam Paging paging) {
        // So that callers find what they have just done. If that takes longer, they get what there is.
        topics.catchesUp(Duration.ofSeconds(2), Topic.SITE_NOTICES);
        List<AuditTrail.Listed> entries = database.call(tx -> AuditTrail.at(
                tx,
                caller.scope(),
                requireNonNullElse(site, ""),
                requireNonNullElse(worker, ""),
                all,
                paging.afterNumber(Long.MAX_VALUE),
                paging.fetch()));
        return paging.of(entries, AuditTrail.Listed::position, clock).map(AuditTrail.Listed::entry);
    }
}
