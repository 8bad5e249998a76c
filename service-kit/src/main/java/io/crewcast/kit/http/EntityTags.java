package io.crewcast.kit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.platform.json.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Lets a client change a document only if nobody else has since it read it, by {@code ETag} and {@code If-Match} (RFC 9110). */
@Singleton
public class EntityTags {

    private final RoutingContext exchange;

    EntityTags(RoutingContext exchange) {
        this.exchange = exchange;
    }

    /** Gives the reply this document's tag. */
    public <T extends Record> T tagged(T document) {
        exchange.response().putHeader("ETag", '"' + tagOf(document) + '"');
        return document;
    }

    /** Call it with the document claimed. With no {@code If-Match}, anything passes. */
    public void requireUnchanged(Optional<? extends Record> stored) {
        List<String> given = exchange.request().headers().getAll("If-Match");
        // A proxy that compresses a reply makes its tag weak, and the document is still the same. A shell may eat the
        // quotes.
        List<String> wanted = given.stream()
                .flatMap(header -> Stream.of(header.split(",", -1)))
                .map(tag -> tag.strip().replaceAll("^W/|\"", ""))
                .toList();
        if (!given.isEmpty()
                && stored.filter(document -> wanted.contains("*") || wanted.contains(tagOf(document)))
                        .isEmpty()) {
            throw new Refusal(
                    Problem.Kind.PRECONDITION_FAILED,
                    stored.isEmpty()
                            ? "It does not exist, or has been deleted since you read it. Nothing was saved."
                            : "It has changed since you read it, so nothing was saved. Read it again, and repeat your change.",
                    "If-Match");
        }
    }

    private static String tagOf(Record document) {
        return UUID.nameUUIDFromBytes(Json.write(document).getBytes(UTF_8)).toString();
    }
}
