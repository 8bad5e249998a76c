package io.crewcast.behaviour.performance;

import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.util.List;

/** Keeps a copy of the tasks, whose value, difficulty and effort are what the models regress on. */
@Singleton
class TaskCopies implements Subscriber {
    @Override
    public Topic topic() {
        return Topic.CATALOGUE;
    }

    @Override
    public void handle(Tx tx, List<Received> events) {
        Catalogue.write(
                tx,
                events.stream()
                        .filter(event -> event.type().equals(Events.TASK))
                        .map(event -> new Catalogue.Entry(event.key(), event.data()))
                        .toList());
    }
}
