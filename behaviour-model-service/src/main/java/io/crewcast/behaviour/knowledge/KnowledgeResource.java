package io.crewcast.behaviour.knowledge;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.behaviour.acceptance.Models;
import io.crewcast.behaviour.performance.TrackRecords;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path(Behaviour.PATH)
@RolesAllowed({Roles.SERVICE, Roles.OPERATOR})
public class KnowledgeResource {
    private final Models models;
    private final Database database;

    KnowledgeResource(Models models, Database database) {
        this.models = models;
        this.database = database;
    }

    @POST
    @Operation(hidden = true)
    public Behaviour.Reply knowledge(Behaviour.@Nullable Wanted body) {
        Behaviour.Wanted wanted = JsonBodies.orEmpty(body, Behaviour.Wanted.class);
        Knowledge known = new Knowledge(
                models.of(wanted.site(), wanted.workers()),
                wanted.trackRecords() ? database.call(tx -> TrackRecords.of(tx, wanted.workers())) : Map.of());
        return Behaviour.Reply.of(known, requireNonNullElse(wanted.held(), Map.of()));
    }
}
