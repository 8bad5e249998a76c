package io.crewcast.gateway.webhooks;

import io.crewcast.gateway.guard.Idempotency;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Encrypts the secrets that were stored while the installation had no key, and warns for as long as it has none. */
@Singleton
class SecretSealer {
    private static final Logger LOG = Logger.getLogger(SecretSealer.class);

    /** While a new key is rolled out, a gateway that lacks it may still store a secret. */
    private static final Duration INTERVAL = Duration.ofHours(1);

    private final Database database;
    private final Vault vault;

    SecretSealer(Database database, Vault vault) {
        this.database = database;
        this.vault = vault;
    }

    void start(@Observes StartupEvent startup, Loops loops) {
        loops.start("secret sealer", () -> {
            if (vault.hasKey()) {
                database.run(this::sealAll);
            } else {
                LOG.warnf(
                        "Webhook secrets are stored in the clear, because %s is not set. 'crewcast secrets' prints one.",
                        Vault.VARIABLE);
            }
            return INTERVAL;
        });
    }

    /** The reply that showed a secret is kept too, for a request that is tried again. */
    private void sealAll(Tx tx) {
        Webhooks.rewriteSecrets(tx, vault::seal);
        Idempotency.rewriteReplies(tx, "/v1/webhooks", Signatures.PREFIX, reply -> {
            Webhook shown = Tx.stored(reply, Webhook.class);
            return Json.write(shown.withSecret(vault::seal));
        });
    }
}
