package io.crewcast.online.reviews;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.internal.Prose;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.Ruling;
import io.crewcast.kit.http.AppliesScope;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.intake.RoundWriter;
import io.crewcast.online.notices.ReviewList;
import io.crewcast.platform.events.ReviewNotice;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Reviews")
public class ReviewResource {
    /**
     * An operator's decision on a review.
     *
     * @param note the reason, which the worker sees. A rejection needs one.
     * @param reverse whether to approve a review that was rejected
     */
    public record ReviewDecision(
            @Nullable String note, @Nullable Boolean reverse) {
        public ReviewDecision {
            note = Prose.note("note", note);
        }
    }

    private final Database database;
    private final RoundWriter writer;
    private final Outbox outbox;
    private final Caller caller;
    private final Clock clock;

    ReviewResource(Database database, RoundWriter writer, Outbox outbox, Caller caller, Clock clock) {
        this.database = database;
        this.writer = writer;
        this.outbox = outbox;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("reviews")
    @Operation(summary = "The open reviews, oldest first; with all=true, the decided ones too, newest first")
    @AppliesScope
    public Page<ReviewNotice> listReviews(
            @RestQuery @Nullable String site,
            @RestQuery @Nullable String round,
            @QueryParam("all") @DefaultValue("false") boolean all,
            @BeanParam Paging paging) {
        String atSite = requireNonNullElse(site, "");
        String inRound = requireNonNullElse(round, "");
        return page(
                paging,
                tx -> all
                        ? ReviewList.all(
                                tx, caller.scope(), atSite, inRound, paging.afterNumber(Long.MAX_VALUE), paging.fetch())
                        : ReviewList.open(tx, caller.scope(), atSite, inRound, paging.afterNumber(0), paging.fetch()));
    }

    @GET
    @Path("reviews/{review}")
    @Operation(summary = "Show a review")
    public ReviewNotice getReview(@RestPath String review) {
        return database.call(tx -> find(tx, review)).body();
    }

    @POST
    @Path("reviews/{review}/approve")
    @Operation(summary = "Approve a review. It pays the agreed price once, however often this is sent.")
    public ReviewNotice approveReview(@RestPath String review, @Nullable ReviewDecision body) {
        return decide(review, true, JsonBodies.orEmpty(body, ReviewDecision.class));
    }

    @POST
    @Path("reviews/{review}/reject")
    @Operation(summary = "Reject a review. The note must give the reason, which the worker sees.")
    public ReviewNotice rejectReview(@RestPath String review, @Nullable ReviewDecision body) {
        ReviewDecision decision = JsonBodies.orEmpty(body, ReviewDecision.class);
        if (decision.note() == null) {
            throw new InvalidInput("note", "must give the reason for a rejection, which the worker will see");
        }
        return decide(review, false, decision);
    }

    @GET
    @Path("me/reviews")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "My reviews, newest first, each with its decision and the reason")
    public Page<ReviewNotice> myReviews(@BeanParam Paging paging) {
        return page(paging, tx -> ReviewList.of(tx, caller.id(), paging.afterNumber(Long.MAX_VALUE), paging.fetch()));
    }

    private ReviewNotice decide(String id, boolean approve, ReviewDecision decision) {
        ReviewNotice decided = database.call(tx -> {
            ReviewList.Listed review = find(tx, id);
            Ruling ruling = writer.apply(
                            tx,
                            review.round(),
                            new RoundInput.DecideReview(
                                    review.number(),
                                    approve,
                                    caller.id(),
                                    decision.note(),
                                    Boolean.TRUE.equals(decision.reverse())))
                    .rulings()
                    .get(0);
            if (ruling.fate() != Ruling.Fate.APPLIED) {
                throw Refusal.conflict(requireNonNull(ruling.reason()));
            }
            return find(tx, id).body();
        });
        outbox.flush();
        return decided;
    }

    private Page<ReviewNotice> page(Paging paging, Function<Tx, List<ReviewList.Listed>> query) {
        return paging.of(database.call(query), ReviewList.Listed::position, clock)
                .map(ReviewList.Listed::body);
    }

    private static ReviewList.Listed find(Tx tx, String id) {
        return ReviewList.find(tx, id).orElseThrow(() -> Refusal.notFound("review", id));
    }
}
