package io.crewcast.behaviour.acceptance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.acceptance.internal.Refit;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Fits the crowd's model again whenever enough new answers have come, outside any transaction. */
@Singleton
class Fitter {
    private static final Logger LOG = Logger.getLogger(Fitter.class);
    private static final Duration SPACING = Duration.ofMillis(250);

    private final Database database;
    private final MeterRegistry meters;
    private final Clock clock;

    Fitter(Database database, MeterRegistry meters, Clock clock) {
        this.database = database;
        this.meters = meters;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops, Listener listener) {
        Loop loop = loops.watch("model fitter", SPACING, () -> {
            database.call(tx -> Refit.due(new AnswerTable(tx), StoredModel.latestVersion(tx)))
                    .ifPresent(this::fit);
            return Loops.SWEEP;
        });
        listener.wake(loop, "answers");
    }

    private void fit(Refit refit) {
        Population population =
                requireNonNull(meters.timer("crewcast.model.fit").record(refit::run));
        database.run(tx -> {
            // A site may have changed its currency during the fit, which would bring its old scale back.
            tx.lock(Models.SCALES);
            if (refit.isStillOf(new AnswerTable(tx))) {
                new StoredModel(refit.version(), clock.instant(), population).store(tx);
                tx.afterCommit(() -> LOG.infof(
                        "Model %d is fitted, on %d answers",
                        refit.version(), refit.window().size()));
            }
        });
    }
}
