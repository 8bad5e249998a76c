package io.crewcast.behaviour.knowledge;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.behaviour.acceptance.Models;
import io.crewcast.behaviour.performance.TrackRecords;
import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Profile;
import io.crewcast.kit.behaviour.Behaviour;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.HashMap;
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
        AcceptanceModel model = models.of(wanted.site(), wanted.workers());
        Map<String, Integer> held = requireNonNullElse(wanted.held(), Map.of());
        Map<String, Integer> stamps = new HashMap<>();
        Map<String, Profile> news = new HashMap<>();
        model.workers().forEach((worker, profile) -> {
            Integer stamp = profile.hashCode();
            stamps.put(worker, stamp);
            if (!stamp.equals(held.get(worker))) {
                news.put(worker, profile);
            }
        });
        return new Behaviour.Reply(
                model.withWorkers(news),
                wanted.trackRecords() ? database.call(tx -> TrackRecords.of(tx, wanted.workers())) : Map.of(),
                stamps);
    }
}
