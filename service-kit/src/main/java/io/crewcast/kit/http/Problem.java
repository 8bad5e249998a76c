package io.crewcast.kit.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.crewcast.platform.json.Json;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An error reply, as RFC 9457 describes. Programs should look at {@code type}, which is stable.
 *
 * @param field the part of the request that is at fault, where one is
 * @param report what an import understood, with each of its problems by row, or what a worker is owed
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String type,
        String title,
        int status,
        String detail,
        @Nullable String field,
        @Nullable Object report) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public enum Kind {
        INVALID_INPUT(400, "The request is not valid"),
        UNAUTHENTICATED(401, "A valid token is needed"),
        FORBIDDEN(403, "This token may not do that"),
        NOT_FOUND(404, "There is no such thing"),
        METHOD_NOT_ALLOWED(405, "This route does not take that method"),
        NOT_ACCEPTABLE(406, "This route cannot answer in that format"),
        CONFLICT(409, "That does not fit the current state"),
        PRECONDITION_FAILED(412, "Someone else has changed it"),
        TOO_LARGE(413, "The request is too large"),
        UNSUPPORTED_MEDIA_TYPE(415, "This route does not take that format"),
        IDEMPOTENCY_KEY_REUSED(422, "That key was used for another request"),
        TOO_MANY_REQUESTS(429, "Too many requests"),
        INTERNAL(500, "Something went wrong on our side"),
        UNAVAILABLE(503, "Try again shortly");

        private final int status;
        private final String title;

        Kind(int status, String title) {
            this.status = status;
            this.title = title;
        }

        static Kind of(int status) {
            return Stream.of(values())
                    .filter(kind -> kind.status == status)
                    .findFirst()
                    .orElse(status < 500 ? INVALID_INPUT : INTERNAL);
        }

        public Problem problem(String detail, @Nullable String field) {
            return new Problem(
                    "urn:crewcast:problem:" + name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    title,
                    status,
                    detail,
                    field,
                    null);
        }
    }

    public Problem with(Object details) {
        return new Problem(type, title, status, detail, field, details);
    }

    public Response toResponse() {
        Response.ResponseBuilder response =
                Response.status(status).type(MEDIA_TYPE).entity(Json.write(this));
        if (status == 429 || status == 503) {
            response.header("Retry-After", 1);
        } else if (status == 401) {
            response.header("WWW-Authenticate", "Bearer");
        }
        return response.build();
    }
}
