package io.crewcast.gateway.routing;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Sends a browser from the bare address to the console. */
@Singleton
class FrontDoor {
    void route(@Observes Router router) {
        router.get("/").handler(context -> context.redirect("/console/"));
    }
}
