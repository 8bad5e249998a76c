package io.crewcast.online.intake;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.Decision;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.Standing;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.online.rounds.RoundLog;
import io.crewcast.platform.events.Keys;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;

/** Counts what has been committed. A counter starts at 0 before it is needed, or an alert would miss its first increase. */
@Singleton
class RoundMeters {
    private static final Duration NEW_SITES = Duration.ofSeconds(15);

    private record SiteCounters(Counter covered, Counter uncovered, Counter paid) {}

    private final MeterRegistry meters;
    private final Counter applied;
    private final Counter late;
    private final Counter rejected;
    private final Counter solverFallbacks;
    private final Counter modelFallbacks;

    RoundMeters(MeterRegistry meters) {
        this.meters = meters;
        this.applied = meters.counter("crewcast.events", "fate", "applied");
        this.late = meters.counter("crewcast.events", "fate", "late");
        this.rejected = meters.counter("crewcast.events", "fate", "rejected");
        this.solverFallbacks = meters.counter("crewcast.wave.fallbacks", "cause", "solver");
        this.modelFallbacks = meters.counter("crewcast.wave.fallbacks", "cause", "model");
    }

    void start(@Observes StartupEvent startup, Loops loops, Database database) {
        loops.start("site meters", () -> {
            database.call(tx -> Catalogue.under(tx, Site.class, Keys.SITES)).forEach(this::of);
            return NEW_SITES;
        });
    }

    void count(List<RoundLog.Change> changes) {
        for (RoundLog.Change change : changes) {
            applied.increment((double) change.counts().applied());
            late.increment((double) change.counts().late());
            rejected.increment((double) change.counts().rejected());
            change.batch()
                    .eventsOf(RoundEvent.WaveStarted.class)
                    .forEach(started -> count(started.wave().decision()));
            if (change.batch().after().phase().isOver()
                    && !change.batch().after().terms().isShadow()) {
                countEnd(change.batch());
            }
        }
    }

    private void count(Decision decision) {
        String policy = decision.policy().name();
        meters.summary("crewcast.wave.candidates", "policy", policy).record(decision.candidates());
        Timer.builder("crewcast.wave.solve")
                .tag("policy", policy)
                .serviceLevelObjectives(LongStream.of(10, 50, 100, 250, 1000, 2500)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters)
                .record(Duration.ofMillis(decision.solveMillis()));
        solverFallbacks.increment(decision.fallback() == null ? 0 : 1);
        modelFallbacks.increment(decision.staleModel() ? 1 : 0);
    }

    /** A review may pay more after the end. */
    private void countEnd(Batch batch) {
        RoundState round = batch.after();
        SiteCounters site = of(round.terms().site());
        site.paid.increment(
                Money.sum(batch.payments().stream().map(Payment::amount)).amount());
        if (batch.ended() && round.phase() == Phase.SETTLED) {
            Standing.of(round).values().forEach(task -> (task.covered() ? site.covered : site.uncovered).increment());
        }
    }

    private SiteCounters of(Site site) {
        return new SiteCounters(
                meters.counter("crewcast.task.rounds", "site", site.id(), "covered", "true"),
                meters.counter("crewcast.task.rounds", "site", site.id(), "covered", "false"),
                meters.counter("crewcast.paid", "site", site.id(), "currency", site.currency()));
    }
}
