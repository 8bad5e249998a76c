package io.crewcast.kit.http;

import io.crewcast.engine.core.Cancellation;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;

/** Carries out {@link StopsOnHangUp}. */
@Interceptor
@StopsOnHangUp
@Priority(Interceptor.Priority.APPLICATION)
class HangUps {
    private final HttpServerRequest request;

    HangUps(HttpServerRequest request) {
        this.request = request;
    }

    @AroundInvoke
    Object stopOnHangUp(InvocationContext route) throws Exception {
        return Cancellation.allow(request.response()::closed, route::proceed);
    }
}
