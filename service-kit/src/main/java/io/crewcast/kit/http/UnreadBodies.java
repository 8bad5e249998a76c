package io.crewcast.kit.http;

import io.vertx.core.Context;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Discards what is left of a body once its request is answered. Quarkus would queue it in memory for a reader that has gone. */
@Singleton
class UnreadBodies {
    void discardAfterTheReply(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).handler(exchange -> {
            HttpServerRequest request = exchange.request();
            Context eventLoop = exchange.vertx().getOrCreateContext();
            exchange.addHeadersEndHandler(replying -> eventLoop.runOnContext(now -> {
                if (!request.isEnded()) {
                    request.handler(ignored -> {}).resume();
                }
            }));
            exchange.next();
        });
    }
}
