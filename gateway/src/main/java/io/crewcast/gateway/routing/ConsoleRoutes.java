package io.crewcast.gateway.routing;

import io.crewcast.platform.json.Json;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;

/** What the console needs beside its static files: the way to it from the bare address, and its form of settings. */
@Singleton
class ConsoleRoutes {
    void route(@Observes Router router) {
        router.get("/").handler(context -> context.redirect("/console/"));
        String form = Json.write(SettingsForm.sections());
        router.get("/console/settings-form.json")
                .handler(context -> context.response()
                        .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                        .end(form));
    }
}
