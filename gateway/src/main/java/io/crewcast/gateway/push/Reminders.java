package io.crewcast.gateway.push;

import io.crewcast.gateway.feed.BookedRound;
import io.crewcast.gateway.routing.Services;
import io.crewcast.gateway.sessions.PassOffice;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/**
 * Reminds a subscribed worker of each booking, half an hour before its check-in opens. It reads the worker's schedule at that
 * moment, so no reminder is sent for a shift that has been given up.
 */
@Singleton
class Reminders {
    private static final Logger LOG = Logger.getLogger(Reminders.class);
    private static final Duration LEAD = Duration.ofMinutes(30);
    private static final Duration SPACING = Duration.ofSeconds(5);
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

    void start(@Observes StartupEvent startup, Loops loops, Listener listener) {
        Loop loop = loops.watch("reminders", SPACING, () -> {
            List<PushStore.Look> due =
                    database.call(tx -> PushStore.takeLooks(tx, LOOKS_AT_A_TIME, clock.instant(), LEASE));
            due.forEach(this::lookOrPass);
            return due.size() == LOOKS_AT_A_TIME ? Duration.ZERO : Loops.SWEEP;
        });
        listener.wake(loop, "push_subscriptions");
    }

    /** One worker's trouble must not cost the others their reminders. Its look is taken again when the lease runs out. */
    private void lookOrPass(PushStore.Look look) {
        try {
            look(look);
        } catch (Refusal refusal) {
            LOG.warnf("The schedule of worker %s was not read for a reminder: %s", look.worker(), refusal.getMessage());
        }
    }

    private void look(PushStore.Look look) {
        Instant now = clock.instant();
        List<BookedRound> booked =
                services.list(BookedRound.ROUTE, passes.passFor(look.worker()), BookedRound.class, ROUNDS_READ).stream()
                        .filter(round -> !round.dayOff() && !round.pending())
                        .toList();
        List<BookedRound> due = booked.stream()
                .filter(round -> !reminderTime(round).isAfter(now))
                .toList();
        Instant next = Stream.concat(
                        booked.stream().map(Reminders::reminderTime).filter(now::isBefore),
                        Stream.of(now.plus(LONGEST_REST)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        List<PushStore.Addressed> messages = due.stream()
                .filter(round -> !look.reminded().contains(round.booking()))
                .map(round -> new PushStore.Addressed(look.worker(), look.id(), PushMessage.reminderOf(round)))
                .toList();
        database.run(tx -> {
            if (PushStore.finishLook(
                    tx, look, due.stream().map(BookedRound::booking).toList(), next)) {
                pusher.send(tx, messages);
            }
        });
    }

    private static Instant reminderTime(BookedRound round) {
        return round.checkInOpensAt().minus(LEAD);
    }
}
