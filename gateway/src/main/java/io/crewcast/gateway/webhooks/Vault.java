package io.crewcast.gateway.webhooks;

import io.crewcast.engine.core.InvalidInput;
import jakarta.inject.Singleton;
import java.security.Key;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jose4j.jwe.ContentEncryptionAlgorithmIdentifiers;
import org.jose4j.jwe.JsonWebEncryption;
import org.jose4j.jwe.KeyManagementAlgorithmIdentifiers;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** Encrypts secrets for the database, as compact JWE with AES-256-GCM. With no key, it leaves them as they are. */
@Singleton
public class Vault {
    static final String VARIABLE = "CREWCAST_ENCRYPTION_KEY";

    static final String LOCKED =
            "The webhook's secret was encrypted with a key that this gateway does not have. Restore " + VARIABLE
                    + ", or rotate the secret.";

    private final @Nullable Key key;

    Vault(@ConfigProperty(name = "crewcast.encryption-key") Optional<String> hex) {
        this.key = hex.map(String::strip).map(Vault::keyOf).orElse(null);
    }

    boolean hasKey() {
        return key != null;
    }

    /** The form in which a secret is stored. One that is encrypted already stays as it is. */
    public String seal(String secret) {
        if (key == null || isSealed(secret)) {
            return secret;
        }
        JsonWebEncryption sealed = new JsonWebEncryption();
        sealed.setAlgorithmHeaderValue(KeyManagementAlgorithmIdentifiers.DIRECT);
        sealed.setEncryptionMethodHeaderParameter(ContentEncryptionAlgorithmIdentifiers.AES_256_GCM);
        sealed.setKey(key);
        sealed.setPlaintext(secret);
        try {
            return sealed.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException("Every JDK has AES-GCM", e);
        }
    }

    /** Empty if it was sealed with another key. */
    public Optional<String> open(String stored) {
        if (!isSealed(stored)) {
            return Optional.of(stored);
        }
        try {
            JsonWebEncryption sealed = new JsonWebEncryption();
            sealed.setCompactSerialization(stored);
            sealed.setKey(key);
            return Optional.of(sealed.getPlaintextString());
        } catch (JoseException notOurs) {
            return Optional.empty();
        }
    }

    /** A JWE starts with a JSON object in Base64, as none of our secrets does. */
    private static boolean isSealed(String text) {
        return text.startsWith("eyJ");
    }

    /** The message must not show what was given. */
    private static Key keyOf(String hex) {
        if (!hex.matches("\\p{XDigit}{64}")) {
            throw new InvalidInput(VARIABLE, "must be 64 hexadecimal digits, as 'crewcast secrets' prints them");
        }
        return new SecretKeySpec(HexFormat.of().parseHex(hex), "AES");
    }
}
