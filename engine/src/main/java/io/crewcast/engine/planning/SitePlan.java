package io.crewcast.engine.planning;

import io.crewcast.engine.attendance.Attendance;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A draft set of contracts for one site. A task is guaranteed when its {@code promisedShortfallRisk} meets its limit.
 *
 * @param contracts those signed before are marked so
 * @param attendance what the estimate of attendance rests on
 */
public record SitePlan(
        String site,
        Status status,
        Method method,
        @Nullable Double objective,
        @Nullable Double bound,
        long solveMillis,
        List<PlannedContract> contracts,
        List<TaskOutlook> tasks,
        Attendance.Grounds attendance,
        List<String> notes) {
    public static Contract contract(String site, PlannedContract planned) {
        return new Contract(
                site,
                planned.task(),
                planned.worker(),
                planned.level(),
                planned.payment(),
                planned.quality(),
                planned.qualityLossPerLoad(),
                planned.workload());
    }

    /** What signing would add. */
    public List<Contract> newContracts() {
        return contracts.stream()
                .filter(planned -> !planned.signed())
                .map(planned -> contract(site, planned))
                .toList();
    }
}
