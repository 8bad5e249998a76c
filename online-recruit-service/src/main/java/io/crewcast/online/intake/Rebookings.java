package io.crewcast.online.intake;

import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.rounds.RoundLog;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Brings a change of a booking into its round, if that is open already and its check-in has not closed. */
@Singleton
class Rebookings {

    private final RoundLog log;
    private final RoundWriter writer;

    Rebookings(RoundLog log, RoundWriter writer) {
        this.log = log;
        this.writer = writer;
    }

    /** Call it in the transaction that stores the changes. A round that opens meanwhile then either reads them or is found here. */
    void reachOpenRounds(Tx tx, List<BookingChange> changes) {
        changes.stream()
                .filter(BookingChange::replacesContract)
                .collect(Collectors.groupingBy(BookingChange::site, TreeMap::new, Collectors.toList()))
                .forEach((site, own) -> {
                    RoundLog.lockOpenings(tx, site);
                    log.inCheckIn(tx, site).forEach(round -> reach(tx, round.terms(), own));
                });
    }

    private void reach(Tx tx, RoundTerms round, List<BookingChange> changes) {
        DatedRound dated = round.dated();
        changes.stream()
                .filter(change -> change.isFor(dated))
                .forEach(change -> writer.apply(
                        tx,
                        round.id(),
                        new RoundInput.Rebook(change.worker(), change.agreed().orElse(null))));
    }
}
