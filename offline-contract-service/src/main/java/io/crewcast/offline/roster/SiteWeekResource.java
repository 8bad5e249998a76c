package io.crewcast.offline.roster;

import static java.util.Objects.requireNonNullElse;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Names;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.internal.Days;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.WeekOutline;
import io.crewcast.engine.roster.WorkerInWeek;
import io.crewcast.engine.week.WeeklyShift;
import io.crewcast.kit.http.Page;
import io.crewcast.kit.http.Paging;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.StopsOnHangUp;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.contracts.Engagements;
import io.crewcast.offline.history.Estimates;
import io.crewcast.offline.history.PastRounds;
import io.crewcast.offline.history.Statistics;
import io.crewcast.offline.store.CatalogueWriter;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A site's week by shift and by worker. */
@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Plans")
public class SiteWeekResource {
    private final Database database;
    private final Estimates estimates;
    private final Clock clock;

    SiteWeekResource(Database database, Estimates estimates, Clock clock) {
        this.database = database;
        this.estimates = estimates;
        this.clock = clock;
    }

    @GET
    @StopsOnHangUp
    @Path("sites/{site}/usual-week")
    @Operation(summary = "A site's shifts and what each needs in a usual week, with what its history suggests for both")
    public WeekOutline getUsualWeek(@RestPath String site) {
        Instant now = clock.instant();
        return database.call(tx -> {
            Site own = CatalogueWriter.site(tx, site);
            return WeekOutline.of(own, Catalogue.tasksAt(tx, site), PastRounds.screening(tx, own, now), own.dayAt(now));
        });
    }

    @GET
    @StopsOnHangUp
    @Path("sites/{site}/workers")
    @Operation(
            summary =
                    "A site's workers in one week, each with its hours, its limit, and the shifts that it is available for")
    public Page<WorkerInWeek> listSiteWorkers(
            @RestPath String site,
            @QueryParam("week") @Nullable LocalDate week,
            @QueryParam("search") @Nullable String search,
            @QueryParam("worker") @Nullable String worker,
            @BeanParam Paging paging) {
        Days.requireUsual("week", week);
        Instant now = clock.instant();
        Site own = database.call(tx -> CatalogueWriter.site(tx, site));
        LocalDate monday = requireNonNullElse(week, own.dayAt(now)).with(DayOfWeek.MONDAY);
        SiteFacts facts = database.call(tx -> Statistics.outline(tx, own, monday, List.of(), now));
        Predicate<String> matches = Names.matching(requireNonNullElse(search, ""));
        String after = paging.afterText();
        List<Worker> found = facts.workers().stream()
                .filter(each -> each.id().compareTo(after) > 0 && !Eligibility.hasLeft(each, monday))
                .filter(each -> worker == null || each.id().equals(worker))
                .filter(each -> matches.test(each.id() + " " + requireNonNullElse(each.name(), "")))
                .limit(paging.fetch())
                .toList();
        Diaries diaries = new Diaries(
                own,
                Schedule.existsAt(own)
                        ? SiteCalendar.scheduled(own)
                        : estimates.of(facts).calendar(),
                database.call(tx -> Engagements.around(
                        tx, own, found.stream().map(Worker::id).toList(), monday)),
                facts.tasks(),
                monday,
                monday.plusDays(6));
        List<WeeklyShift> shifts = WeekOutline.weeklyShifts(own, own.dayAt(now));
        return paging.of(found, Worker::id, clock).map(each -> WorkerInWeek.of(each, own, monday, diaries, shifts));
    }
}
