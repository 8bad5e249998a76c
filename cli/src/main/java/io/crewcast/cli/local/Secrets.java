package io.crewcast.cli.local;

import io.crewcast.engine.core.InvalidInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.NumericDate;
import org.jose4j.lang.JoseException;

/** An installation's signing key, encryption key and database password. It makes them itself, and only their owner can read them. */
public final class Secrets {
    private static final String FOLDER = "secrets";
    private static final String SIGNING_KEY = "signing-key.json";
    private static final String DATABASE_PASSWORD = "database-password";
    private static final String ENCRYPTION_KEY = "encryption-key";
    private static final String ISSUER_AND_AUDIENCE = "crewcast";

    private final Path folder;
    private final PublicJsonWebKey key;

    private Secrets(Path folder) throws IOException {
        this.folder = folder;
        try {
            this.key = PublicJsonWebKey.Factory.newPublicJwk(Files.readString(folder.resolve(SIGNING_KEY)));
        } catch (JoseException e) {
            throw new IOException(
                    folder.resolve(SIGNING_KEY) + " is damaged. Delete it, and 'crewcast up' makes a new key.", e);
        }
    }

    public static Secrets of(DataFolder data) throws IOException {
        Path folder = data.root().resolve(FOLDER);
        if (!Files.exists(folder.resolve(SIGNING_KEY))) {
            throw new InvalidInput(
                    "--data", "is " + data.root() + ", which holds no installation. Run 'crewcast up' first.");
        }
        return new Secrets(folder);
    }

    /** Makes whatever is missing. */
    public static Secrets ensure(DataFolder data) throws IOException {
        Path folder = data.folder(FOLDER);
        if (!Files.exists(folder.resolve(SIGNING_KEY))) {
            write(folder.resolve(SIGNING_KEY), newKey());
        }
        ensureRandom(folder.resolve(DATABASE_PASSWORD), 24);
        ensureRandom(folder.resolve(ENCRYPTION_KEY), 32);
        Secrets secrets = new Secrets(folder);
        write(secrets.publicKeys(), new JsonWebKeySet(secrets.key).toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY));
        write(secrets.serviceToken(), secrets.token("service", "online-recruit-service", Duration.ofDays(3650)));
        return secrets;
    }

    /** Lets this installation's tokens open another. */
    public void shareKeyWith(DataFolder other) throws IOException {
        write(other.folder(FOLDER).resolve(SIGNING_KEY), Files.readString(folder.resolve(SIGNING_KEY)));
    }

    public String token(String role, String subject, Duration validity) {
        return token(role, subject, List.of(), validity);
    }

    /** The sites are a manager's. */
    public String token(String role, String subject, List<String> sites, Duration validity) {
        JwtClaims claims = claims(role, subject, validity);
        if (!sites.isEmpty()) {
            claims.setStringListClaim("sites", sites);
        }
        return sign(claims);
    }

    public static JwtClaims claims(String role, String subject, Duration validity) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(ISSUER_AND_AUDIENCE);
        claims.setAudience(ISSUER_AND_AUDIENCE);
        claims.setSubject(subject);
        claims.setStringListClaim("groups", role);
        claims.setIssuedAtToNow();
        claims.setExpirationTime(
                NumericDate.fromSeconds(Instant.now().plus(validity).getEpochSecond()));
        return claims;
    }

    public String sign(JwtClaims claims) {
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(claims.toJson());
        signature.setKey(key.getPrivateKey());
        signature.setKeyIdHeaderValue(key.getKeyId());
        signature.setAlgorithmHeaderValue(AlgorithmIdentifiers.RSA_USING_SHA256);
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException("The installation's key cannot sign", e);
        }
    }

    /** For a deployment that has no identity provider. The signing key is not among them. */
    public Map<String, String> variables() throws IOException {
        return new TreeMap<>(Map.of(
                "CREWCAST_DB_PASSWORD",
                databasePassword(),
                "CREWCAST_ENCRYPTION_KEY",
                encryptionKey(),
                "CREWCAST_JWKS",
                Base64.getUrlEncoder().encodeToString(Files.readAllBytes(publicKeys())),
                "CREWCAST_SERVICE_TOKEN",
                Files.readString(serviceToken())));
    }

    public Path publicKeys() {
        return folder.resolve("jwks.json");
    }

    public Path serviceToken() {
        return folder.resolve("service-token");
    }

    public String databasePassword() throws IOException {
        return Files.readString(databasePasswordFile());
    }

    String encryptionKey() throws IOException {
        return Files.readString(folder.resolve(ENCRYPTION_KEY));
    }

    Path databasePasswordFile() {
        return folder.resolve(DATABASE_PASSWORD);
    }

    private static void ensureRandom(Path file, int bytes) throws IOException {
        if (!Files.exists(file)) {
            byte[] random = new byte[bytes];
            new SecureRandom().nextBytes(random);
            write(file, HexFormat.of().formatHex(random));
        }
    }

    private static String newKey() {
        try {
            PublicJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
            key.setKeyId(key.calculateBase64urlEncodedThumbprint("SHA-256"));
            key.setAlgorithm(AlgorithmIdentifiers.RSA_USING_SHA256);
            return key.toJson(JsonWebKey.OutputControlLevel.INCLUDE_PRIVATE);
        } catch (JoseException e) {
            throw new IllegalStateException("Every JDK can make an RSA key", e);
        }
    }

    /** For its owner alone, and whole or not at all. */
    static void write(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(
                file.getParent(),
                null,
                null,
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
