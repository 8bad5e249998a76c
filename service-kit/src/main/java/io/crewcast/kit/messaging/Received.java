package io.crewcast.kit.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundMessage;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * An event that has been read and found well formed. Sender, source and id together identify a duplicate.
 *
 * @param source the device that a worker sent it from; empty for any other event, and where it is not known
 * @param time when it was put on Kafka
 * @param data an instance of the type's record; absent for a tombstone
 * @param operator who sent a worker's event, if it was not the worker
 */
public record Received(
        String sender,
        String source,
        String id,
        EventType<?> type,
        String key,
        Instant time,
        @Nullable String traceparent,
        @Nullable Object data,
        @Nullable String operator) {

    /** An extension attribute of CloudEvents, which the gateway sets from the token. */
    public static final String OPERATOR = "ce_operator";

    /** The first release's gateway put this on every event, in place of the worker's own source. */
    private static final String GATEWAY = "/crewcast/gateway";

    public static String senderFor(String worker) {
        return "worker/" + worker;
    }

    public <T> T data(Class<T> expected) {
        return expected.cast(requireNonNull(data));
    }

    /** Throws {@link InvalidInput} if the record is not well formed. */
    public static Received from(Topic topic, ConsumerRecord<byte[], byte[]> record) {
        if (!"1.0".equals(header(record, "ce_specversion"))) {
            throw new InvalidInput("ce_specversion", "must be 1.0: records are CloudEvents in binary mode");
        }
        String id = Require.id("ce_id", header(record, "ce_id"));
        String source = Require.id("ce_source", header(record, "ce_source"));
        String name = Require.present("ce_type", header(record, "ce_type"));
        EventType<?> type = Events.find(topic, name)
                .orElseThrow(() -> new InvalidInput(
                        "ce_type", "is '" + name + "', which does not travel on " + topic.kafkaName()));
        String key = new String(Require.present("the key", record.key()), UTF_8);
        Object data = record.value() == null && topic.compacted()
                ? null
                : Json.read(Require.present("the value", record.value()), type.data());
        if (data instanceof RoundMessage message && !message.site().equals(key)) {
            throw new InvalidInput("the key", "must be the event's site, which is '" + message.site() + "'");
        }
        Instant time = Instant.ofEpochMilli(record.timestamp());
        String trace = header(record, Traces.HEADER);
        return data instanceof WorkerEvent event
                ? new Received(
                        senderFor(event.worker()),
                        source.equals(GATEWAY) ? "" : source,
                        id,
                        type,
                        key,
                        time,
                        trace,
                        data,
                        operatorOf(record))
                : new Received(senderOn(topic, source), "", id, type, key, time, trace, data, null);
    }

    private static @Nullable String operatorOf(ConsumerRecord<byte[], byte[]> record) {
        String operator = header(record, OPERATOR);
        return operator == null ? null : Require.id(OPERATOR, operator);
    }

    /**
     * The first release filed compacted records under their source, and kept no bookmark. By now such an inbox knows a
     * key's later records and not its earlier ones. Under another name it knows none, so they are all applied, in order.
     */
    private static String senderOn(Topic topic, String source) {
        return topic.compacted() ? topic.kafkaName() : source;
    }

    public static @Nullable String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
    }
}
