package io.crewcast.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Topic;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Events of one transaction that are committed, but not yet known to be on Kafka. They share a row, because a row for
 * each of a wave's hundreds of notices would hold the offers up.
 */
@Entity
@Table(name = "outbox")
class OutboxRow {
    private static final int BUNDLE_BYTES = 1 << 18;
    private static final int BYTES_BESIDE_THE_DATA = 256;

    @Id
    long position;

    Instant time;

    /** A {@link Bundle}, as JSON. */
    String bundle;

    record Bundle(List<Envelope> events) {
        int roughBytes() {
            return events.stream()
                    .mapToInt(event -> BYTES_BESIDE_THE_DATA
                            + requireNonNullElse(event.data(), "").length())
                    .sum();
        }
    }

    static List<Bundle> bundles(List<Envelope> events) {
        List<Bundle> bundles = new ArrayList<>();
        int from = 0;
        long bytes = 0;
        for (int next = 1; next <= events.size(); next++) {
            bytes += checkedSize(events.get(next - 1));
            if (bytes >= BUNDLE_BYTES || next == events.size()) {
                bundles.add(new Bundle(events.subList(from, next)));
                from = next;
                bytes = 0;
            }
        }
        return bundles;
    }

    private static int checkedSize(Envelope event) {
        int bytes =
                event.key().length() + (event.data() == null ? 0 : event.data().getBytes(UTF_8).length);
        // Kafka would refuse it for ever, and everything behind it would wait.
        if (bytes > Topic.LARGEST_RECORD_BYTES - 4096) {
            throw new InvalidInput(
                    event.key(),
                    "is larger than the " + (Topic.LARGEST_RECORD_BYTES >> 20) + " MB that a record may hold");
        }
        return bytes;
    }

    List<Envelope> events() {
        return Tx.stored(bundle, Bundle.class).events();
    }
}
