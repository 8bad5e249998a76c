package io.crewcast.offline.plans;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.RequestId;
import io.crewcast.kit.http.Roles;
import io.crewcast.offline.store.CatalogueWriter;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/sites/{site}/renewals")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Plans")
public class RenewalResource {
    /**
     * A request to draft a renewal now.
     *
     * @param from the renewal's first day, as a date at the site. By default it is today, or at a MANUAL site whose
     *     term ends within {@code renewDays}, the day after that.
     */
    public record RenewalRequest(@Nullable LocalDate from) {}

    private final CatalogueWriter writer;
    private final Renewals renewals;
    private final RequestId requestId;
    private final Clock clock;

    RenewalResource(CatalogueWriter writer, Renewals renewals, RequestId requestId, Clock clock) {
        this.writer = writer;
        this.renewals = renewals;
        this.requestId = requestId;
        this.clock = clock;
    }

    @POST
    @ResponseStatus(202)
    @Operation(
            summary =
                    "Draft the renewal of the site's last signed plan now, in place of any unsigned one. At a site whose renewal is AUTO, it is then signed.")
    public PlanJob requestRenewal(@RestPath String site, @Nullable RenewalRequest body) {
        LocalDate asked = JsonBodies.orEmpty(body, RenewalRequest.class).from();
        String id = requestId.get();
        return writer.change(site, tx -> {
            if (tx.find(PlanRow.class, id).isEmpty()) {
                LastPlan last = LastPlan.at(tx, CatalogueWriter.site(tx, site).id())
                        .orElseThrow(() -> Refusal.conflict(
                                "Site '" + site + "' has no signed plan to renew. Make a plan, and sign it."));
                LocalDate from = requireNonNullElse(asked, last.usualFirstDay(clock.instant()));
                if (from.isBefore(last.firstDay())) {
                    throw new InvalidInput(
                            "from",
                            "is " + from + ", before the first day of the plan to renew, which is " + last.firstDay());
                }
                last.requireNoHoleBefore(from, clock.instant());
                renewals.draft(tx, last, id, from);
            }
            return tx.find(PlanRow.class, id).orElseThrow().view(tx, PlanRow.Detail.FULL, clock.instant());
        });
    }
}
