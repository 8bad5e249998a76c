package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.pool.internal.Recruit;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How likely some contracts are to leave each task short, under the rule that places their workers at the cut-off. */
public final class CrewRisk {
    private record Lineup(List<Member> members, double target) {}

    private final List<Task> tasks;
    private final Guarantees guarantees;

    /** Most rounds differ from others in only a few tasks' crews. */
    private final Map<Lineup, Double> known = new HashMap<>();

    /** A pooled contract lists every task, so it is read once, and not even hashed again. */
    private final IdentityHashMap<PlannedContract, Recruit> recruits = new IdentityHashMap<>();

    /** Ask it only about chances that come from one estimate. */
    public CrewRisk(List<Task> tasks, Guarantees guarantees) {
        this.tasks = tasks.stream().sorted(Comparator.comparing(Task::id)).toList();
        this.guarantees = guarantees;
    }

    /** By task, in the order of their ids: the mean risk over these rounds. */
    public Map<String, Double> of(List<PlannedContract> crew, Chances chances) {
        double[] risks = crew.stream().anyMatch(contract -> contract.task() == null)
                ? pooled(crew, chances)
                : byTask(crew, chances);
        Map<String, Double> believed = new LinkedHashMap<>();
        for (int i = 0; i < risks.length; i++) {
            String task = tasks.get(i).id();
            believed.put(task, guarantees.believed(task, Math.min(1, risks[i])));
        }
        return believed;
    }

    /** A contract in force, in the form that plans hold. */
    public static PlannedContract asPlanned(Contract signed) {
        return new PlannedContract(
                signed.worker(),
                signed.task(),
                signed.level(),
                signed.payment(),
                signed.quality(),
                signed.qualityLossPerLoad(),
                signed.workload(),
                true,
                signed.tasks());
    }

    private double[] byTask(List<PlannedContract> crew, Chances chances) {
        Map<String, List<PlannedContract>> crews =
                crew.stream().collect(Collectors.groupingBy(contract -> requireNonNull(contract.task())));
        return tasks.stream()
                .mapToDouble(task -> chances.average(group -> known.computeIfAbsent(
                        new Lineup(
                                members(crews.getOrDefault(task.id(), List.of()), chances, group),
                                task.qualityTarget()),
                        lineup -> new Crew(lineup.members).shortfallRisk(lineup.target, chances.shocks()))))
                .toArray();
    }

    private static List<Member> members(List<PlannedContract> crew, Chances chances, int group) {
        return crew.stream()
                .map(contract -> new Member(
                        chances.inGroup(contract.worker(), group),
                        contract.payment(),
                        contract.quality(),
                        contract.qualityLossPerLoad(),
                        contract.workload()))
                .filter(member -> member.attendance() > 0)
                .toList();
    }

    private double[] pooled(List<PlannedContract> crew, Chances chances) {
        List<String> ids = tasks.stream().map(Task::id).toList();
        PoolProblem problem = new PoolProblem(
                Objective.MIN_COST,
                tasks.stream()
                        .map(task -> demand(task, guarantees.limits().getOrDefault(task.id(), 1.0)))
                        .toList(),
                crew.stream()
                        .map(contract -> recruits.computeIfAbsent(
                                        contract, same -> new Recruit(same, true, 0, new double[0], ids))
                                .coming(chances.mean(contract.worker()), chances.byKind(contract.worker())))
                        .toList(),
                chances.weights());
        return problem.shortfallRisks(IntStream.range(0, ids.size())
                .filter(task -> guarantees.limits().containsKey(ids.get(task)))
                .toArray());
    }

    /** A task as the planners see it, under this limit on its shortfall risk. */
    public static Demand demand(Task task, double limit) {
        return new Demand(
                task.id(), task.qualityTarget(), 1, limit, task.budget(), 1, task.maxOverrunRisk(), task.priority());
    }
}
