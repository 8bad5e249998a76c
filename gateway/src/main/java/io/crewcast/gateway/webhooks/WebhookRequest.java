package io.crewcast.gateway.webhooks;

import io.crewcast.engine.core.InvalidInput;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import java.net.URI;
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
        Poster.address("url", url);
        if (types != null) {
            if (types.isEmpty() || !types.stream().allMatch(type -> type != null && KNOWN.contains(type))) {
                throw new InvalidInput("types", "must be left out for all events, or list some of " + KNOWN);
            }
            types = types.stream().distinct().toList();
        }
    }

    URI target() {
        return Poster.address("url", url);
    }
}
