package io.crewcast.engine.contracts;

import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.risk.Scenario;
import io.crewcast.engine.solve.Effort;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** A roster in the user's terms. */
record PlanReport(Instance instance, List<CrewSubproblem> recruiters, Plan roster) {
    private static final long SAMPLE_NANOS = 50_000_000;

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

    /** Ends the search in time for the outlooks, judging by that of a quick crew for the highest target. */
    static void reserveTime(Instance instance, Effort effort) {
        instance.needs().stream()
                .max(Comparator.comparingDouble(need -> need.demand().target()))
                .ifPresent(need -> {
                    long tasksInALane = (instance.needs().size() + 1L) / Effort.LANES;
                    long likely = 2 * nanosForOne(instance, need, effort) * tasksInALane;
                    effort.reserve(Math.min(effort.nanosLeft() / 2, likely));
                });
    }

    private static long nanosForOne(Instance instance, TaskCandidates need, Effort effort) {
        int workers = instance.workers().size();
        Candidate[] quick = new CrewSubproblem(instance, need, new SplittableRandom(0), effort)
                .recruit(new double[workers], new boolean[workers], CrewSubproblem.AT_ANY_PRICE, 0, effort)
                .terms();
        // The time grows a little faster than the crew, so a part of a large one tells it.
        int parts = 1 + quick.length / TailProbability.MANY;
        Crew part = TaskCrew.crewOf(quick, quick.length / parts);
        long least = Long.MAX_VALUE;
        long stopAt = effort.elapsedNanos() + Math.min(SAMPLE_NANOS, effort.nanosLeft() / 20);
        // The first runs of a quick evaluation mostly time the JVM warming up.
        for (int run = 0; run < 8 && effort.elapsedNanos() < stopAt; run++) {
            long before = effort.elapsedNanos();
            part.shortfallRisk(need.demand().target() / parts, instance.scenarios());
            part.quality();
            least = Math.min(least, effort.elapsedNanos() - before);
        }
        return least == Long.MAX_VALUE ? 0 : (long) (least * Math.pow(parts, 1.2));
    }

    private PlannedContract contract(Candidate term) {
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
        TaskCrew team = roster.team(task);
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
