package io.crewcast.offline.schedule;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.CancelledRounds;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.LiveRounds;
import io.crewcast.offline.store.Stirs;
import io.crewcast.platform.events.DirectionsNotice;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundOpened;
import io.crewcast.platform.events.ScheduleNotice;
import io.crewcast.platform.events.ScheduleNotice.ScheduleCause;
import io.crewcast.platform.events.TaskDirections;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells workers of whatever changes where, when or whether they work. It compares their schedules before and after, so no
 * edit needs a rule of its own. Call it with the site or the workers claimed.
 */
@Singleton
public class ScheduleNews {

    private final Outbox outbox;
    private final Clock clock;

    ScheduleNews(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    /** Runs the steps that move the site's bookings and contracts along, and then tells the crew. */
    public void ofSite(Tx tx, Site old, Site site, Runnable following) {
        Instant now = clock.instant();
        Agenda was = Agenda.at(tx, old, now).contractsAlone();
        following.run();
        if (!was.contracts().isEmpty() && !site.shadow()) {
            Agenda is = Agenda.at(tx, site, now).contractsAlone();
            tellCrew(
                    tx,
                    ScheduleChange.among(ScheduleChange.Slot::hasMoved, ScheduleCause.SITE_EDITED, was, is, now),
                    Set.of());
        }
    }

    /** For tasks of one site, as they were before they were changed or deleted. Call it before contracts lose them. */
    public void ofTasks(Tx tx, String site, List<Task> old) {
        Instant now = clock.instant();
        Agenda is = Agenda.at(tx, CatalogueWriter.site(tx, site), now);
        Map<String, Task> current = is.tasks().stream().collect(Collectors.toMap(Task::id, Function.identity()));
        Function<Task, Optional<Task>> edited = task -> Optional.ofNullable(current.get(task.id()));

        List<Task> redirected = old.stream()
                .flatMap(task ->
                        edited.apply(task).filter(later -> !later.directions().equals(task.directions())).stream())
                .toList();
        if (!redirected.isEmpty()) {
            redirect(tx, is, redirected);
        }

        List<Task> retimed = old.stream()
                .filter(task -> edited.apply(task).filter(task::hasTheRoundsOf).isEmpty())
                .toList();
        if (!retimed.isEmpty() && !is.crew().isEmpty()) {
            Map<String, Task> earlier = new HashMap<>(current);
            retimed.forEach(task -> earlier.put(task.id(), task));
            Predicate<DatedRound> differs = round -> retimed.stream()
                    .anyMatch(task -> task.in(round).isPresent()
                            != edited.apply(task)
                                    .flatMap(later -> later.in(round))
                                    .isPresent());
            tellCrew(
                    tx,
                    ScheduleChange.among(
                            slot -> slot.is().filter(differs).isPresent(),
                            ScheduleCause.TASK_EDITED,
                            is.with(List.copyOf(earlier.values())),
                            is,
                            now),
                    Set.of());
        }
    }

    /** The workers as they were are by id. Call it before their contracts are ended, so that each hears what it loses. */
    public void ofWorkers(Tx tx, Map<String, Worker> before, List<Worker> changed) {
        Instant now = clock.instant();
        Map<String, Worker> after = changed.stream()
                .filter(worker -> before.containsKey(worker.id())
                        && !Eligibility.sameDays(requireNonNull(before.get(worker.id())), worker))
                .collect(Collectors.toMap(Worker::id, Function.identity(), (earlier, later) -> later));
        for (Agenda agenda : after.isEmpty() ? List.<Agenda>of() : Agenda.of(tx, after.keySet(), now)) {
            ScheduleChange change = ScheduleChange.among(any -> true, ScheduleCause.WORKER_EDITED, agenda, agenda, now);
            send(
                    tx,
                    agenda.crew().stream()
                            .flatMap(
                                    id -> change
                                            .noticeFor(requireNonNull(before.get(id)), requireNonNull(after.get(id)))
                                            .stream()));
        }
    }

    /** Those who had checked in hear of it from the round itself. */
    public void cancel(Tx tx, Site site, Instant start, Set<String> checkedIn) {
        Agenda was = Agenda.at(tx, site, start);
        CancelledRounds.add(tx, site.id(), start);
        LiveRounds.remove(tx, site.id(), start);
        ofRound(tx, start, ScheduleCause.ROUND_CANCELLED, was, was.without(start), checkedIn);
    }

    /** It is news only if it was cancelled before, or if the schedule lacks it. */
    public void open(Tx tx, Site site, RoundOpened round) {
        Instant start = round.startsAt();
        if (Schedule.existsAt(site)) {
            LiveRounds.add(tx, round);
        }
        if (CancelledRounds.remove(tx, site.id(), start) || Schedule.lacks(site, start)) {
            Agenda is = Agenda.at(tx, site, start);
            ofRound(tx, start, ScheduleCause.ROUND_ADDED, is.without(start), is, Set.of());
        }
    }

    private void ofRound(Tx tx, Instant start, ScheduleCause cause, Agenda was, Agenda is, Set<String> told) {
        Stirs.at(tx, List.of(is.site().id()));
        DatedRound round = was.liveAt(start).orElseGet(() -> Schedule.roundAt(is.site(), start));
        if (round.endsAt().toInstant().isAfter(clock.instant())) {
            tellCrew(tx, new ScheduleChange(cause, was, is, List.of(ScheduleChange.Slot.of(round))), told);
        }
    }

    private void redirect(Tx tx, Agenda agenda, List<Task> tasks) {
        List<Envelope> notices = new ArrayList<>();
        for (String worker : agenda.crew()) {
            Set<String> own = agenda.tasksOf(worker);
            List<TaskDirections> directions =
                    Agenda.directionsTo(tasks.stream().filter(task -> own.contains(task.id())));
            if (!directions.isEmpty()) {
                var notice = new DirectionsNotice(agenda.site().id(), worker, null, directions);
                notices.add(Envelope.of(Events.DIRECTIONS, worker, notice, clock.instant()));
            }
        }
        outbox.add(tx, notices);
    }

    private void tellCrew(Tx tx, ScheduleChange change, Set<String> told) {
        if (!change.slots().isEmpty()) {
            send(
                    tx,
                    Catalogue.workers(tx, change.was().crew()).stream()
                            .filter(worker -> !told.contains(worker.id()))
                            .flatMap(worker -> change.noticeFor(worker, worker).stream()));
        }
    }

    private void send(Tx tx, Stream<ScheduleNotice> notices) {
        outbox.add(
                tx,
                notices.map(notice -> Envelope.of(Events.SCHEDULE_CHANGE, notice.worker(), notice, clock.instant()))
                        .toList());
    }
}
