package io.crewcast.offline.calendar;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.week.PartOfWeek;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.catalogue.Edits;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.WORKER)
@Tag(name = "Worker")
public class ProfileResource {
    /**
     * When a worker can be booked.
     *
     * @param available the parts of the week, like MON lunch, SAT or dinner; all of it when empty
     */
    public record OwnAvailability(List<String> available) {
        public OwnAvailability {
            available = PartOfWeek.tidied("available", Require.present("available", available));
        }
    }

    private final Database database;
    private final CatalogueWriter writer;
    private final Edits edits;
    private final Caller caller;
    private final Clock clock;

    ProfileResource(Database database, CatalogueWriter writer, Edits edits, Caller caller, Clock clock) {
        this.database = database;
        this.writer = writer;
        this.edits = edits;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("me")
    @Operation(summary = "My name, my sites' time zones, when I am available, and a usual week of each of my contracts")
    public OwnProfile myProfile() {
        return database.call(tx -> OwnProfile.of(tx, Workers.named(tx, caller.id()), clock.instant()));
    }

    @PUT
    @Path("me/availability")
    @Operation(summary = "Say when I can be booked. My contracts no longer book me for the other times.")
    public OwnProfile setAvailability(@Nullable OwnAvailability body) {
        List<String> available = JsonBodies.orEmpty(body, OwnAvailability.class).available();
        return writer.change(tx -> {
            Claims.workers(tx, List.of(caller.id()));
            Worker changed = Workers.named(tx, caller.id()).withAvailable(available);
            edits.putOwn(tx, changed);
            return OwnProfile.of(tx, changed, clock.instant());
        });
    }
}
