package io.crewcast.online.rounds;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.kit.store.Tx;
import java.util.List;

/** Whose turn it is to be sent home. The ledger says who has been, and a worker who was called back has not. */
final class StandbyTurns {

    private StandbyTurns() {}

    static List<RoundTerms.LastStandby> before(Tx tx, RoundTerms round) {
        return round.site().standbyPay() == null
                ? List.of()
                : tx.rows(
                        RoundTerms.LastStandby.class,
                        """
                        select worker, at from json_array_elements_text(cast(?2 as json)) worker_id,
                        lateral (select worker, paid_at as at from payments
                                 where kind = 'STANDBY' and site = ?1 and worker = worker_id order by paid_at desc limit 1) last
                        """,
                        round.site().id(),
                        round.contracts().stream().map(Contract::worker).toList());
    }
}
