package io.crewcast.online.intake;

import io.crewcast.engine.round.RoundInput;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.crewcast.online.rounds.Pulse;
import io.crewcast.online.rounds.RoundCommands;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.online.waves.WaveQueue;
import io.crewcast.platform.events.RoundCommand;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Turns the wall clock into inputs. Deadlines are rows, so they outlive a restart, and any instance may act on one.
 * A round that does not move on is reminded again, which also replaces a planner that died.
 */
@Singleton
class Deadlines {
    private static final Duration DURING_AN_OUTAGE = Duration.ofMillis(500);

    private static final Duration REMINDER = Duration.ofSeconds(5);

    private record Due(String id, String site, Instant deadline) {}

    private record Next(Instant at) {}

    private final Database database;
    private final RoundLog log;
    private final RoundCommands commands;
    private final WaveQueue waves;
    private final Pulse pulse;
    private final Clock clock;

    Deadlines(Database database, RoundLog log, RoundCommands commands, WaveQueue waves, Pulse pulse, Clock clock) {
        this.database = database;
        this.log = log;
        this.commands = commands;
        this.waves = waves;
        this.pulse = pulse;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops, Listener listener) {
        listener.wake(loops.watch("deadlines", Duration.ofMillis(20), this::wakeWhatIsDue), RoundLog.NEAR_DEADLINES);
    }

    private Duration wakeWhatIsDue() {
        Instant now = clock.instant();
        if (!pulse.isSteady()) {
            return DURING_AN_OUTAGE;
        }
        Optional<Instant> next = database
                .call(tx -> tx.rows(
                        Next.class,
                        "select wake_at as at from rounds where wake_at is not null order by wake_at limit 1"))
                .stream()
                .findFirst()
                .map(Next::at);
        if (next.isEmpty() || next.get().isAfter(now)) {
            return next.map(at -> Duration.between(now, at))
                    .filter(rest -> rest.compareTo(RoundLog.NEAR) < 0)
                    .orElse(RoundLog.NEAR);
        }
        List<Due> due = database.call(tx -> tx.rows(Due.class, """
                update rounds set wake_at = ?2
                where id in (select id from rounds where wake_at <= ?1 limit 1000 for no key update skip locked)
                returning id, site, deadline
                """, now, now.plus(REMINDER)));
        commands.send(due.stream()
                .filter(round -> !round.deadline().isAfter(now))
                .map(round -> new RoundCommand(round.site(), round.id(), new RoundInput.TimePassed(now)))
                .toList());
        due.stream()
                .filter(round -> round.deadline().isAfter(now))
                .forEach(round -> database.call(tx -> log.find(tx, round.id()))
                        .filter(state -> state.stage().waveWanted())
                        .ifPresent(waves::add));
        return Duration.ofMillis(5);
    }
}
