package io.crewcast.behaviour.acceptance;

import io.crewcast.engine.acceptance.Population;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the profiles that new answers or a new fit have outdated, so that a wave finds them ready. */
@Singleton
class Profiler {
    private static final Duration SPACING = Duration.ofSeconds(1);

    private record Progress(long fit, long answers) {}

    private record Answered(@Nullable String site, List<String> workers) {}

    private final Database database;
    private final Models models;
    private Progress done = new Progress(0, 0);

    Profiler(Database database, Models models) {
        this.database = database;
        this.models = models;
    }

    void start(@Observes StartupEvent startup, Loops loops, Listener listener) {
        listener.wake(loops.watch("profiler", SPACING, this::catchUp), "answers", "models");
    }

    private Duration catchUp() {
        Progress now = database.call(tx -> new Progress(StoredModel.latestVersion(tx), new AnswerTable(tx).count()));
        if (!now.equals(done)) {
            long after = Math.max(now.answers - Population.WINDOW, now.fit == done.fit ? done.answers : 0);
            database.call(tx -> tx.rows(
                            Answered.class,
                            "select site, json_agg(distinct worker) as workers from answers where position > ?1 group by site",
                            after))
                    .forEach(answered -> models.of(answered.site, answered.workers));
            done = now;
        }
        return Loops.SWEEP;
    }
}
