package io.crewcast.gateway.sessions;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.kit.store.Tx;
import java.util.List;

/** The public keys of the gateways that are running. */
final class PassKeys {
    private PassKeys() {}

    /** Also forgets those of gateways that have been silent for an hour. */
    static void publish(Tx tx, String id, String jwk) {
        tx.execute(
                "insert into pass_keys (id, jwk) values (?1, cast(cast(?2 as text) as jsonb)) on conflict (id) do update set seen_at = now()",
                id,
                jwk);
        tx.execute("delete from pass_keys where seen_at < now() - interval '1 hour'");
    }

    static List<JsonNode> all(Tx tx) {
        return tx.documents(JsonNode.class, "select jwk as body from pass_keys");
    }
}
