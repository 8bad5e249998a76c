package io.crewcast.kit.run;

import io.crewcast.platform.json.Json;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZoneOffset;

/** The clock and the JSON dialect of every service. */
@Singleton
class Defaults {
    /** Whole milliseconds, so that a time reads the same from memory, from JSON and from the database. */
    @Produces
    @Singleton
    Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    @Produces
    @Singleton
    ObjectMapperCustomizer json() {
        return Json::configure;
    }
}
