package io.crewcast.offline.history;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.platform.events.Keys;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Estimates again as soon as a site has changed. At a large site that takes seconds, which the next reader is then spared. */
@Singleton
public class EstimatesAhead {
    private static final Duration IDLE = Duration.ofMinutes(1);

    private final Queue<String> changed = new ConcurrentLinkedQueue<>();
    private final Database database;
    private final Estimates estimates;
    private final Clock clock;
    private final Loop loop;

    EstimatesAhead(Database database, Estimates estimates, Clock clock, Loops loops) {
        this.database = database;
        this.estimates = estimates;
        this.clock = clock;
        this.loop = loops.start("estimates", this::estimateOne);
    }

    /** It returns at once. A site that nobody has asked about is left alone. */
    public void noteChangeAt(String site) {
        if (estimates.isKept(site) && !changed.contains(site)) {
            changed.add(site);
            loop.wake();
        }
    }

    /** A site that fails is not tried again, since its next reader will meet the fault too. */
    private Duration estimateOne() {
        String id = changed.poll();
        if (id == null) {
            return IDLE;
        }
        Instant now = clock.instant();
        database.call(tx -> Catalogue.find(tx, Site.class, Keys.site(id))
                        .map(site -> Statistics.outline(tx, site, site.dayAt(now), List.of(), now)))
                .ifPresent(estimates::of);
        return Duration.ZERO;
    }
}
