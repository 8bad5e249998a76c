package io.crewcast.engine.contracts;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Ranking;
import java.util.Arrays;
import java.util.List;

/** A roster in the user's terms. */
record Report(Instance instance, List<Recruiter> recruiters, Roster roster) {
    private static final long SAMPLE_NANOS = 20_000_000;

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

    /** How long the outlooks will take, judging by that of the largest crew. */
    long likelyNanos(Effort effort) {
        int largest =
                Ranking.descending(recruiters.size(), task -> roster.team(task).terms().length)[0];
        Crew crew = roster.team(largest).crew();
        long least = Long.MAX_VALUE;
        // The first runs of a quick evaluation mostly time the JVM warming up.
        for (long started = effort.elapsedNanos(), run = 0;
                run < 8 && effort.elapsedNanos() - started < SAMPLE_NANOS && !effort.exhausted();
                run++) {
            long before = effort.elapsedNanos();
            crew.shortfallRisk(instance.needs().get(largest).demand().target(), instance.scenarios());
            crew.quality();
            least = Math.min(least, effort.elapsedNanos() - before);
        }
        return least == Long.MAX_VALUE ? 0 : 2 * least * ((recruiters.size() + 1) / Effort.LANES);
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
