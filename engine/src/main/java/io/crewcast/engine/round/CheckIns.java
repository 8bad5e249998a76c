package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Contract;
import java.util.Optional;
import java.util.stream.Stream;

/** The rules of check-in, and of the cut-off that ends it. */
final class CheckIns {
    private static final Ruling CLOSED = Ruling.late("Check-in has closed.");

    private CheckIns() {}

    static Ruling checkIn(Draft round, RoundInput.CheckIn checkIn) {
        if (round.state().phase() != Phase.CHECK_IN) {
            return CLOSED;
        }
        String worker = checkIn.worker();
        if (round.state().roster().withdrawals().containsKey(worker)) {
            return Withdrawals.WITHDRAWN;
        }
        if (!Reviews.doubts(round.state().terms(), checkIn.position())) {
            round.add(new RoundEvent.CheckedIn(worker, checkIn.position()));
            Verdicts.approveOpen(
                    round, review -> review.worker().equals(worker), "A later check-in was within the radius.");
        }
        Double workload = checkIn.workload();
        if (workload != null) {
            round.add(new RoundEvent.WorkloadReported(worker, workload));
        }
        return round.state().roster().present().contains(worker)
                ? round.applied()
                : Reviews.holdCheckIn(round, checkIn);
    }

    /** A report may overtake its check-in, so it is kept either way. Only a check-in makes a worker present. */
    static Ruling report(Draft round, RoundInput.ReportWorkload report) {
        if (round.state().phase() != Phase.CHECK_IN) {
            return CLOSED;
        }
        round.add(new RoundEvent.WorkloadReported(report.worker(), report.workload()));
        return round.applied();
    }

    /** Whoever is taken off after checking in stays present, and may get an offer. */
    static Ruling rebook(Draft round, RoundInput.Rebook change) {
        if (round.state().phase() != Phase.CHECK_IN) {
            return CLOSED;
        }
        RoundTerms terms = round.state().terms();
        Optional<Contract> contract =
                terms.binding(Stream.ofNullable(change.contract())).stream().findFirst();
        if (!contract.equals(terms.contractOf(change.worker()))) {
            round.add(new RoundEvent.Rebooked(change.worker(), contract.orElse(null)));
        }
        return round.applied();
    }

    static Ruling close(Draft round) {
        if (round.state().phase() != Phase.CHECK_IN) {
            return CLOSED;
        }
        CutOff.assign(round);
        Waves.wantNextOrEnd(round);
        return round.applied();
    }
}
