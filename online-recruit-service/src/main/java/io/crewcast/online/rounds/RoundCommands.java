package io.crewcast.online.rounds;

import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Kafka;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundCommand;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;

/** Puts an input into its site's partition, behind every event that has been acknowledged so far. */
@Singleton
public class RoundCommands {
    private final Kafka kafka;
    private final Clock clock;

    RoundCommands(Kafka kafka, Clock clock) {
        this.kafka = kafka;
        this.clock = clock;
    }

    public void send(List<RoundCommand> commands) {
        Instant now = clock.instant();
        kafka.publish(commands.stream()
                .map(command -> Envelope.of(Events.ROUND_COMMAND, command.site(), command, now))
                .toList());
    }
}
