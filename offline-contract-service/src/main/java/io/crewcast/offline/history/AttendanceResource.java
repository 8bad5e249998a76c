package io.crewcast.offline.history;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.attendance.Workloads;
import io.crewcast.engine.catalogue.Presence;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.price.Workload;
import io.crewcast.kit.http.Caller;
import io.crewcast.kit.http.Roles;
import io.crewcast.kit.http.Scope;
import io.crewcast.kit.http.Workers;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.contracts.Contracts;
import io.crewcast.offline.contracts.SignedContract;
import io.crewcast.platform.events.Keys;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@RolesAllowed({Roles.OPERATOR, Roles.MANAGER})
@Tag(name = "Statistics")
public class AttendanceResource {
    private static final int MOST_SITES = 10;
    private static final int MOST_OUTLIERS = 100;

    /**
     * One worker's attendance at one site.
     *
     * @param rounds how many past rounds count for the worker
     * @param attended how many of those rounds the worker came to
     * @param rate the chance of coming that plans use, from 0 to 1. It is an estimate, and not simply attended over
     *     rounds.
     * @param meanWorkload the worker's usual workload; null if it is not known
     * @param weeklyRates the chance of coming for each weekday and hour that the site's rhythm tells apart, under names
     *     like FRI 18:00
     */
    public record AttendanceRecord(
            String site,
            String worker,
            int rounds,
            int attended,
            double rate,
            @Nullable Double meanWorkload,
            Map<String, Double> weeklyRates) {}

    /**
     * What a site's history says about attendance.
     *
     * @param attendance what the estimate of attendance rests on
     * @param workers each worker's attendance
     * @param workloadOutliers the latest workload reports that lie far above the site's others, and move nobody else's
     *     price
     */
    public record SiteStatistics(
            String site,
            Attendance.Grounds attendance,
            List<AttendanceRecord> workers,
            List<Presence> workloadOutliers) {}

    /**
     * One worker's attendance.
     *
     * @param sites the record at each of the ten sites where the worker came most
     */
    public record WorkerAttendance(String worker, List<AttendanceRecord> sites) {}

    /**
     * What is recorded of the calling worker's attendance.
     *
     * @param sites the record at each site, for up to ten
     */
    public record MyAttendance(List<OwnAttendance> sites) {}

    private final Database database;
    private final Caller caller;
    private final Clock clock;

    AttendanceResource(Database database, Caller caller, Clock clock) {
        this.database = database;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("sites/{site}/statistics")
    @Operation(summary = "Each worker's attendance at a site, from imported history and settled rounds")
    public SiteStatistics getSiteStatistics(@RestPath String site) {
        SiteFacts facts = database.call(tx -> Statistics.facts(tx, site, clock.instant()));
        Attendance attendance = facts.attendance();
        Workloads workloads = facts.workloads();
        List<AttendanceRecord> records = new ArrayList<>();
        attendance.workers().forEach((worker, habit) -> {
            Workload usual = workloads.byWorker().get(worker);
            records.add(new AttendanceRecord(
                    site,
                    worker,
                    habit.rounds(),
                    habit.attended(),
                    habit.rate(),
                    usual == null ? null : usual.expected(),
                    attendance.weeklyRhythm().named(habit.bySlot())));
        });
        List<Presence> outliers = workloads.outliers();
        return new SiteStatistics(
                site,
                attendance.grounds(),
                records,
                outliers.subList(Math.max(0, outliers.size() - MOST_OUTLIERS), outliers.size()));
    }

    @GET
    @Path("workers/{worker}/attendance")
    @Operation(summary = "A worker's attendance at the ten sites where it came most")
    public WorkerAttendance getWorkerAttendance(@RestPath String worker) {
        Scope scope = caller.scope();
        List<Site> sites = database.call(tx -> {
            Workers.named(tx, worker);
            List<String> ids = tx.texts(
                    "select site from history where worker = ?1 and " + Scope.condition(3)
                            + " group by site order by count(*) desc limit ?2",
                    worker,
                    MOST_SITES,
                    scope);
            return Catalogue.findAll(
                    tx, Site.class, ids.stream().map(Keys::site).toList());
        });
        return new WorkerAttendance(
                worker,
                sites.stream()
                        .flatMap(site -> getSiteStatistics(site.id()).workers().stream())
                        .filter(record -> record.worker().equals(worker))
                        .toList());
    }

    @GET
    @Path("me/attendance")
    @RolesAllowed(Roles.WORKER)
    @Tag(name = "Worker")
    @Operation(summary = "What is recorded about my attendance, in plain words and round by round, at up to ten sites")
    public MyAttendance myAttendance() {
        return database.call(tx -> {
            Worker me = Workers.named(tx, caller.id());
            List<String> seenAt = tx.texts(
                    "select site from history where worker = ?1 group by site order by max(round_start) desc", me.id());
            Stream<String> expectedAt = Stream.concat(
                    Contracts.heldBy(tx, me.id()).stream()
                            .filter(contract -> !contract.shadow())
                            .filter(SignedContract::inForce)
                            .map(SignedContract::site),
                    Eligibility.onlySites(me).stream().flatMap(List::stream));
            List<String> keys = Stream.concat(seenAt.stream(), expectedAt)
                    .distinct()
                    .limit(MOST_SITES)
                    .map(Keys::site)
                    .toList();
            return new MyAttendance(Catalogue.findAll(tx, Site.class, keys).stream()
                    .filter(site -> !site.shadow())
                    .map(site -> OwnAttendance.of(tx, site, me, clock.instant()))
                    .toList());
        });
    }
}
