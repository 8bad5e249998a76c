package io.crewcast.online.rounds;

import io.crewcast.engine.round.RoundInput;
import io.crewcast.kit.messaging.Kafka;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundCommand;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Notices outages. Each instance beats once a second while a round is live and workers can get through: the database and Kafka answer, and so
 * does the gateway, if there is one. The first beat after a gap tells every live round of it, and until then no deadline passes.
 */
@Singleton
public class Pulse {
    private static final Logger LOG = Logger.getLogger(Pulse.class);
    private static final Duration BEAT = Duration.ofSeconds(1);

    /** With no round live, nobody can lose time. */
    private static final Duration RESTING_BEAT = Duration.ofSeconds(5);

    /** With no beat failing, a shorter gap is only a busy moment. */
    private static final Duration OUTAGE = Duration.ofSeconds(10);

    private record Last(@Nullable Instant at) {}

    private record Live(String id, String site) {}

    private final Database database;
    private final Kafka kafka;
    private final RoundCommands commands;
    private final GatewayProbe gateway;
    private final Clock clock;

    /** When this instance last beat, unless it has failed to since. */
    private volatile @Nullable Instant beaten;

    private volatile boolean failed;
    private boolean anyLive;

    Pulse(Database database, Kafka kafka, RoundCommands commands, GatewayProbe gateway, Clock clock) {
        this.database = database;
        this.kafka = kafka;
        this.commands = commands;
        this.gateway = gateway;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops) {
        loops.watch("pulse", Duration.ZERO, () -> {
            Instant now = null;
            try {
                kafka.requireReachable();
                gateway.requireReachable();
                now = database.call(this::beat);
            } finally {
                beaten = now;
                failed = now == null;
            }
            return anyLive ? BEAT : RESTING_BEAT;
        });
    }

    /** Whether workers can get through, and every round has been told of any outage before this. */
    public boolean isSteady() {
        Instant last = beaten;
        return last != null && clock.instant().isBefore(last.plus(OUTAGE));
    }

    private Instant beat(Tx tx) {
        Instant last =
                tx.rows(Last.class, "select at from pulse for update").get(0).at();
        Instant now = clock.instant();
        if (last != null && now.isAfter(last.plus(failed ? BEAT.multipliedBy(2) : OUTAGE))) {
            List<Live> rounds = tx.rows(Live.class, "select id, site from rounds where wake_at is not null");
            commands.send(rounds.stream()
                    .map(round -> new RoundCommand(round.site(), round.id(), new RoundInput.Interrupted(last, now)))
                    .toList());
            LOG.infof(
                    "Workers could not get through from %s to %s. %d live rounds make up for that",
                    last, now, rounds.size());
        }
        anyLive = tx.texts(
                        "update pulse set at = ?1 returning cast(exists (select from rounds where wake_at is not null) as text)",
                        now)
                .contains("true");
        return now;
    }
}
