package io.crewcast.gateway.push;

import com.interaso.webpush.VapidKeys;
import com.interaso.webpush.WebPush;
import io.crewcast.gateway.sessions.PublicAddress;
import io.crewcast.gateway.webhooks.Vault;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The key by which push services know this installation. It is made when it is first needed, and kept encrypted. */
@Singleton
class PushIdentity {
    /** Push services want a way to reach the sender, which is the public address where one is set. */
    private static final String NO_CONTACT = "mailto:operator@crewcast.invalid";

    private volatile @Nullable WebPush known;

    private final Database database;
    private final Vault vault;
    private final PublicAddress address;

    PushIdentity(Database database, Vault vault, PublicAddress address) {
        this.database = database;
        this.vault = vault;
        this.address = address;
    }

    WebPush get() {
        WebPush push = known;
        if (push == null) {
            String[] halves = database.call(this::findOrMake).split(" ", -1);
            push = new WebPush(
                    address.setting().filter(url -> url.startsWith("https://")).orElse(NO_CONTACT),
                    VapidKeys.create(halves[0], halves[1]));
            known = push;
        }
        return push;
    }

    /** If the encryption key has changed, this makes a new one, and each page subscribes again when it is next opened. */
    private String findOrMake(Tx tx) {
        return PushStore.keys(tx).stream()
                .flatMap(stored -> vault.open(stored).stream())
                .findFirst()
                .orElseGet(() -> {
                    VapidKeys keys = VapidKeys.generate();
                    String both = keys.getX509PublicKey() + " " + keys.getPkcs8PrivateKey();
                    PushStore.addKey(tx, vault.seal(both));
                    return both;
                });
    }
}
