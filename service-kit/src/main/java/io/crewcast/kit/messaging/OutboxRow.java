package io.crewcast.kit.messaging;

import io.crewcast.platform.events.Topic;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An event that is committed, but not yet known to be on Kafka. */
@Entity
@Table(name = "outbox")
class OutboxRow {
    @Id
    long position;

    @Enumerated(EnumType.STRING)
    Topic topic;

    String key;
    String id;
    String type;
    Instant time;

    @Nullable
    String traceparent;

    @Nullable
    String data;

    Envelope envelope() {
        return new Envelope(topic, key, id, type, time, traceparent, data);
    }
}
