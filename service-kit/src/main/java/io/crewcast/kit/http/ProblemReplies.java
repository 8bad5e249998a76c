package io.crewcast.kit.http;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.http.Problem.Kind;
import io.crewcast.kit.run.Outage;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Turns every failure into a problem reply. */
class ProblemReplies {
    private static final Logger LOG = Logger.getLogger(ProblemReplies.class);

    @ServerExceptionMapper({AuthenticationFailedException.class, UnauthorizedException.class})
    Response unauthenticated(RuntimeException failure) {
        String detail = failure instanceof AuthenticationFailedException
                ? requireNonNullElse(failure.getMessage(), "The token is refused.")
                : "Send a token in the header 'Authorization: Bearer TOKEN'.";
        return Kind.UNAUTHENTICATED.problem(detail, null).toResponse();
    }

    @ServerExceptionMapper(ForbiddenException.class)
    Response forbidden(RoutingContext exchange) {
        Set<String> roles = exchange.user() instanceof QuarkusHttpUser user
                ? new TreeSet<>(user.getSecurityIdentity().getRoles())
                : Set.of();
        String held = roles.isEmpty()
                ? "It has none where CREWCAST_JWT_ROLES_CLAIM looks."
                : "It has " + String.join(", ", roles) + ".";
        return Kind.FORBIDDEN
                .problem("The token lacks the role that this route needs. " + held, null)
                .toResponse();
    }

    @ServerExceptionMapper
    Response other(Exception failure) {
        return problemFor(failure).toResponse();
    }

    /** PostgreSQL cannot hold a NUL, so no id has one. */
    @ServerRequestFilter
    void refuseNul(HttpServerRequest request) {
        if (request.uri().contains("%00")) {
            throw new InvalidInput("the URL", "holds a NUL character");
        }
    }

    private static Problem problemFor(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.problem();
        } else if (failure instanceof InvalidInput invalid) {
            return Kind.INVALID_INPUT.problem(String.valueOf(invalid.getMessage()), invalid.field());
        } else if (failure instanceof Outage) {
            LOG.warnf("%s (%s)", failure.getMessage(), failure.getCause());
            return Kind.UNAVAILABLE.problem(failure.getMessage() + ". It is safe to send the request again.", null);
        } else if (failure instanceof CancellationException) {
            return Kind.UNAVAILABLE.problem("The request was given up. It is safe to send it again.", null);
        } else if (failure instanceof WebApplicationException web) {
            if (web.getCause() instanceof InvalidInput || web.getCause() instanceof Refusal) {
                return problemFor(web.getCause());
            }
            return Kind.of(web.getResponse().getStatus())
                    .problem("See /q/openapi for the routes and what each takes.", null);
        }
        LOG.error("A request failed", failure);
        return Kind.INTERNAL.problem("The service's log has the cause.", null);
    }
}
