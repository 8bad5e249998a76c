package io.crewcast.gateway.sessions;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.tokens.Passes;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.NumericDate;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** Signs {@link Passes}. Each gateway makes its own key as it starts, so no key that can sign is stored anywhere. */
@Singleton
@Startup
public class PassOffice {
    private static final Duration LIFE = Duration.ofMinutes(1);
    private static final Duration REPUBLISH = Duration.ofMinutes(10);

    /** A service checks each new pass's signature, so one is used for up to half its life. */
    private final Cache<List<Object>, String> recent = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterWrite(LIFE.dividedBy(2))
            .build();

    private final PublicJsonWebKey key;
    private final Clock clock;

    PassOffice(Database database, Loops loops, Clock clock) throws JoseException {
        this.clock = clock;
        this.key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
        key.setKeyId(key.calculateBase64urlEncodedThumbprint("SHA-256"));
        loops.start("pass key", () -> {
            database.run(
                    tx -> PassKeys.publish(tx, key.getKeyId(), key.toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY)));
            return REPUBLISH;
        });
    }

    public String passFor(String worker) {
        return requireNonNull(
                recent.get(List.of(worker, clock.millis() / LIFE.dividedBy(2).toMillis()), slot -> sign(worker)));
    }

    private String sign(String worker) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(Passes.ISSUER);
        claims.setSubject(worker);
        claims.setExpirationTime(
                NumericDate.fromMilliseconds(clock.instant().plus(LIFE).toEpochMilli()));
        JsonWebSignature pass = new JsonWebSignature();
        pass.setPayload(claims.toJson());
        pass.setKey(key.getPrivateKey());
        pass.setKeyIdHeaderValue(key.getKeyId());
        pass.setAlgorithmHeaderValue(AlgorithmIdentifiers.ECDSA_USING_P256_CURVE_AND_SHA256);
        try {
            return pass.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException("Every JDK can sign with P-256", e);
        }
    }
}
