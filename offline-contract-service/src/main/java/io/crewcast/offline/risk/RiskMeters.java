package io.crewcast.offline.risk;

import io.crewcast.kit.http.Scope;
import io.crewcast.kit.run.Loop;
import io.crewcast.kit.run.Loops;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Listener;
import io.crewcast.offline.mending.Announcements;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Exports each site's promised and observed risk. They are read from the database, so every instance shows the same. */
@Singleton
class RiskMeters {
    private static final Duration SPACING = Duration.ofSeconds(10);

    void start(
            @Observes StartupEvent startup,
            Loops loops,
            Listener listener,
            Database database,
            MeterRegistry meters,
            Clock clock) {
        MultiGauge promised = MultiGauge.builder("crewcast.risk.promised").register(meters);
        MultiGauge observed = MultiGauge.builder("crewcast.risk.observed").register(meters);
        MultiGauge drifted = MultiGauge.builder("crewcast.risk.drifted").register(meters);
        MultiGauge alert = MultiGauge.builder("crewcast.renewal.alert").register(meters);
        MultiGauge atRisk = MultiGauge.builder("crewcast.rounds.at.risk").register(meters);
        Loop loop = loops.watch("risk meters", SPACING, () -> {
            List<SiteRisk> sites =
                    database.call(tx -> SiteRisk.after(tx, Scope.EVERYWHERE, "", Integer.MAX_VALUE, clock.instant()));
            show(promised, sites, SiteRisk::promisedShortfallRisk);
            show(observed, sites, SiteRisk::observedShortfallRisk);
            show(drifted, sites, site -> site.drifted() ? 1.0 : 0.0);
            show(alert, sites, site -> site.alert() == null ? 0.0 : 1.0);
            Map<String, Integer> rounds = new HashMap<>();
            sites.forEach(site -> rounds.put(site.site(), 0));
            database.call(tx -> Announcements.warnings(tx, clock.instant()))
                    .forEach((site, warning) -> rounds.put(site, warning.rounds()));
            atRisk.register(
                    rounds.entrySet().stream()
                            .<MultiGauge.Row<?>>map(
                                    site -> MultiGauge.Row.of(Tags.of("site", site.getKey()), site.getValue()))
                            .toList(),
                    true);
            return Loops.SWEEP;
        });
        listener.wake(loop, "plans", "history", "stirs");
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
