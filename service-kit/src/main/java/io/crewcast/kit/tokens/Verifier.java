package io.crewcast.kit.tokens;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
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
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.jwt.Claims;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.NumericDate;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumer;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.lang.UnresolvableKeyException;
import org.jspecify.annotations.Nullable;

/** Turns a bearer token into an identity. Checking a signature costs more than most requests, so the result is kept a while. */
@Singleton
class Verifier implements IdentityProvider<TokenAuthenticationRequest> {
    private static final int CLOCK_SKEW_SECONDS = 30;
    private static final String USUAL_ROLES = "groups";

    /** Only those with a public key, so that no token can pass by naming a weaker one. */
    private static final String[] ALGORITHMS = {
        "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"
    };

    private static final JwtConsumer READER = new JwtConsumerBuilder()
            .setSkipAllValidators()
            .setDisableRequireSignature()
            .setSkipSignatureVerification()
            .build();

    private record Verified(SecurityIdentity identity, Instant until) {}

    private final Cache<String, Verified> verified = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofSeconds(30))
            .build();
    private final Trust trust;
    private final ListClaim roleClaim;
    private final ListClaim sitesClaim;
    private final String subjectClaim;
    private final Clock clock;

    Verifier(
            Trust trust,
            Clock clock,
            @ConfigProperty(name = "crewcast.jwt.roles-claim", defaultValue = USUAL_ROLES) String roleClaim,
            @ConfigProperty(name = "crewcast.jwt.sites-claim", defaultValue = Scope.CLAIM) String sitesClaim,
            @ConfigProperty(name = "crewcast.jwt.subject-claim") String subjectClaim) {
        this.trust = trust;
        this.roleClaim = new ListClaim(roleClaim, USUAL_ROLES);
        this.sitesClaim = new ListClaim(sitesClaim, Scope.CLAIM);
        this.subjectClaim = subjectClaim;
        this.clock = clock;
    }

    @Override
    public Class<TokenAuthenticationRequest> getRequestType() {
        return TokenAuthenticationRequest.class;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            TokenAuthenticationRequest request, AuthenticationRequestContext context) {
        String token = request.getToken().getToken();
        Verified known = verified.getIfPresent(token);
        if (known != null && clock.instant().isBefore(known.until)) {
            return Uni.createFrom().item(known.identity);
        }
        return context.runBlocking(() -> {
            Verified fresh = verify(token);
            verified.put(token, fresh);
            return fresh.identity;
        });
    }

    private Verified verify(String token) {
        try {
            JwtClaims claims = READER.processToClaims(token);
            String issuer = claims.getIssuer();
            new JwtConsumerBuilder()
                    .setJwsAlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, ALGORITHMS)
                    .setVerificationKeyResolver((signature, nesting) -> trust.signerOf(signature, issuer))
                    .setRelaxVerificationKeyValidation()
                    .setEvaluationTime(NumericDate.fromMilliseconds(clock.millis()))
                    .setRequireExpirationTime()
                    .setAllowedClockSkewInSeconds(CLOCK_SKEW_SECONDS)
                    .setSkipDefaultAudienceValidation()
                    .build()
                    .process(token);
            if (!trust.isForUs(claims)) {
                throw refusal(
                        "Its audience is " + claims.getAudience() + ", which CREWCAST_JWT_AUDIENCE does not name.");
            }
            return new Verified(
                    identity(token, claims),
                    Instant.ofEpochSecond(claims.getExpirationTime().getValue()));
        } catch (InvalidJwtException e) {
            throw refusal(
                    e.hasExpired()
                            ? "It has expired."
                            : e.getCause() instanceof UnresolvableKeyException unsigned
                                    ? unsigned.getMessage()
                                    : "It is not a signed JWT, has no expiry, or is not valid yet.");
        } catch (MalformedClaimException e) {
            throw refusal("One of its claims has the wrong type.");
        }
    }

    private SecurityIdentity identity(String token, JwtClaims claims) throws MalformedClaimException {
        Set<String> roles =
                Passes.ISSUER.equals(claims.getIssuer()) ? Set.of(Roles.WORKER) : roleClaim.in(claims.getClaimsMap());
        List<String> sites =
                sitesClaim.in(claims.getClaimsMap()).stream().sorted().toList();
        if (claims.hasClaim(subjectClaim)) {
            claims.setSubject(claims.getClaimValueAsString(subjectClaim));
        }
        claims.setClaim(Claims.raw_token.name(), token);
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new DefaultJWTCallerPrincipal(claims))
                .addRoles(roles)
                .addAttribute(Scope.CLAIM, sites)
                .build();
    }

    private static AuthenticationFailedException refusal(@Nullable String reason) {
        return new AuthenticationFailedException("The token is refused. " + reason);
    }
}
