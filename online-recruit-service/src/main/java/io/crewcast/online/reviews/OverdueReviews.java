package io.crewcast.online.reviews;

import io.crewcast.engine.round.RoundInput;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.online.intake.RoundWriter;
import io.crewcast.online.notices.ReviewList;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Approves the held work that nobody has reviewed in time. The round decides, so any number of instances may ask. */
@Singleton
class OverdueReviews {

    private static final int ROUNDS_AT_A_TIME = 200;

    void start(@Observes StartupEvent startup, Loops loops, Database database, RoundWriter writer, Clock clock) {
        loops.watch("overdue reviews", Duration.ZERO, () -> {
            List<String> rounds = database.call(tx -> ReviewList.roundsOverdue(tx, clock.instant(), ROUNDS_AT_A_TIME));
            rounds.forEach(round -> database.run(tx -> writer.apply(tx, round, new RoundInput.ApproveOverdue())));
            return rounds.isEmpty() ? Loops.SWEEP : Duration.ofSeconds(1);
        });
    }
}
