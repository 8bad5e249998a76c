package io.crewcast.behaviour.acceptance;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.acceptance.Population;
import io.crewcast.engine.catalogue.PastOffer;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Fits the crowd's model again whenever enough new answers have come, outside any transaction. */
@Singleton
class Fitter {
    private static final Duration INTERVAL = Duration.ofMillis(250);

    private final Database database;
    private final MeterRegistry meters;
    private final Clock clock;

    Fitter(Database database, MeterRegistry meters, Clock clock) {
        this.database = database;
        this.meters = meters;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Loops loops) {
        loops.start("model fitter", () -> {
            database.call(Fitter::due).ifPresent(this::fit);
            return INTERVAL;
        });
    }

    private static Optional<Long> due(Tx tx) {
        long due = Population.versionDue(Answers.learned(tx));
        return due > 0
                        && tx.texts("select 'fitted' from models where version = ?1", due)
                                .isEmpty()
                ? Optional.of(due)
                : Optional.empty();
    }

    private void fit(long version) {
        List<PastOffer> offers = database.call(tx -> Answers.window(tx, version));
        if (!offers.isEmpty()) {
            Population population =
                    requireNonNull(meters.timer("crewcast.model.fit").record(() -> Population.fit(version, offers)));
            database.run(new StoredModel(version, clock.instant(), population)::store);
        }
    }
}
