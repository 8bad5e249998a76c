package io.crewcast.online.intake;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundMessage;
import io.crewcast.platform.events.WorkerEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checks that need the catalogue, which the state machine does not see. */
record Admission(Map<String, Optional<Worker>> doubtful) {
    private record Arrival(String key, String worker, String site) {}

    private record Doubt(String worker, @Nullable Worker profile) {}

    /** Nearly everyone is listed for the site, with no dates. Only the others are read and looked at. */
    static Admission of(Tx tx, List<Received> events) {
        List<Arrival> arrivals = new ArrayList<>();
        for (Received event : events) {
            RoundMessage message = event.data(RoundMessage.class);
            arriving(message)
                    .ifPresent(worker -> arrivals.add(new Arrival(Keys.worker(worker), worker, message.site())));
        }
        List<Doubt> doubts = arrivals.isEmpty() ? List.of() : tx.rows(Doubt.class, """
                select a.worker, c.body as profile
                from json_to_recordset(cast(?1 as json)) as a(key text, worker text, site text)
                left join lateral (select body from catalogue where key = a.key limit 1) c on true
                where c.body is null or c.body ->> 'joined' is not null or c.body ->> 'left' is not null
                    or not (jsonb_exists(c.body -> 'sites', a.site) or jsonb_array_length(c.body -> 'sites') = 0)
                """, arrivals);
        Map<String, Optional<Worker>> doubtful = new HashMap<>();
        doubts.forEach(doubt -> doubtful.put(doubt.worker, Optional.ofNullable(doubt.profile)));
        return new Admission(doubtful);
    }

    Optional<String> objection(RoundMessage message, RoundTerms round) {
        String site = round.site().id();
        if (!message.site().equals(site)) {
            return Optional.of("That round is at site '" + site + "'.");
        }
        return arriving(message).filter(doubtful::containsKey).flatMap(id -> {
            Worker worker = requireNonNull(doubtful.get(id)).orElse(null);
            if (worker == null) {
                return Optional.of("There is no worker '" + id + "'.");
            } else if (!worker.mayWorkAt(site)) {
                return Optional.of("This worker does not work at site '" + site + "'.");
            }
            return worker.activeOn(round.localDate())
                    ? Optional.empty()
                    : Optional.of("This worker has left, or not yet joined, on " + round.localDate() + ".");
        });
    }

    /** Someone who has been let in may answer and complete, whatever the catalogue says later. */
    private static Optional<String> arriving(RoundMessage message) {
        boolean arrival = message instanceof WorkerEvent.CheckIn || message instanceof WorkerEvent.WorkloadReport;
        return arrival ? Optional.of(((WorkerEvent) message).worker()) : Optional.empty();
    }
}
