package io.crewcast.offline.imports;

import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.json.internal.StableJson;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;

/**
 * Passes past offers to the behaviour service. A row has no key, and two equal rows are two offers, so a row's id is
 * its content and how often that has come before in the file. A repeated import then adds nothing.
 */
final class ImportedOffers {
    private record Identified(UUID id, String worker) {}

    private final Map<UUID, Integer> occurrences = new HashMap<>();
    private final Tx tx;
    private final Outbox outbox;
    private final Clock clock;

    ImportedOffers(Tx tx, Outbox outbox, Clock clock) {
        this.tx = tx;
        this.outbox = outbox;
        this.clock = clock;
    }

    int add(List<PastOffer> offers, UnaryOperator<PastOffer> placing) {
        Map<Identified, PastOffer> identified = new LinkedHashMap<>();
        for (PastOffer offer : offers) {
            UUID content = UUID.nameUUIDFromBytes(StableJson.of(offer));
            int occurrence = occurrences.merge(content, 1, Integer::sum);
            identified.put(
                    new Identified(
                            new UUID(content.getMostSignificantBits(), content.getLeastSignificantBits() + occurrence),
                            offer.worker()),
                    offer);
        }
        Set<String> fresh = Set.copyOf(tx.texts("""
                insert into imported_offers select * from json_to_recordset(cast(?1 as json)) as o(id uuid, worker text)
                on conflict do nothing returning cast(id as text)
                """, identified.keySet()));
        Instant now = clock.instant();
        outbox.add(
                tx,
                identified.entrySet().stream()
                        .filter(offer -> fresh.contains(offer.getKey().id().toString()))
                        .map(offer -> Envelope.of(
                                Events.OFFER_OUTCOME, offer.getValue().worker(), placing.apply(offer.getValue()), now))
                        .toList());
        return fresh.size();
    }
}
