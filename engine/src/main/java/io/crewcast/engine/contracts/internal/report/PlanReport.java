package io.crewcast.engine.contracts.internal.report;

import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.contracts.internal.model.Candidate;
import io.crewcast.engine.contracts.internal.model.Instance;
import io.crewcast.engine.contracts.internal.model.Plan;
import io.crewcast.engine.contracts.internal.model.TaskCrew;
import io.crewcast.engine.contracts.internal.search.CrewSubproblem;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;

/** Describes a finished plan in the public types. Every risk in it comes from the exact evaluator. */
public record PlanReport(Instance instance, List<CrewSubproblem> subproblems, Plan plan) {
    public List<PlannedContract> contracts() {
        return plan.crews().stream()
                .flatMap(crew -> Arrays.stream(crew.members()))
                .map(this::contract)
                .toList();
    }

    public List<TaskOutlook> outlooks(Effort effort) {
        TaskOutlook[] outlooks = new TaskOutlook[subproblems.size()];
        effort.forEach(outlooks.length, (lane, task) -> outlooks[task] = outlook(task, lane));
        return List.of(outlooks);
    }

    private PlannedContract contract(Candidate candidate) {
        Member member = candidate.member();
        return new PlannedContract(
                instance.workers().get(candidate.worker()).id(),
                instance.tasks().get(candidate.task()).demand().id(),
                candidate.level(),
                member.payment(),
                member.quality(),
                member.qualityLossPerLoad(),
                member.workload(),
                candidate.signed());
    }

    private TaskOutlook outlook(int task, Effort effort) {
        Demand demand = instance.tasks().get(task).demand();
        TaskCrew chosen = plan.crew(task);
        Crew crew = chosen.toCrew();
        boolean independent = instance.scenarios().equals(Scenario.INDEPENDENT);
        double promised = crew.shortfallRisk(demand.target(), instance.scenarios());
        if (chosen.guaranteed()) {
            // Both are upper bounds on the true risk, and confirming the limit may have taken a finer grid.
            promised = Math.min(promised, demand.maxShortfallRisk());
        }
        Diagnosis diagnosis =
                chosen.guaranteed() ? null : Diagnosis.of(subproblems.get(task), plan, instance.scenarios(), effort);
        return new TaskOutlook(
                demand.id(),
                chosen.guaranteed(),
                independent ? promised : crew.shortfallRisk(demand.target()),
                promised,
                crew.overrunRisk(demand.payLimit()),
                chosen.size(),
                demand.target() > 0 ? Math.max(0, crew.fullQuality() / demand.target() - 1) : 0,
                crew.quality(),
                crew.pay(),
                diagnosis == null ? null : diagnosis.cause(),
                diagnosis == null ? null : diagnosis.remedy());
    }
}
