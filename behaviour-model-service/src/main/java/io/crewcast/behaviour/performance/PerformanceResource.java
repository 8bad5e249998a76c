package io.crewcast.behaviour.performance;

import io.crewcast.engine.core.Require;
import io.crewcast.engine.performance.TrackRecord;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Behaviour")
public class PerformanceResource {
    private final Database database;

    PerformanceResource(Database database) {
        this.database = database;
    }

    @GET
    @Path("workers/{worker}/performance")
    @Operation(summary = "A worker's reputation and performance model; a newcomer's if it has had no assignment")
    public TrackRecord getPerformance(@RestPath String worker) {
        Require.id("worker", worker);
        return database.call(tx -> TrackRecords.of(tx, List.of(worker))).getOrDefault(worker, TrackRecord.NEWCOMER);
    }
}
