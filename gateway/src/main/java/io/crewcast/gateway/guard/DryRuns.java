package io.crewcast.gateway.guard;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.json.Json;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Refuses a request for a dry run that would be carried out for real. A route has none unless it is listed here. */
class DryRuns {
    private static final String NAME = "dryRun";
    private static final Pattern ANY_SPELLING = Pattern.compile("(?i)dry[-_]?run");

    private static final Pattern WITH_A_DRY_RUN =
            Pattern.compile("/v1/(imports(/[^/]+)?|pay-runs|sites/[^/]+/(rounds|actuals))/?");
    private static final Pattern CHANGING_NOTHING = Pattern.compile("/v1/(solve/[^/]+|acceptance)/?");

    @ServerRequestFilter
    void checkQuery(HttpServerRequest request) {
        if (request.query() == null || changesNothing(request)) {
            return;
        }
        for (String parameter : request.query().split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            // An empty value is no value, as a script's unset variable gives it.
            boolean off = parts.length == 2 && (parts[1].isEmpty() || parts[1].equalsIgnoreCase("false"));
            if (ANY_SPELLING.matcher(parts[0]).matches() && !off) {
                requireHonoured(request, parts[0], "true".equalsIgnoreCase(request.getParam(NAME)));
            }
        }
    }

    /** The same for a field at the top of a JSON body. */
    static void checkBody(HttpServerRequest request, byte[] body) {
        if (changesNothing(request)) {
            return;
        }
        try (JsonParser json = Json.MAPPER.createParser(body)) {
            for (boolean object = json.nextToken() == JsonToken.START_OBJECT;
                    object && json.nextToken() == JsonToken.FIELD_NAME;
                    json.skipChildren()) {
                String field = json.currentName();
                boolean off = json.nextToken() == JsonToken.VALUE_NULL
                        || json.getText().equalsIgnoreCase("false");
                if (!off && ANY_SPELLING.matcher(field).matches()) {
                    requireHonoured(request, field, true);
                }
            }
        } catch (IOException notJson) {
            // Its route says what is wrong with it, if anything.
        }
    }

    private static void requireHonoured(HttpServerRequest request, String name, boolean understood) {
        if (!isPostTo(WITH_A_DRY_RUN, request)) {
            throw new InvalidInput(name, "was asked for, but this route has no dry run. Nothing was changed");
        }
        if (!name.equals(NAME) || !understood) {
            throw new InvalidInput(name, "must be written dryRun=true, and only once. Nothing was changed");
        }
    }

    private static boolean changesNothing(HttpServerRequest request) {
        return List.of("GET", "HEAD", "OPTIONS").contains(request.method().name())
                || isPostTo(CHANGING_NOTHING, request);
    }

    private static boolean isPostTo(Pattern routes, HttpServerRequest request) {
        return request.method().name().equals("POST")
                && routes.matcher(request.path()).matches();
    }
}
