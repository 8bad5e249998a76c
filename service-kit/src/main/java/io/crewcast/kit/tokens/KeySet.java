package io.crewcast.kit.tokens;

import io.crewcast.kit.run.Outage;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.io.IOException;
import java.security.Key;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** The keys from one source. They are read again now and then, and at once when a token fits none, so they can rotate. */
final class KeySet {
    private static final Logger LOG = Logger.getLogger(KeySet.class);

    /** Forged tokens must not turn into a flood of requests to the provider. */
    private static final Duration REPRIEVE = Duration.ofSeconds(1);

    /** Gives the keys' text. */
    interface Source {
        String read() throws IOException;
    }

    private final String setting;
    private final Source source;
    private volatile List<PublicJsonWebKey> keys = List.of();
    private long triedAt = System.nanoTime() - REPRIEVE.toNanos();
    private volatile boolean used;
    private volatile boolean failing;

    private KeySet(String setting, Source source) {
        this.setting = setting;
        this.source = source;
    }

    /** For a source that may start later than we do. It is first read when a token needs it. */
    static KeySet onDemand(String setting, Source source) {
        return new KeySet(setting, source);
    }

    /** For keys that we hold ourselves. If they cannot be read, the setting is wrong, and that stops the service. */
    static KeySet local(String setting, Source source) {
        return readNow(setting, source, failure -> true);
    }

    /** A provider that is away, or behind an error page, does not stop the service, since rounds can go on without it. */
    static KeySet remote(String setting, Source source) {
        return readNow(setting, source, Provider.WrongIssuer.class::isInstance);
    }

    private static KeySet readNow(String setting, Source source, Predicate<Exception> fatal) {
        KeySet set = new KeySet(setting, source);
        set.used = true;
        try {
            set.keys = KeyFormats.read(source.read());
        } catch (IOException | IllegalArgumentException | Outage failure) {
            if (fatal.test(failure)) {
                throw new ConfigurationException(setting + " cannot be used: " + failure.getMessage());
            }
            set.report(failure);
        }
        return set;
    }

    boolean isFailing() {
        return failing;
    }

    void refreshIfUsed() {
        if (used) {
            refresh();
        }
    }

    Optional<Key> signerOf(JsonWebSignature token) {
        String named = token.getKeyIdHeaderValue();
        return keys.stream()
                .filter(key -> named == null || key.getKeyId() == null || named.equals(key.getKeyId()))
                .map(PublicJsonWebKey::getKey)
                .filter(key -> signed(key, token))
                .findFirst();
    }

    /** If the source fails, the last keys stand. */
    synchronized void refresh() {
        used = true;
        if (System.nanoTime() - triedAt < REPRIEVE.toNanos()) {
            return;
        }
        try {
            keys = KeyFormats.read(source.read());
            failing = false;
        } catch (IOException | IllegalArgumentException | Outage failure) {
            report(failure);
        }
        triedAt = System.nanoTime();
    }

    private void report(Exception failure) {
        if (!failing) {
            LOG.warnf(
                    "The keys of %s cannot be read, and will be tried again: %s (%s)",
                    setting, failure.getMessage(), failure.getCause());
        }
        failing = true;
    }

    private static boolean signed(Key key, JsonWebSignature token) {
        try {
            token.setKey(key);
            return token.verifySignature();
        } catch (JoseException ofAnotherKind) {
            return false;
        }
    }
}
