package io.crewcast.online.intake;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.RoundMessage;
import io.crewcast.platform.events.WorkerEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The checks that need the catalogue, which the state machine does not see. */
record Admission(Map<String, Worker> workers) {
    static Admission of(Tx tx, List<Received> events) {
        Set<String> arriving = events.stream()
                .flatMap(event -> arriving(event.data(RoundMessage.class)).stream())
                .collect(Collectors.toSet());
        return new Admission(
                Catalogue.workers(tx, arriving).stream().collect(Collectors.toMap(Worker::id, Function.identity())));
    }

    Optional<String> objection(RoundMessage message, RoundTerms round) {
        String site = round.site().id();
        if (!message.site().equals(site)) {
            return Optional.of("That round is at site '" + site + "'.");
        }
        return arriving(message).flatMap(id -> {
            Worker worker = workers.get(id);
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
