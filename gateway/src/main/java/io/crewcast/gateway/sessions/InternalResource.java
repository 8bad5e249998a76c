package io.crewcast.gateway.sessions;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.tokens.Passes;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** For {@code crewcast up} and the services. No ingress leads here. */
@Path("/internal")
public class InternalResource {
    private final Database database;
    private final OperatorCodes operators;
    private final Caller caller;

    InternalResource(Database database, OperatorCodes operators, Caller caller) {
        this.database = database;
        this.operators = operators;
        this.caller = caller;
    }

    @POST
    @Path("sign-in-codes")
    @Produces(MediaType.TEXT_PLAIN)
    @RolesAllowed(Roles.OPERATOR)
    @Operation(hidden = true)
    public String holdOperatorsToken() {
        return operators.hold(caller.token()).text();
    }

    @GET
    @Path(Passes.KEYS)
    @PermitAll
    @Operation(hidden = true)
    public Map<String, List<JsonNode>> passKeys() {
        return Map.of("keys", database.call(PassKeys::all));
    }
}
