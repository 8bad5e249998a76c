package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.policy.Job;
import java.util.List;

/** The rules of check-in, and of the cut-off that ends it. */
final class CheckIns {
    private static final Ruling CLOSED = Ruling.late("Check-in has closed.");

    private CheckIns() {}

    static Ruling checkIn(Draft round, RoundInput.CheckIn checkIn) {
        if (round.state().phase() != Phase.CHECK_IN) {
            return CLOSED;
        }
        round.add(new RoundEvent.CheckedIn(checkIn.worker(), checkIn.position()));
        Double workload = checkIn.workload();
        if (workload != null) {
            round.add(new RoundEvent.WorkloadReported(checkIn.worker(), workload));
        }
        return round.applied();
    }

    /** A report may overtake its check-in, so it is kept either way. Only a check-in makes a worker present. */
    static Ruling report(Draft round, RoundInput.ReportWorkload report) {
        if (round.state().phase() != Phase.CHECK_IN) {
            return CLOSED;
        }
        round.add(new RoundEvent.WorkloadReported(report.worker(), report.workload()));
        return round.applied();
    }

    static Ruling close(Draft round) {
        if (round.state().phase() != Phase.CHECK_IN) {
            return CLOSED;
        }
        for (Contract contract : round.state().terms().contracts()) {
            Roster roster = round.state().roster();
            if (roster.isFree(contract.worker())) {
                double quality = contract.qualityAt(roster.workloads().get(contract.worker()));
                Job job = new Job(contract.task(), contract.level(), quality, contract.payment());
                round.add(new RoundEvent.Assigned(new Assignment(contract.worker(), List.of(job), null, null)));
            }
        }
        Waves.wantNextOrEnd(round);
        return round.applied();
    }
}
