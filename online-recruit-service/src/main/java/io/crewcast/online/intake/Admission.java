package io.crewcast.online.intake;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.internal.Recheck;
import io.crewcast.kit.messaging.Received;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.catalogue.WorkerCopies;
import io.crewcast.platform.events.RoundMessage;
import io.crewcast.platform.events.WorkerEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The checks that need the catalogue, which the state machine does not see. */
record Admission(Map<String, Worker> arrivals) {
    static Admission of(Tx tx, WorkerCopies workers, List<Received> events) {
        List<String> ids = events.stream()
                .flatMap(event -> arriving(event.data(RoundMessage.class)).stream())
                .toList();
        return new Admission(workers.find(tx, ids));
    }

    /** For the workers whom these inputs could assign, and whom the catalogue now bars. */
    static List<RoundInput> bars(Tx tx, RoundState round, List<RoundInput> inputs) {
        Set<String> atStake = Recheck.atStake(round, inputs);
        return atStake.isEmpty()
                ? List.of()
                : Recheck.bars(
                        round,
                        Catalogue.workers(tx, atStake),
                        Catalogue.tasksAt(tx, round.terms().site().id()));
    }

    Optional<String> objection(RoundMessage message, RoundState state) {
        RoundTerms round = state.terms();
        if (!message.site().equals(round.site().id())) {
            return Optional.of("That round is not at site '" + message.site() + "'.");
        }
        // Whoever had a part in the round may dispute it, whatever the catalogue says later.
        if (message instanceof WorkerEvent.Dispute dispute && state.involves(dispute.worker())) {
            return Optional.empty();
        }
        return arriving(message).flatMap(id -> {
            Worker worker = arrivals.get(id);
            // A manager may send the event, and must not learn who works at other sites.
            return worker == null || !Eligibility.belongsTo(worker, message.site())
                    ? Optional.of(
                            "There is no worker '" + id + "', or it does not work at site '" + message.site() + "'.")
                    : Eligibility.objection(worker, round.site(), round.localDate());
        });
    }

    /** Someone who has been assigned may complete, whatever the catalogue says later. */
    private static Optional<String> arriving(RoundMessage message) {
        boolean arrival = message instanceof WorkerEvent.CheckIn
                || message instanceof WorkerEvent.WorkloadReport
                || message instanceof WorkerEvent.Dispute;
        return arrival ? Optional.of(((WorkerEvent) message).worker()) : Optional.empty();
    }
}
