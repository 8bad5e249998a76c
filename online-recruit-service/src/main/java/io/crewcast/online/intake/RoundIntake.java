package io.crewcast.online.intake;

import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Ruling;
import io.crewcast.kit.messaging.Inbox;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.ledger.Ledger;
import io.crewcast.online.notices.Notices;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.online.rounds.TimeClaims;
import io.crewcast.online.waves.WaveQueue;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.RoundMessage;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The only writer of rounds once they are open. */
@Singleton
class RoundIntake implements Subscriber {
    private final RoundLog log;
    private final Outbox outbox;
    private final WaveQueue waves;
    private final RoundMeters meters;
    private final Clock clock;

    RoundIntake(RoundLog log, Outbox outbox, WaveQueue waves, RoundMeters meters, Clock clock) {
        this.log = log;
        this.outbox = outbox;
        this.waves = waves;
        this.meters = meters;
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
        Admission admission = Admission.of(tx, events);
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

        List<Batch> batches = changes.stream().map(RoundLog.Change::batch).toList();
        log.append(tx, changes, now);
        Inbox.amend(tx, fates.notApplied());
        outbox.add(tx, Notices.record(tx, batches, now));
        outbox.add(tx, Outcomes.of(batches, now));
        Ledger.pay(tx, batches, now);
        tx.afterCommit(() -> {
            batches.stream().filter(RoundIntake::wantsNewWave).forEach(batch -> waves.add(batch.after()));
            meters.count(changes);
            batches.forEach(RoundJournal::log);
        });
    }

    private static RoundLog.Change advance(
            Tx tx, RoundLog.Stored round, List<Received> events, Admission admission, Fates fates, Instant now) {
        List<Received> admitted = new ArrayList<>();
        for (Received event : events) {
            admission
                    .objection(event.data(RoundMessage.class), round.state().terms())
                    .ifPresentOrElse(
                            objection -> fates.note(event, Ruling.rejected(objection)), () -> admitted.add(event));
        }
        List<RoundInput> inputs = admitted.stream()
                .map(event -> event.data(RoundMessage.class).input())
                .toList();
        List<RoundInput> bars = Admission.bars(tx, round.state(), inputs);
        Batch batch = decide(
                tx, round.state(), Stream.concat(bars.stream(), inputs.stream()).toList(), now);
        for (int i = 0; i < admitted.size(); i++) {
            fates.note(admitted.get(i), batch.rulings().get(bars.size() + i));
        }
        if (batch.ended() && batch.after().phase() == Phase.CANCELLED) {
            TimeClaims.release(
                    tx,
                    round.state().terms(),
                    batch.after().roster().assignments().keySet());
        }
        return new RoundLog.Change(
                round, batch, fates.counts(round.state().terms().id()));
    }

    /** Decides, and claims the time of whoever that assigns. If a claim is lost, it decides again, knowing so. */
    private static Batch decide(Tx tx, RoundState round, List<RoundInput> inputs, Instant now) {
        Set<String> lost = new HashSet<>();
        while (true) {
            Batch batch = Batch.decide(round, lost, inputs, now);
            List<String> taken = TimeClaims.claim(tx, round.terms(), batch.newlyAssigned());
            if (taken.isEmpty()) {
                return batch;
            }
            if (!lost.addAll(taken)) {
                throw new IllegalStateException("The round assigned workers whom it knows to be busy");
            }
            TimeClaims.release(tx, round.terms(), batch.newlyAssigned());
        }
    }

    private static boolean wantsNewWave(Batch batch) {
        return batch.after().stage().waveWanted()
                && batch.eventsOf(RoundEvent.WaveWanted.class).findAny().isPresent();
    }
}
