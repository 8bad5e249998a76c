package io.crewcast.offline.history;

import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Require;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.JsonBodies;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/sites/{site}/past-rounds")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Statistics")
public class PastRoundResource {
    /**
     * An operator's ruling on a past round.
     *
     * @param startsAt when the round started, as in the list of past rounds
     * @param counted whether the site should learn from the round. Without it, Crewcast decides again.
     */
    public record RoundRuling(
            OffsetDateTime startsAt, @Nullable Boolean counted) {
        public RoundRuling {
            Require.present("startsAt", startsAt);
        }

        String inWords() {
            if (counted == null) {
                return "Left to Crewcast";
            }
            return counted ? "Counted" : "Excluded";
        }
    }

    private final Database database;
    private final CatalogueWriter writer;
    private final Statistics statistics;
    private final Audit audit;
    private final Caller caller;
    private final Clock clock;

    PastRoundResource(
            Database database, CatalogueWriter writer, Statistics statistics, Audit audit, Caller caller, Clock clock) {
        this.statistics = statistics;
        this.database = database;
        this.writer = writer;
        this.audit = audit;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Operation(
            summary =
                    "The imported and played rounds that are set aside, flagged or overruled, the latest first; with all=true, every one")
    public Page<Screening.PastRound> listPastRounds(
            @RestPath String site, @QueryParam("all") @DefaultValue("false") boolean all, @BeanParam Paging paging) {
        long before = paging.afterNumber(Long.MAX_VALUE);
        List<Screening.PastRound> rounds =
                database
                        .call(tx -> PastRounds.screening(tx, CatalogueWriter.site(tx, site), clock.instant()))
                        .rounds()
                        .stream()
                        .filter(round -> millis(round) < before
                                && (all || round.overruled() || round.doubt() != Screening.Doubt.NONE))
                        .sorted(Comparator.comparingLong(PastRoundResource::millis)
                                .reversed())
                        .limit(paging.fetch())
                        .toList();
        return paging.of(rounds, PastRoundResource::millis, clock);
    }

    @PATCH
    @Operation(summary = "Exclude a past round from learning and from the record of promises, or bring it back")
    public Screening.PastRound overrulePastRound(@RestPath String site, @Nullable RoundRuling body) {
        RoundRuling ruling = JsonBodies.orEmpty(body, RoundRuling.class);
        return writer.change(site, tx -> {
            Site known = CatalogueWriter.site(tx, site);
            OffsetDateTime start = PastRounds.finder(tx, known).meant(ruling.startsAt());
            PastRounds.overrule(tx, known, start.toInstant(), ruling.counted());
            audit.record(
                    tx,
                    caller.id(),
                    new Audit.Deed(AuditAction.PAST_ROUND_RULED, site, start.toString(), null, ruling.inWords()));
            return statistics.historyChanged(tx, known).rounds().stream()
                    .filter(round -> round.startsAt().isEqual(start))
                    .findFirst()
                    .orElseThrow(() -> Refusal.notFound("past round", ruling.startsAt()));
        });
    }

    private static long millis(Screening.PastRound round) {
        return round.startsAt().toInstant().toEpochMilli();
    }
}
