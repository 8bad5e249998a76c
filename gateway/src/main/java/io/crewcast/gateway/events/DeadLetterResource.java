package io.crewcast.gateway.events;

import io.crewcast.gateway.routing.Service;
import io.crewcast.gateway.routing.Services;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.KeptLetterResource;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.DeadLetter;
import io.crewcast.kit.messaging.DeadLetters;
import io.crewcast.kit.messaging.Kafka;
import io.crewcast.kit.messaging.TopicReader;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Reads the dead-letter topic itself, so there is no second copy to keep in step. */
@Path("/v1")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Events")
public class DeadLetterResource {

    private final Kafka kafka;
    private final DeadLetters own;
    private final Services services;
    private final Caller caller;
    private final Clock clock;

    DeadLetterResource(Kafka kafka, DeadLetters own, Services services, Caller caller, Clock clock) {
        this.own = own;
        this.services = services;
        this.caller = caller;
        this.kafka = kafka;
        this.clock = clock;
    }

    @GET
    @Path("dead-letters")
    @Operation(summary = "List the records that could not be processed, oldest first, each with its reason")
    public Page<DeadLetter> listDeadLetters(@BeanParam Paging paging) {
        List<DeadLetter> letters = read(paging.afterNumber(-1) + 1, paging.fetch()).stream()
                .map(DeadLetter::of)
                .toList();
        return paging.of(letters, DeadLetter::id, clock);
    }

    @POST
    @Path("dead-letters/{id}/replay")
    @ResponseStatus(202)
    @Operation(summary = "Put a record back on its topic. Replayed twice, it still takes effect once.")
    public DeadLetter replayDeadLetter(@PathParam("id") long id) {
        ConsumerRecord<byte[], byte[]> record = read(Math.max(0, id), 1).stream()
                .filter(found -> found.offset() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("dead letter", id));
        DeadLetter letter = DeadLetter.of(record);
        if (!letter.tooLarge()) {
            kafka.send(List.of(DeadLetter.original(record)));
        } else if (!replayKept(letter)) {
            throw Refusal.notFound("dead letter", id);
        }
        return letter;
    }

    private boolean replayKept(DeadLetter letter) {
        Optional<Service> keeper = Service.ofGroup(letter.consumer());
        if (keeper.isEmpty()) {
            return own.replayKept(letter.topic(), letter.origin());
        }
        String target = KeptLetterResource.PATH + "?topic=" + Keys.encode(letter.topic()) + "&origin="
                + Keys.encode(letter.origin());
        HttpResponse<String> reply = services.send(
                keeper.get(),
                services.request(keeper.get(), target)
                        .header("Authorization", "Bearer " + caller.token())
                        .POST(HttpRequest.BodyPublishers.noBody()),
                HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() >= 400) {
            throw new Refusal(Json.read(reply.body(), Problem.class));
        }
        return true;
    }

    private List<ConsumerRecord<byte[], byte[]>> read(long from, int most) {
        try (TopicReader reader = new TopicReader(kafka, Topic.DEAD_LETTERS)) {
            reader.seek(from);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            boolean more = true;
            while (more && records.size() < most) {
                more = records.addAll(reader.next());
            }
            return records.subList(0, Math.min(most, records.size()));
        }
    }
}
