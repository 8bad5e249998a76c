package io.crewcast.offline.roster;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.core.internal.Days;
import io.crewcast.engine.planning.DayOutlook;
import io.crewcast.engine.roster.RosterRound;
import io.crewcast.engine.roster.SiteRoster;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.StopsOnHangUp;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.history.Estimates;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CatalogueWriter;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
public class RosterResource {
    private static final int USUAL_DAYS = 28;
    private static final int MOST_OUTLOOKS = 31;

    /**
     * The coming days on which some of a site's crew are off.
     *
     * @param days each such day, with its risks
     */
    public record DaysAtRisk(String site, List<DayOutlook> days) {}

    private final Database database;
    private final Estimates estimates;
    private final Clock clock;

    RosterResource(Database database, Estimates estimates, Clock clock) {
        this.database = database;
        this.estimates = estimates;
        this.clock = clock;
    }

    @GET
    @StopsOnHangUp
    @Path("sites/{site}/roster")
    @Tag(name = "Plans")
    @Operation(
            summary =
                    "A site's rounds between two of its dates, by default for four weeks from today, each with who is booked and each task's risk")
    public Page<RosterRound> getRoster(
            @RestPath String site,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to,
            @BeanParam Paging paging) {
        Days.requireSpan(from, to);
        Site own = database.call(tx -> CatalogueWriter.site(tx, site));
        LocalDate first = requireNonNullElse(from, own.dayAt(clock.instant()));
        Days.requireSpan(first, to);
        LocalDate last = requireNonNullElse(to, first.plusDays(USUAL_DAYS - 1L));
        int most = paging.fetch();
        Instant cursor = Instant.ofEpochMilli(paging.afterNumber(Long.MIN_VALUE));
        SiteRoster roster = roster(own, first, last);
        List<DatedRound> rounds = roster.calendar()
                .between(first, last, cursor)
                .filter(roster::hasWork)
                .limit(most)
                .toList();
        return paging.of(rounds, round -> round.startsAt().toInstant().toEpochMilli(), clock)
                .map(roster::of);
    }

    @GET
    @StopsOnHangUp
    @Path("sites/{site}/days-off")
    @Tag(name = "Statistics")
    @Operation(
            summary =
                    "The next 31 days on which some of a site's crew are off, from today or a later date, each with its risk")
    public DaysAtRisk getDaysAtRisk(@RestPath String site, @QueryParam("from") @Nullable LocalDate from) {
        Days.requireSpan(from, null);
        Site own = database.call(tx -> CatalogueWriter.site(tx, site));
        LocalDate first = requireNonNullElse(from, own.dayAt(clock.instant()));
        // Most sites have none, and are spared the estimate.
        boolean anyOff = database.call(tx -> Statistics.anyDaysOff(tx, Contracts.binding(tx, site, first), first));
        return new DaysAtRisk(
                site,
                anyOff
                        ? DayOutlook.of(roster(own, first, first.plusDays(Term.MOST_DAYS)), first, MOST_OUTLOOKS)
                        : List.of());
    }

    /** It knows the contracts of these days. */
    private SiteRoster roster(Site site, LocalDate first, LocalDate last) {
        StoredRoster stored = database.call(tx -> StoredRoster.between(tx, site, first, last, clock.instant()));
        return stored.by(estimates.of(stored.facts()));
    }
}
