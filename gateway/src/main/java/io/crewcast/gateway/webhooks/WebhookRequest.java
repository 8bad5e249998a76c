package io.crewcast.gateway.webhooks;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Require;
import io.crewcast.engine.core.internal.Prose;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where to send events, and which.
 *
 * @param url where to send the events, in up to 2,000 characters
 * @param types the types of event to send; null for all, those of later releases too
 */
public record WebhookRequest(String url, @Nullable List<String> types) {
    private static final List<String> KNOWN = Events.ALL.stream()
            .filter(type -> type.topic() == Topic.WORKER_NOTICES || type.topic() == Topic.SITE_NOTICES)
            .map(EventType::name)
            .toList();

    public WebhookRequest {
        URI target = parse(Require.present("url", Prose.link("url", url)));
        if (target.getHost() == null
                || target.getRawUserInfo() != null
                || target.getPort() == 0
                || target.getPort() > 65_535) {
            throw new InvalidInput("url", "must have a valid host and port, and no user name or password");
        }
        if (types != null) {
            if (types.isEmpty() || !types.stream().allMatch(type -> type != null && KNOWN.contains(type))) {
                throw new InvalidInput("types", "must be left out for all events, or list some of " + KNOWN);
            }
            types = types.stream().distinct().toList();
        }
    }

    URI target() {
        return parse(url);
    }

    private static URI parse(String url) {
        try {
            return new URI(url);
        } catch (URISyntaxException e) {
            throw new InvalidInput("url", "is not a valid URL: " + e.getReason());
        }
    }
}
