package io.crewcast.gateway.push;

import static java.util.Objects.requireNonNull;

import io.crewcast.gateway.feed.BookedRound;
import io.crewcast.gateway.routing.Services;
import io.crewcast.gateway.sessions.PassOffice;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * Reminds a subscribed worker of each booking, half an hour before its check-in opens. It reads the worker's schedule at that
 * moment, so no reminder is sent for a shift that has been given up.
 */
@Singleton
class Reminders {
    private static final Duration LEAD = Duration.ofMinutes(30);
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    private static final Duration LEASE = Duration.ofMinutes(1);

    /** A notice makes us look again at once, but some changes send none. */
    private static final Duration LONGEST_REST = Duration.ofHours(1);

    private static final int LOOKS_AT_A_TIME = 20;
    private static final int ROUNDS_READ = 50;

    private final Database database;
    private final Services services;
    private final PassOffice passes;
    private final Pusher pusher;
    private final Clock clock;

    Reminders(Database database, Services services, PassOffice passes, Pusher pusher, Clock clock) {
        this.database = database;
        this.services = services;
        this.passes = passes;
        this.pusher = pusher;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops) {
        loops.start("reminders", () -> {
            List<PushStore.Look> due =
                    database.call(tx -> PushStore.takeLooks(tx, LOOKS_AT_A_TIME, clock.instant(), LEASE));
            due.forEach(this::look);
            return due.size() == LOOKS_AT_A_TIME ? Duration.ZERO : INTERVAL;
        });
    }

    private void look(PushStore.Look look) {
        Instant now = clock.instant();
        Map<Boolean, List<BookedRound>> byDue = scheduleOf(look.worker()).stream()
                .filter(round ->
                        !round.dayOff() && !round.pending() && round.startsAt().isAfter(look.remindedOf()))
                .collect(Collectors.partitioningBy(round -> !reminderTime(round).isAfter(now)));
        List<BookedRound> due = requireNonNull(byDue.get(true));
        Instant reached =
                due.isEmpty() ? look.remindedOf() : due.get(due.size() - 1).startsAt();
        Instant next = requireNonNull(byDue.get(false)).stream()
                .map(Reminders::reminderTime)
                .reduce(now.plus(LONGEST_REST), BinaryOperator.minBy(Comparator.<Instant>naturalOrder()));
        database.run(tx -> {
            if (PushStore.finishLook(tx, look, reached, next)) {
                pusher.send(
                        tx,
                        due.stream()
                                .map(round -> new PushStore.Addressed(
                                        look.worker(), look.id(), PushMessage.reminderOf(round)))
                                .toList());
            }
        });
    }

    /** After a failure, the look is taken again when its lease runs out. */
    private List<BookedRound> scheduleOf(String worker) {
        return services.list(BookedRound.ROUTE, passes.passFor(worker), BookedRound.class, ROUNDS_READ);
    }

    private static Instant reminderTime(BookedRound round) {
        return round.checkInOpensAt().minus(LEAD);
    }
}
