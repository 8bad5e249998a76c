package io.crewcast.online.intake;

import io.crewcast.engine.catalogue.Site;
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

/** Keeps the copy up to date, so that rounds go on while the offline service is away. */
@Singleton
class Copies {
    private record Copy(Topic topic, Rebookings rebookings) implements Subscriber {
        @Override
        public void handle(Tx tx, List<Received> events) {
            WorkerCopies.noteChanges(
                    tx,
                    Catalogue.write(
                            tx,
                            events.stream()
                                    .map(event -> new Catalogue.Entry(event.key(), event.data()))
                                    .toList()));
            rebookings.reachOpenRounds(
                    tx,
                    events.stream()
                            .map(Received::data)
                            .filter(BookingChange.class::isInstance)
                            .map(BookingChange.class::cast)
                            .toList());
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

    @Produces
    @Singleton
    Subscriber catalogue(Rebookings rebookings) {
        return new Copy(Topic.CATALOGUE, rebookings);
    }

    @Produces
    @Singleton
    Subscriber contracts(Rebookings rebookings) {
        return new Copy(Topic.CONTRACTS, rebookings);
    }
}
