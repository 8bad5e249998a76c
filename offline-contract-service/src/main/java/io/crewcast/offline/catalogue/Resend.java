package io.crewcast.offline.catalogue;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Sends the sites and workers once more after an upgrade, for a reader that did not keep them before. */
@Singleton
class Resend {
    private static final Duration SELDOM = Duration.ofDays(1);

    void start(@Observes StartupEvent startup, Loops loops, Database database, CatalogueWriter writer) {
        loops.start("catalogue resend", () -> {
            database.run(tx -> {
                if (tx.execute("delete from catalogue_to_resend") > 0) {
                    Claims.everything(tx);
                    writer.publish(
                            tx, Events.SITE, Catalogue.under(tx, Site.class, Keys.SITES), site -> Keys.site(site.id()));
                    writer.publish(
                            tx,
                            Events.WORKER,
                            Catalogue.under(tx, Worker.class, Keys.WORKERS),
                            worker -> Keys.worker(worker.id()));
                }
            });
            return SELDOM;
        });
    }
}
