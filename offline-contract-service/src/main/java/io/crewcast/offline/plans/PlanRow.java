package io.crewcast.offline.plans;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.planning.SitePlan;
import io.crewcast.engine.solve.Progress;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RenewalNotice;
import io.crewcast.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "plans")
class PlanRow {
    /** How much of its result a view shows. */
    enum Detail {
        NONE,
        COMPACT,
        FULL
    }

    @Id
    String id;

    @Column(updatable = false)
    long position;

    String site;

    @Enumerated(EnumType.STRING)
    PlanJob.JobState state;

    String request;
    Instant createdAt;
    int attempt;

    @Nullable
    Instant leaseUntil;

    boolean stopRequested;

    @Nullable
    String progress;

    @Nullable
    String basis;

    @Nullable
    String result;

    /** {@link TaskSets}, as JSON. Null where the result has them itself. */
    @Nullable
    String taskSets;

    @Nullable
    String failure;

    @Nullable
    Instant signedAt;

    @Nullable
    String renews;

    @Nullable
    String shortage;

    @Nullable
    LocalDate firstDay;

    @Nullable
    LocalDate firstLapse;

    PlanRequest request() {
        return Tx.stored(request, PlanRequest.class);
    }

    SitePlan result() {
        SitePlan plan = Tx.stored(requireNonNull(result), SitePlan.class);
        return taskSets == null ? plan : Tx.stored(taskSets, TaskSets.class).putInto(plan);
    }

    void setResult(SitePlan plan) {
        result = Json.write(TaskSets.without(plan));
        taskSets = Json.write(TaskSets.of(plan));
    }

    /** For a renewal that has just reached this step. Any other plan is its operator's own doing, and needs no notice. */
    List<Envelope> notices(RenewalNotice.RenewalStep step, Instant now) {
        return renews == null
                ? List.of()
                : List.of(Envelope.of(
                        Events.RENEWAL,
                        site,
                        new RenewalNotice(site, id, step, request().from(), shortage),
                        now));
    }

    /** With its place in the queue at this time. */
    PlanJob view(Tx tx, Detail detail, Instant now) {
        return view(detail, state == PlanJob.JobState.QUEUED ? PlanQueue.places(tx, now) : Map.of());
    }

    PlanJob view(Detail detail, Map<String, Integer> places) {
        SitePlan plan = result == null || detail == Detail.NONE ? null : result();
        TaskSets sets = plan != null && detail == Detail.COMPACT ? TaskSets.of(plan) : null;
        return new PlanJob(
                id,
                site,
                state,
                request(),
                createdAt,
                attempt,
                progress == null ? null : Tx.stored(progress, Progress.class),
                plan == null || sets == null ? plan : TaskSets.without(plan),
                failure,
                signedAt,
                renews,
                state == PlanJob.JobState.QUEUED ? places.get(id) : null,
                sets);
    }
}
