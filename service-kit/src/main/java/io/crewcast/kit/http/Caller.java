package io.crewcast.kit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.core.Require;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Whoever made the current request. */
@Singleton
public class Caller {
    private final SecurityIdentity identity;
    private final JsonWebToken token;

    Caller(SecurityIdentity identity, JsonWebToken token) {
        this.identity = identity;
        this.token = token;
    }

    /** The subject, or the claim that is set to stand for it. */
    public String id() {
        return Require.id("the token's subject", token.getSubject());
    }

    /** Tells an operator from a worker who happens to have the same subject. */
    public String name() {
        return isOperator() ? "operator/" + id() : isManager() ? "manager/" + id() : nameOfWorker(id());
    }

    public static String nameOfWorker(String worker) {
        return "worker/" + worker;
    }

    public boolean isOperator() {
        return identity.hasRole(Roles.OPERATOR);
    }

    /** An operator who is a manager too counts as an operator. */
    public boolean isManager() {
        return identity.hasRole(Roles.MANAGER) && !isOperator();
    }

    /** Whether it runs a site, as an operator or a manager. */
    public boolean isStaff() {
        return isOperator() || isManager();
    }

    /** Only staff have any site in theirs. */
    public Scope scope() {
        return isOperator()
                ? Scope.EVERYWHERE
                : new Scope(false, isManager() ? identity.<List<String>>getAttribute(Scope.CLAIM) : List.of());
    }

    /** Whether the caller is this worker, whatever other roles it has. */
    public boolean is(String worker) {
        return identity.hasRole(Roles.WORKER) && id().equals(worker);
    }

    /** What to send to another service in the caller's name. */
    public String token() {
        return token.getRawToken();
    }

    /**
     * The one source of all that a manager reports for others. So it can ask only after its own events, and cannot use up
     * the id of another site's.
     */
    public Optional<String> sourceFor(String worker) {
        return isManager() && !is(worker)
                ? Optional.of("/managers/" + UUID.nameUUIDFromBytes(id().getBytes(UTF_8)))
                : Optional.empty();
    }

    /** Staff may act for a worker at their own sites. */
    public void requireToActFor(String worker, String site) {
        if (!isManager() || is(worker)) {
            requireToActFor(worker);
        } else if (!scope().includes(site)) {
            throw Refusal.notFound("site", site);
        }
    }

    public void requireToActFor(String worker) {
        if (!isStaff() && !id().equals(worker)) {
            throw new Refusal(
                    Problem.Kind.FORBIDDEN,
                    "This token is for worker '" + id() + "', not for '" + worker + "'.",
                    "worker");
        }
    }
}
