package io.crewcast.online.intake;

import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.Ruling;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Inbox;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.catalogue.WorkerCopies;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundMessage;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the workers' events and the service's own commands into their rounds, in the order of each site's partition. */
@Singleton
public class RoundIntake implements Subscriber {
    private final RoundLog log;
    private final RoundWriter writer;
    private final WorkerCopies workers;
    private final Outbox outbox;
    private final Clock clock;

    RoundIntake(RoundLog log, RoundWriter writer, WorkerCopies workers, Outbox outbox, Clock clock) {
        this.workers = workers;
        this.log = log;
        this.writer = writer;
        this.outbox = outbox;
        this.clock = clock;
    }

    @Override
    public Topic topic() {
        return Topic.WORKER_EVENTS;
    }

    /** The cut-off cannot wait, and takes along every report before it. */
    @Override
    public boolean canWait(@Nullable String type) {
        return Events.CHECK_IN.name().equals(type) || Events.WORKLOAD.name().equals(type);
    }

    @Override
    public void handle(Tx tx, List<Received> events) {
        Map<String, List<Received>> byRound = events.stream()
                .collect(Collectors.groupingBy(
                        event -> event.data(RoundMessage.class).round(), LinkedHashMap::new, Collectors.toList()));
        Map<String, RoundLog.Stored> rounds = log.lock(tx, byRound.keySet());
        Admission admission = Admission.of(tx, workers, events);
        Instant now = clock.instant();

        Fates fates = new Fates();
        List<RoundLog.Change> changes = new ArrayList<>();
        byRound.forEach((id, received) -> {
            RoundLog.Stored round = rounds.get(id);
            if (round == null) {
                received.forEach(event -> fates.note(event, Ruling.rejected("There is no round '" + id + "'.")));
            } else {
                changes.add(advance(tx, round, received, admission, fates, now));
            }
        });

        Inbox.amend(tx, fates.remarkable());
        writer.store(tx, changes, now);
    }

    private RoundLog.Change advance(
            Tx tx, RoundLog.Stored round, List<Received> events, Admission admission, Fates fates, Instant now) {
        List<Received> admitted = new ArrayList<>();
        for (Received event : events) {
            admission
                    .objection(event.data(RoundMessage.class), round.state())
                    .ifPresentOrElse(
                            objection -> fates.note(event, Ruling.rejected(objection)), () -> admitted.add(event));
        }
        List<RoundInput> inputs = admitted.stream()
                .map(event -> event.data(RoundMessage.class).input())
                .toList();
        List<RoundInput> bars = Admission.bars(tx, round.state(), inputs);
        Batch batch = RoundWriter.decide(
                tx, round, Stream.concat(bars.stream(), inputs.stream()).toList(), now);
        List<Envelope> deeds = new ArrayList<>();
        for (int i = 0; i < admitted.size(); i++) {
            Ruling ruling = batch.rulings().get(bars.size() + i);
            fates.note(admitted.get(i), ruling);
            OperatorDeeds.entryFor(
                            admitted.get(i), ruling, round.state().terms().isShadow(), now)
                    .ifPresent(deeds::add);
        }
        outbox.add(tx, deeds);
        return new RoundLog.Change(
                round, batch, fates.counts(round.state().terms().id()));
    }
}
