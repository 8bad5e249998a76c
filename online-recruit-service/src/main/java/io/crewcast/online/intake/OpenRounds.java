package io.crewcast.online.intake;

import io.crewcast.engine.catalogue.Directions;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.rounds.RoundLog;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings a change of the catalogue into the rounds that are open already. Call it in the transaction that stores the change, so that a round which opens meanwhile either reads it or is found here. */
@Singleton
class OpenRounds {

    private final RoundLog log;
    private final RoundWriter writer;

    OpenRounds(RoundLog log, RoundWriter writer) {
        this.log = log;
        this.writer = writer;
    }

    void follow(Tx tx, List<BookingChange> bookings, List<Task> tasks) {
        Map<String, List<BookingChange>> rebooked = bookings.stream()
                .filter(BookingChange::replacesContract)
                .collect(Collectors.groupingBy(BookingChange::site));
        Map<String, List<Task>> edited = tasks.stream().collect(Collectors.groupingBy(Task::site));
        Stream.concat(rebooked.keySet().stream(), edited.keySet().stream())
                .distinct()
                .sorted()
                .forEach(site -> {
                    RoundLog.lockOpenings(tx, site);
                    for (RoundState round : log.live(tx, site)) {
                        if (round.phase() == Phase.CHECK_IN) {
                            rebook(tx, round.terms(), rebooked.getOrDefault(site, List.of()));
                        }
                        redirect(tx, round.terms(), edited.getOrDefault(site, List.of()));
                    }
                });
    }

    /** Of two edits of one task, the later counts. */
    private void redirect(Tx tx, RoundTerms round, List<Task> tasks) {
        Map<String, Directions> latest = new TreeMap<>();
        tasks.forEach(task -> latest.put(task.id(), task.directions()));
        latest.forEach((task, directions) -> {
            if (round.directsOtherwise(task, directions)) {
                writer.apply(tx, round.id(), new RoundInput.Redirect(task, directions));
            }
        });
    }

    private void rebook(Tx tx, RoundTerms round, List<BookingChange> changes) {
        DatedRound dated = round.dated();
        changes.stream()
                .filter(change -> change.isFor(dated))
                .forEach(change -> writer.apply(
                        tx,
                        round.id(),
                        new RoundInput.Rebook(change.worker(), change.agreed().orElse(null))));
    }
}
