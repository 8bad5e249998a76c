package io.crewcast.kit.messaging;

import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Takes events to a subscriber by their usual way, less Kafka. It is for a transaction that will be rolled back. */
public final class DryRun {

    private DryRun() {}

    public static void deliver(Tx tx, Subscriber subscriber, List<Envelope> events) {
        Subscription.deliver(
                tx,
                subscriber,
                OutboxRow.bundles(events).stream()
                        .flatMap(bundle -> Tx.stored(Json.write(bundle), OutboxRow.Bundle.class).events().stream())
                        .map(event -> asRead(event.toRecord(event.topic().kafkaName(), "/crewcast/dry-run")))
                        .toList());
    }

    private static ConsumerRecord<byte[], byte[]> asRead(ProducerRecord<byte[], byte[]> sent) {
        var record = new ConsumerRecord<>(sent.topic(), 0, 0, sent.key(), sent.value());
        sent.headers().forEach(record.headers()::add);
        return record;
    }
}
