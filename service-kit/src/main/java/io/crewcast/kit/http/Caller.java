package io.crewcast.kit.http;

import io.crewcast.engine.core.Require;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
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

    /** The subject, and not the display name that a provider may add. */
    public String id() {
        return Require.id("the token's subject", token.getSubject());
    }

    /** Tells an operator from a worker who happens to have the same subject. */
    public String name() {
        return isOperator() ? "operator/" + id() : nameOfWorker(id());
    }

    public static String nameOfWorker(String worker) {
        return "worker/" + worker;
    }

    public boolean isOperator() {
        return identity.hasRole(Roles.OPERATOR);
    }

    public void requireToActFor(String worker) {
        if (!isOperator() && !id().equals(worker)) {
            throw new Refusal(
                    Problem.Kind.FORBIDDEN,
                    "This token is for worker '" + id() + "', not for '" + worker + "'.",
                    "worker");
        }
    }

    /** With no key, every token would be refused, and it is better to say so at once. */
    static void requireKeys(
            @Observes StartupEvent startup,
            @ConfigProperty(name = "mp.jwt.verify.publickey.location") Optional<String> location,
            @ConfigProperty(name = "mp.jwt.verify.publickey") Optional<String> keys) {
        if (Stream.of(location, keys).allMatch(setting -> setting.orElse("NONE").equals("NONE"))) {
            throw new ConfigurationException(
                    "Tokens cannot be checked. Set CREWCAST_OIDC_ISSUER, CREWCAST_JWKS, or CREWCAST_JWT_KEYS to the file or URL of a key set.");
        }
    }
}
