package io.crewcast.kit.run;

import io.crewcast.platform.json.Json;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The clock, the JSON dialect and the tracing of every service. */
@Singleton
class Defaults {
    /** Whole milliseconds, so that a time reads the same from memory, from JSON and from the database. */
    @Produces
    @Singleton
    Clock clock(@ConfigProperty(name = "crewcast.test-clock") Optional<Path> offset) {
        return offset.map(file -> Clock.tick(new MovedClock(file).withZone(ZoneOffset.UTC), Duration.ofMillis(1)))
                .orElseGet(() -> Clock.tickMillis(ZoneOffset.UTC));
    }

    void followTestClock(
            @Observes StartupEvent startup,
            Loops loops,
            @ConfigProperty(name = "crewcast.test-clock") Optional<Path> offset) {
        offset.ifPresent(file -> loops.start("test clock", new MovedClock(file).onEachMove(loops::wakeWatchers)));
    }

    @Produces
    @Singleton
    ObjectMapperCustomizer json() {
        return Json::configure;
    }

    /** With nowhere to send them, spans are not recorded. A caller's trace id still travels on. */
    @Produces
    @Singleton
    Sampler sampler(@ConfigProperty(name = "quarkus.otel.exporter.otlp.endpoint") Optional<String> collector) {
        return collector.isPresent() ? Sampler.parentBased(Sampler.alwaysOn()) : Sampler.alwaysOff();
    }
}
