package io.crewcast.gateway.sessions;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.gateway.sessions.Credentials.CredentialKind;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.store.Database;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.jwt.auth.principal.DefaultJWTCallerPrincipal;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jwt.JwtClaims;

/** Turns a session's token into its worker, with a pass as the token to send on. Any other token is left to the JWT's verifier. */
@Singleton
public class SessionVerifier implements IdentityProvider<TokenAuthenticationRequest> {
    private static final String SESSION = "session";

    /** A session that is ended at another gateway still works here for so long. */
    private final Cache<String, SecurityIdentity> known = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterWrite(Duration.ofSeconds(1))
            .build();

    private final Database database;
    private final PassOffice passes;
    private final Clock clock;

    SessionVerifier(Database database, PassOffice passes, Clock clock) {
        this.database = database;
        this.passes = passes;
        this.clock = clock;
    }

    /** The digest of the session by which someone is signed in. Empty for a JWT. */
    public static Optional<String> sessionOf(SecurityIdentity identity) {
        return Optional.ofNullable(identity.getAttribute(SESSION));
    }

    @Override
    public Class<TokenAuthenticationRequest> getRequestType() {
        return TokenAuthenticationRequest.class;
    }

    @Override
    public int priority() {
        return IdentityProvider.super.priority() + 1;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            TokenAuthenticationRequest request, AuthenticationRequestContext context) {
        Secret token = new Secret(request.getToken().getToken());
        if (!token.text().startsWith(CredentialKind.SESSION.prefix)) {
            return Uni.createFrom().nullItem();
        }
        SecurityIdentity identity = known.getIfPresent(token.digest());
        return identity != null ? Uni.createFrom().item(identity) : context.runBlocking(() -> verify(token));
    }

    void forgetAll() {
        known.invalidateAll();
    }

    private SecurityIdentity verify(Secret token) {
        String worker = database.call(tx -> Credentials.use(tx, CredentialKind.SESSION, token, clock.instant()))
                .orElseThrow(
                        () -> new AuthenticationFailedException("This session has ended. Ask for a new invitation."));
        JwtClaims claims = new JwtClaims();
        claims.setSubject(worker);
        // A pass is signed only when a service is called. An event goes straight to Kafka, and needs none.
        JsonWebToken principal = new DefaultJWTCallerPrincipal(claims) {
            @Override
            public String getRawToken() {
                return passes.passFor(worker);
            }
        };
        SecurityIdentity identity = QuarkusSecurityIdentity.builder()
                .setPrincipal(principal)
                .addRole(Roles.WORKER)
                .addAttribute(SESSION, token.digest())
                .build();
        known.put(token.digest(), identity);
        return identity;
    }
}
