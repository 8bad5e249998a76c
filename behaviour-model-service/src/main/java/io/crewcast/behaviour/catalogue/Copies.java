package io.crewcast.behaviour.catalogue;

import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Keeps the tasks, which the performance models regress on, and the sites and workers, which say whose prices apply. */
@Singleton
class Copies implements Subscriber {
    private static final Set<EventType<?>> KEPT = Set.of(Events.SITE, Events.TASK, Events.WORKER);

    @Override
    public Topic topic() {
        return Topic.CATALOGUE;
    }

    @Override
    public void handle(Tx tx, List<Received> events) {
        Catalogue.write(
                tx,
                events.stream()
                        .filter(event -> KEPT.contains(event.type()))
                        .map(event -> new Catalogue.Entry(event.key(), event.data()))
                        .toList());
    }
}
