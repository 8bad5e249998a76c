package io.crewcast.online.notices;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.round.NoWork;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.store.Database;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.platform.events.AssignmentNotice;
import io.crewcast.platform.events.OfferNotice;
import io.crewcast.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed(Roles.WORKER)
@Tag(name = "Worker")
public class WorkerResource {
    /**
     * A round that is not over, as a worker sees it.
     *
     * @param id the round's id
     * @param checkInClosesAt when check-in closes, in UTC
     * @param checkedIn whether the worker counts as present
     * @param contractedTask the id of the task that the worker will get on checking in; null unless it has a contract
     *     for one
     * @param pooledTasks the tasks of which it will get one at the cut-off, if it has a pooled contract here
     * @param needsPosition whether a check-in without a position is held for review
     * @param withdrawn whether the worker has withdrawn from the round
     * @param noWork why the worker, who has checked in, has no work and no offer; null otherwise
     */
    public record WorkerRound(
            String id,
            String site,
            Phase phase,
            Instant startsAt,
            Instant endsAt,
            Instant checkInClosesAt,
            boolean checkedIn,
            @Nullable String contractedTask,
            List<String> pooledTasks,
            OffsetDateTime localStartsAt,
            OffsetDateTime localEndsAt,
            boolean needsPosition,
            boolean withdrawn,
            @Nullable NoWork noWork) {}

    private record Listed(long position, String id) {}

    private record Kept(long position, JsonNode body) {}

    private final Database database;
    private final RoundLog log;
    private final Caller caller;
    private final Clock clock;

    WorkerResource(Database database, RoundLog log, Caller caller, Clock clock) {
        this.database = database;
        this.log = log;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("me/rounds")
    @Operation(summary = "The rounds that are not over, at the sites where I may work")
    public Page<WorkerRound> myRounds(@BeanParam Paging paging) {
        String me = caller.id();
        return database.call(tx -> {
            Worker worker = Workers.named(tx, me);
            Optional<List<String>> only = Eligibility.onlySites(worker);
            List<Listed> rounds = tx.rows(
                    Listed.class, """
                    select position, id from rounds
                    where wake_at is not null and not shadow and position > ?1 and (?2 or jsonb_exists(cast(?3 as jsonb), site))
                    order by position limit ?4
                    """, paging.afterNumber(0), only.isEmpty(), only.orElse(List.of()), paging.fetch());
            return paging.of(rounds, Listed::position, clock)
                    .map(round -> view(log.find(tx, round.id()).orElseThrow(), me));
        });
    }

    @GET
    @Path("me/rounds/{round}")
    @Operation(summary = "A round that I had a part in, also once it is over")
    public WorkerRound myRound(@RestPath String round) {
        String me = caller.id();
        return database.call(tx -> log.find(tx, round))
                .filter(found -> !found.terms().isShadow() && found.involves(me))
                .map(found -> view(found, me))
                .orElseThrow(() -> Refusal.notFound("round", round));
    }

    @GET
    @Path("me/offers")
    @Operation(summary = "My offers that have not ended, newest first; with all=true, the ended ones too")
    public Page<OfferNotice> myOffers(@QueryParam("all") @DefaultValue("false") boolean all, @BeanParam Paging paging) {
        return notices(OfferNotice.class, all, paging);
    }

    @GET
    @Path("me/assignments")
    @Operation(summary = "My assignments in rounds that are not over, newest first; with all=true, past ones too")
    public Page<AssignmentNotice> myAssignments(
            @QueryParam("all") @DefaultValue("false") boolean all, @BeanParam Paging paging) {
        return notices(AssignmentNotice.class, all, paging);
    }

    private <T> Page<T> notices(Class<T> type, boolean all, Paging paging) {
        List<Kept> kept = database.call(tx -> tx.rows(
                Kept.class,
                """
                select position, body from notices
                where worker = ?1 and (offer > 0) = ?2 and (live or ?3) and position < ?4 order by position desc limit ?5
                """,
                caller.id(),
                type == OfferNotice.class,
                all,
                paging.afterNumber(Long.MAX_VALUE),
                paging.fetch()));
        return paging.of(kept, Kept::position, clock).map(notice -> Json.read(notice.body(), type));
    }

    private static WorkerRound view(RoundState round, String worker) {
        RoundTerms terms = round.terms();
        Optional<Contract> contract = terms.contractOf(worker);
        return new WorkerRound(
                terms.id(),
                terms.site().id(),
                round.phase(),
                terms.startsAt(),
                terms.endsAt(),
                round.phase() == Phase.CHECK_IN
                        ? requireNonNull(round.stage().deadline())
                        : terms.timing().cutOff(),
                round.roster().present().contains(worker),
                contract.map(Contract::task).orElse(null),
                contract.map(own -> terms.goals().stream()
                                .map(RoundTerms.Goal::task)
                                .filter(own.tasks()::containsKey)
                                .toList())
                        .orElse(List.of()),
                terms.site().timeAt(terms.startsAt()),
                terms.site().timeAt(terms.endsAt()),
                terms.site().checkInRadius() != null,
                round.roster().withdrawals().containsKey(worker),
                NoWork.of(round, worker).orElse(null));
    }
}
