package io.crewcast.offline.risk;

import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Exports each site's promised and observed risk. They are read from the database, so every instance shows the same. */
@Singleton
class RiskMeters {
    private static final Duration INTERVAL = Duration.ofSeconds(10);

    void start(@Observes StartupEvent startup, Loops loops, Database database, MeterRegistry meters, Clock clock) {
        MultiGauge promised = MultiGauge.builder("crewcast.risk.promised").register(meters);
        MultiGauge observed = MultiGauge.builder("crewcast.risk.observed").register(meters);
        MultiGauge drifted = MultiGauge.builder("crewcast.risk.drifted").register(meters);
        MultiGauge alert = MultiGauge.builder("crewcast.renewal.alert").register(meters);
        loops.start("risk meters", () -> {
            List<SiteRisk> sites = database.call(tx -> SiteRisk.after(tx, "", Integer.MAX_VALUE, clock.instant()));
            show(promised, sites, SiteRisk::promisedShortfallRisk);
            show(observed, sites, SiteRisk::observedShortfallRisk);
            show(drifted, sites, site -> site.drifted() ? 1.0 : 0.0);
            show(alert, sites, site -> site.alert() == null ? 0.0 : 1.0);
            return INTERVAL;
        });
    }

    private static void show(MultiGauge gauge, List<SiteRisk> sites, Function<SiteRisk, @Nullable Double> figure) {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        for (SiteRisk site : sites) {
            Double value = figure.apply(site);
            if (value != null) {
                rows.add(MultiGauge.Row.of(Tags.of("site", site.site()), value));
            }
        }
        gauge.register(rows, true);
    }
}
