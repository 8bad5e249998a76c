package io.crewcast.engine.contracts;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.List;

/** A roster in the user's terms. */
record Report(Instance instance, List<Recruiter> recruiters, Roster roster) {
    List<PlannedContract> contracts() {
        return roster.teams().stream()
                .flatMap(team -> Arrays.stream(team.terms()))
                .map(this::contract)
                .toList();
    }

    List<TaskOutlook> outlooks(Effort effort) {
        TaskOutlook[] outlooks = new TaskOutlook[recruiters.size()];
        effort.forEach(outlooks.length, (lane, task) -> outlooks[task] = outlook(task, lane));
        return List.of(outlooks);
    }

    private PlannedContract contract(Term term) {
        Member member = term.member();
        return new PlannedContract(
                instance.workers().get(term.worker()).id(),
                instance.needs().get(term.task()).demand().id(),
                term.level(),
                member.payment(),
                member.quality(),
                member.qualityLossPerLoad(),
                member.workload(),
                term.signed());
    }

    private TaskOutlook outlook(int task, Effort effort) {
        Demand demand = instance.needs().get(task).demand();
        Team team = roster.team(task);
        Crew crew = team.crew();
        boolean independent = instance.scenarios().equals(Scenario.INDEPENDENT);
        double promised = crew.shortfallRisk(demand.target(), instance.scenarios());
        if (team.guaranteed()) {
            // Both are upper bounds on the true risk, and the limit is the one that was proven on the finer grid.
            promised = Math.min(promised, demand.maxShortfallRisk());
        }
        Diagnosis diagnosis =
                team.guaranteed() ? null : Diagnosis.of(recruiters.get(task), roster, instance.scenarios(), effort);
        return new TaskOutlook(
                demand.id(),
                team.guaranteed(),
                independent ? promised : crew.shortfallRisk(demand.target()),
                promised,
                crew.overrunRisk(demand.payLimit()),
                team.terms().length,
                demand.target() > 0 ? Math.max(0, crew.fullQuality() / demand.target() - 1) : 0,
                crew.quality(),
                crew.pay(),
                diagnosis == null ? null : diagnosis.cause(),
                diagnosis == null ? null : diagnosis.remedy());
    }
}
