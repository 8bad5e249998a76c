package io.crewcast.gateway.sessions;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.kit.http.Upload;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;

/** 256 random bits, as text that fits in a URL. Only its digest is stored. */
public record Secret(String text) {
    private static final SecureRandom RANDOM = new SecureRandom();

    static Secret random(String prefix) {
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        return new Secret(prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(bits));
    }

    /** A fast hash will do, since there is no list of likely secrets to try. */
    public String digest() {
        return HexFormat.of().formatHex(Upload.newDigest().digest(text.getBytes(UTF_8)));
    }

    @Override
    public String toString() {
        return "a secret";
    }
}
