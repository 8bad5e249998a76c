package io.crewcast.offline.solve;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.solve.Solution;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.StopsOnHangUp;
import io.crewcast.kit.http.Upload;
import io.crewcast.platform.json.Durations;
import io.crewcast.platform.problems.Format;
import io.crewcast.platform.problems.Problems;
import io.crewcast.platform.problems.SolveOptions;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/solve/{kind}")
@RolesAllowed(Roles.OPERATOR)
@Tag(name = "Solve")
public class SolveResource {
    private static final Duration LONGEST = Duration.ofMinutes(5);

    /** A problem takes up to about this many times its JSON's size in memory while it is solved. */
    private static final int MEMORY_PER_BYTE = 16;

    private final int most;
    private final Semaphore places;

    SolveResource(@ConfigProperty(name = "crewcast.concurrent-solves", defaultValue = "2") int most) {
        this.most = most;
        this.places = new Semaphore(most);
    }

    @POST
    @StopsOnHangUp
    @Operation(summary = "Solve a problem of kind contracts, assignment, engagement, bidding, choice or allocation")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    @APIResponse(
            responseCode = "200",
            description = "The solution; see its status",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public Solution solve(
            @RestPath String kind,
            @QueryParam("method") @Nullable String method,
            @QueryParam("timeLimit") @DefaultValue("10s") String timeLimit,
            @QueryParam("workLimit") @Nullable Long workLimit,
            @QueryParam("seed") @DefaultValue("1") long seed,
            @Nullable InputStream problem)
            throws IOException {
        Duration time = Durations.parse("timeLimit", timeLimit);
        if (time.compareTo(LONGEST) > 0) {
            throw new InvalidInput(
                    "timeLimit", "is " + timeLimit + ", but a request may take at most " + LONGEST.toMinutes() + "m");
        }
        SolveOptions options = new SolveOptions(method, time, seed, workLimit, Format.JSON, null, 1);
        try (Upload upload = Upload.of(
                        requireNonNullElse(problem, InputStream.nullInputStream()),
                        Runtime.getRuntime().maxMemory() / MEMORY_PER_BYTE / most);
                InputStream in = Files.newInputStream(upload.file())) {
            if (!places.tryAcquire()) {
                throw new Refusal(
                        Problem.Kind.TOO_MANY_REQUESTS,
                        "An instance solves at most " + most + " problems at a time.",
                        null);
            }
            try {
                return Problems.solve(kind, in, options);
            } finally {
                places.release();
            }
        }
    }
}
