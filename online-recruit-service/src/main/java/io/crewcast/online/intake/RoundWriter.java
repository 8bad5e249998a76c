package io.crewcast.online.intake;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.ledger.Ledger;
import io.crewcast.online.notices.Notices;
import io.crewcast.online.notices.ReviewList;
import io.crewcast.online.rounds.EventCounts;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.online.rounds.TimeClaims;
import io.crewcast.online.rounds.WorkingHours;
import io.crewcast.online.waves.CallRecords;
import io.crewcast.online.waves.ProfileCopies;
import io.crewcast.online.waves.WaveQueue;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The only writer of rounds once they are open. It decides, stores, and does all that follows, in the caller's transaction. */
@Singleton
public class RoundWriter {
    private final RoundLog log;
    private final Outbox outbox;
    private final WaveQueue waves;
    private final ProfileCopies profiles;
    private final RoundMeters meters;
    private final Clock clock;

    RoundWriter(RoundLog log, Outbox outbox, WaveQueue waves, ProfileCopies profiles, RoundMeters meters, Clock clock) {
        this.log = log;
        this.outbox = outbox;
        this.waves = waves;
        this.profiles = profiles;
        this.meters = meters;
        this.clock = clock;
    }

    /** For an input whose place among the workers' events does not matter, and which so need not go through Kafka. */
    public Batch apply(Tx tx, String id, RoundInput input) {
        RoundLog.Stored round = requireNonNull(log.lock(tx, List.of(id)).get(id));
        Instant now = clock.instant();
        Batch batch = decide(tx, round, List.of(input), now);
        store(tx, List.of(new RoundLog.Change(round, batch, EventCounts.of(List.of()))), now);
        return batch;
    }

    /** Decides, and claims the time of whoever that assigns. If a claim is lost, or would break a working-time rule, it decides again, knowing so. */
    static Batch decide(Tx tx, RoundLog.Stored stored, List<RoundInput> inputs, Instant now) {
        RoundState round = stored.state();
        Set<String> lost = new HashSet<>();
        while (true) {
            Batch batch = Batch.decide(round, stored.memo(), lost, inputs, now);
            List<String> taken = new ArrayList<>(WorkingHours.barredNow(tx, round.terms(), batch.newlyAssigned()));
            taken.addAll(TimeClaims.claim(tx, round.terms(), batch.newlyAssigned()));
            if (taken.isEmpty()) {
                TimeClaims.release(tx, round.terms(), batch.released());
                return batch;
            }
            if (!lost.addAll(taken)) {
                throw new IllegalStateException("The round assigned workers whom it knows to be busy");
            }
            TimeClaims.release(tx, round.terms(), batch.newlyAssigned());
        }
    }

    /** Call it last: it may hold the ledger's lock until the commit. */
    void store(Tx tx, List<RoundLog.Change> changes, Instant now) {
        List<Batch> batches = changes.stream().map(RoundLog.Change::batch).toList();
        log.append(tx, changes, now);
        outbox.add(
                tx,
                Notices.record(
                        tx,
                        batches.stream()
                                .filter(batch -> !batch.after().terms().isShadow())
                                .toList(),
                        now));
        outbox.add(tx, ReviewList.record(tx, batches, now));
        outbox.add(tx, Outcomes.of(batches, now));
        CallRecords.add(tx, batches);
        Ledger.pay(tx, batches, now);
        tx.afterCommit(() -> {
            batches.stream().filter(RoundWriter::wantsNewWave).forEach(batch -> waves.add(batch.after()));
            batches.stream()
                    .filter(batch -> batch.after().phase() == Phase.CHECK_IN)
                    .forEach(batch -> profiles.expect(
                            batch.after().terms().site().id(),
                            batch.eventsOf(RoundEvent.CheckedIn.class)
                                    .map(RoundEvent.CheckedIn::worker)
                                    .toList()));
            meters.count(changes);
            batches.forEach(RoundJournal::log);
        });
    }

    private static boolean wantsNewWave(Batch batch) {
        return batch.after().stage().waveWanted()
                && batch.eventsOf(RoundEvent.WaveWanted.class).findAny().isPresent();
    }
}
