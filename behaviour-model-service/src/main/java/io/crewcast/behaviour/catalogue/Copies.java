package io.crewcast.behaviour.catalogue;

import io.crewcast.behaviour.acceptance.Models;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.EventType;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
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
        events.stream()
                .filter(event -> event.type().equals(Events.SITE) && event.data() != null)
                .map(event -> event.data(Site.class))
                .forEach(site -> Catalogue.find(tx, Site.class, Keys.site(site.id()))
                        .filter(old -> !old.currency().equals(site.currency()))
                        .ifPresent(old -> Models.retireScale(tx, old)));
        Catalogue.write(
                tx,
                events.stream()
                        .filter(event -> KEPT.contains(event.type()))
                        .map(event -> new Catalogue.Entry(event.key(), event.data()))
                        .toList());
    }
}
