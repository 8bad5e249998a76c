package io.crewcast.gateway.events;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.WorkerEvent;
import io.crewcast.platform.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Reads worker events in each of the three HTTP forms of CloudEvents: structured, batched and binary. */
final class CloudEvents {
    static final int LONGEST_BATCH = 1000;

    /**
     * A worker's report, as a CloudEvent in the structured form.
     *
     * @param specversion the version of CloudEvents, which must be 1.0
     * @param id the sender's own id for the event. Send it again with the same id, source and data, and it takes effect
     *     once.
     * @param source the device or app that sends it, such as /my-app
     * @param type what is reported: io.crewcast.check-in.v1, io.crewcast.workload.v1, io.crewcast.offer-answer.v1,
     *     io.crewcast.completion.v1, io.crewcast.withdrawal.v1 or io.crewcast.dispute.v1
     * @param data the report that {@code type} names: a CheckIn, WorkloadReport, OfferAnswer, Completion, DropOut or
     *     Dispute
     */
    @Schema(
            name = "CloudEvent",
            requiredProperties = {"specversion", "id", "source", "type", "data"})
    record Structured(
            String specversion,
            String id,
            String source,
            String type,

            @Schema(
                    anyOf = {
                        WorkerEvent.CheckIn.class,
                        WorkerEvent.WorkloadReport.class,
                        WorkerEvent.OfferAnswer.class,
                        WorkerEvent.Completion.class,
                        WorkerEvent.DropOut.class,
                        WorkerEvent.Dispute.class
                    },
                    implementation = Object.class)
            JsonNode data) {
        Structured {
            if (!Require.present("specversion", specversion).equals("1.0")) {
                throw new InvalidInput("specversion", "is '" + specversion + "', but must be '1.0'");
            }
            Require.id("id", id);
            Require.id("source", source);
            Require.present("type", type);
            if (!Require.present("data", data).isObject()) {
                throw new InvalidInput("data", "must be an object");
            }
        }
    }

    record Parsed(String source, String id, EventType<? extends WorkerEvent> type, WorkerEvent data) {}

    private CloudEvents() {}

    static List<Parsed> read(byte[] body, Function<String, @Nullable String> header) {
        JsonNode json = Json.read(body, JsonNode.class);
        String contentType =
                requireNonNullElse(header.apply("Content-Type"), "").toLowerCase(Locale.ROOT);
        if (header.apply("ce-specversion") != null && !contentType.startsWith("application/cloudevents")) {
            ObjectNode event = Json.MAPPER.createObjectNode().set("data", json);
            Stream.of("specversion", "id", "source", "type")
                    .forEach(name -> event.put(
                            name,
                            Optional.ofNullable(header.apply("ce-" + name))
                                    .map(HeaderValues::decoded)
                                    .orElse(null)));
            return List.of(parse(event));
        }
        if (!json.isArray()) {
            return List.of(parse(json));
        }
        if (json.size() > LONGEST_BATCH) {
            throw new Refusal(
                    Problem.Kind.TOO_LARGE,
                    "The batch has " + json.size() + " events, but one holds at most " + LONGEST_BATCH + ".",
                    null);
        }
        return IntStream.range(0, json.size())
                .mapToObj(i -> under("[" + i + "]", () -> parse(json.get(i))))
                .toList();
    }

    private static Parsed parse(JsonNode json) {
        Structured event = Json.read(json, Structured.class);
        EventType<? extends WorkerEvent> type = Events.FROM_WORKERS.stream()
                .filter(known -> known.name().equals(event.type()))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "type",
                        "is '" + event.type() + "', but must be one of "
                                + Events.FROM_WORKERS.stream()
                                        .map(EventType::name)
                                        .toList()));
        return new Parsed(event.source(), event.id(), type, under("data", () -> Json.read(event.data(), type.data())));
    }

    private static <T> T under(String parent, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInput e) {
            throw e.under(parent);
        }
    }
}
