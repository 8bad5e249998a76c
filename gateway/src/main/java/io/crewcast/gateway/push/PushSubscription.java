package io.crewcast.gateway.push;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.gateway.sessions.Secret;
import io.crewcast.gateway.webhooks.Poster;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A browser's subscription, as its toJSON() gives it.
 *
 * @param endpoint the push service's address for that browser, in up to 2,000 characters
 * @param keys the keys to encrypt for
 */
public record PushSubscription(String endpoint, PushKeys keys) {
    /**
     * A browser's keys, in Base64 for URLs.
     *
     * @param p256dh its public key: 65 bytes, an uncompressed point of P-256
     * @param auth its secret of 16 bytes
     */
    public record PushKeys(String p256dh, String auth) {
        public PushKeys {
            decoded("p256dh", p256dh, 65);
            decoded("auth", auth, 16);
        }

        byte[] publicKey() {
            return decoded("p256dh", p256dh, 65);
        }

        byte[] secret() {
            return decoded("auth", auth, 16);
        }

        private static byte[] decoded(String field, @Nullable String text, int length) {
            String bare = Require.present(field, text).replaceAll("={1,2}$", "");
            if (!bare.matches("[\\w-]{" + (4 * length + 2) / 3 + "}")) {
                throw new InvalidInput(field, "must be " + length + " bytes, in Base64 for URLs");
            }
            return Base64.getUrlDecoder().decode(bare);
        }
    }

    public PushSubscription {
        Poster.address("endpoint", endpoint);
        Require.present("keys", keys);
    }

    String id() {
        return new Secret(endpoint).digest();
    }
}
