package io.crewcast.kit.http;

import io.crewcast.engine.core.Require;
import io.crewcast.kit.messaging.DeadLetters;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;

/** Where the gateway has a service replay a dead letter that only that service holds. */
@Path(KeptLetterResource.PATH)
@RolesAllowed(Roles.OPERATOR)
public class KeptLetterResource {
    public static final String PATH = "/internal/dead-letters";

    private final DeadLetters letters;

    KeptLetterResource(DeadLetters letters) {
        this.letters = letters;
    }

    @POST
    @Operation(hidden = true)
    public void replay(@RestQuery String topic, @RestQuery String origin) {
        if (!letters.replayKept(Require.present("topic", topic), Require.present("origin", origin))) {
            throw Refusal.notFound("dead letter", topic + " " + origin);
        }
    }
}
