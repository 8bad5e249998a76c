package io.crewcast.online.intake;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.messaging.Subscriber;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.catalogue.WorkerCopies;
import io.crewcast.online.rounds.Timetable;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Topic;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Keeps the copy up to date, so that rounds go on while the offline service is away. */
@Singleton
class Copies {
    private record Copy(Topic topic, OpenRounds openRounds) implements Subscriber {
        @Override
        public void handle(Tx tx, List<Received> events) {
            Set<String> changed = Catalogue.write(
                    tx,
                    events.stream()
                            .map(event -> new Catalogue.Entry(event.key(), event.data()))
                            .toList());
            WorkerCopies.noteChanges(tx, changed);
            openRounds.follow(tx, dataOf(BookingChange.class, events), dataOf(Task.class, events));
            for (Received event : events.stream()
                    .filter(each -> each.type().equals(Events.SITE))
                    .toList()) {
                if (event.data() instanceof Site site) {
                    Timetable.noteChange(tx, site, event.time());
                } else {
                    Timetable.forgetDeletedSites(tx);
                }
            }
        }
    }

    private static <T> List<T> dataOf(Class<T> type, List<Received> events) {
        return events.stream()
                .map(Received::data)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @Produces
    @Singleton
    Subscriber catalogue(OpenRounds openRounds) {
        return new Copy(Topic.CATALOGUE, openRounds);
    }

    @Produces
    @Singleton
    Subscriber contracts(OpenRounds openRounds) {
        return new Copy(Topic.CONTRACTS, openRounds);
    }
}
