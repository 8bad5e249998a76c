package io.crewcast.engine.roster;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.StandbyRate;
import io.crewcast.engine.contracts.Demand;
import io.crewcast.engine.contracts.Objective;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.pool.internal.Recruit;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.risk.Member;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.Need;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How likely some contracts are to leave each task short, under the rule that places their workers at the cut-off. */
public final class CrewRisk {
    private record Lineup(List<Member> members, double target) {}

    private record Mean(double value, int rounds) {
        Mean with(Mean other) {
            return new Mean(
                    (value * rounds + other.value * other.rounds) / (rounds + other.rounds), rounds + other.rounds);
        }
    }

    private final List<Task> tasks;
    private final Guarantees guarantees;
    private final OptionalInt simulatedRounds;

    /** Most rounds differ from others in only a few tasks' crews. */
    private final Map<Lineup, Double> known = new HashMap<>();

    /** A pooled contract lists every task, so it is read once, and not even hashed again. */
    private final Map<List<String>, IdentityHashMap<PlannedContract, Recruit>> recruits = new HashMap<>();

    /** Ask it only about chances that come from one estimate. */
    public CrewRisk(List<Task> tasks, Guarantees guarantees) {
        this(tasks, guarantees, OptionalInt.empty());
    }

    /** By default, a pool whose risks are not exact is played for as many rounds as its size allows. */
    CrewRisk(List<Task> tasks, Guarantees guarantees, OptionalInt simulatedRounds) {
        this.simulatedRounds = simulatedRounds;
        this.tasks = tasks.stream().sorted(Comparator.comparing(Task::id)).toList();
        this.guarantees = guarantees;
    }

    /** By task, in the order of their ids: the mean risk over those of these rounds in which it has work. With none, it is 0. */
    public Map<String, Double> of(List<PlannedContract> crew, Chances chances) {
        boolean byShift =
                !guarantees.byShift().isEmpty() || crew.stream().anyMatch(contract -> contract.wage() != null);
        Collection<Chances> parts = chances.by(round -> List.of(needsIn(round), byShift ? round.weekly() : ""))
                .values();
        Map<String, Mean> means = new HashMap<>();
        for (Chances part : parts) {
            inAlikeRounds(crew, part)
                    .forEach((task, risk) ->
                            means.merge(task, new Mean(risk, part.rounds().size()), Mean::with));
        }
        Map<String, Double> risks = new LinkedHashMap<>();
        tasks.forEach(task -> risks.put(task.id(), means.getOrDefault(task.id(), new Mean(0, 0)).value));
        return risks;
    }

    /** Equal for rounds in which every task has the same target and budget. */
    Map<String, Need> needsIn(DatedRound round) {
        Map<String, Need> needs = new HashMap<>();
        tasks.forEach(task -> task.needIn(round).ifPresent(need -> needs.put(task.id(), need)));
        return needs;
    }

    /**
     * By task, an upper limit on the chance that one round's pay overruns the budget.
     *
     * @param newcomer one of the crew, who is taken to come with this chance, whatever its habits
     */
    Map<String, Double> overrun(
            List<PlannedContract> contracts, Chances round, PlannedContract newcomer, double chance) {
        DatedRound dated = round.rounds().get(0);
        boolean pooled = contracts.stream().anyMatch(contract -> contract.task() == null);
        List<Task> working = Task.allIn(dated, tasks).stream()
                .filter(task -> pooled || task.id().equals(newcomer.task()))
                .toList();
        List<String> ids = working.stream().map(Task::id).toList();
        Guarantees served = guarantees.in(dated.weekly());
        double[] fixed = new double[round.weights().size()];
        Arrays.fill(fixed, chance);
        List<Recruit> recruits = crewOf(contracts, Set.copyOf(ids), round).stream()
                .map(contract -> contract.worker().equals(newcomer.worker())
                        ? new Recruit(contract, true, chance, fixed, ids)
                        : new Recruit(
                                contract, true, round.mean(contract.worker()), round.byKind(contract.worker()), ids))
                .toList();
        double[] risks = new PoolProblem(
                        Objective.MIN_COST,
                        demand(working, served),
                        recruits,
                        round.weights(),
                        StandbyRate.at(round.site()))
                .overrunRisks(first(ids, served));
        return IntStream.range(0, risks.length).boxed().collect(Collectors.toMap(ids::get, task -> risks[task]));
    }

    private static List<PlannedContract> crewOf(List<PlannedContract> contracts, Set<String> working, Chances alike) {
        DatedRound round = alike.rounds().get(0);
        return contracts.stream()
                .filter(contract -> contract.holds(round.weekly())
                        && contract.qualityByTask().keySet().stream().anyMatch(working::contains))
                .map(contract -> paidIn(round, alike.site(), contract))
                .toList();
    }

    private Map<String, Double> inAlikeRounds(List<PlannedContract> contracts, Chances chances) {
        DatedRound round = chances.rounds().get(0);
        List<Task> working = Task.allIn(round, tasks);
        Set<String> ids = working.stream().map(Task::id).collect(Collectors.toSet());
        Guarantees served = guarantees.in(round.weekly());
        List<PlannedContract> crew = crewOf(contracts, ids, chances);
        double[] risks = crew.stream().anyMatch(contract -> contract.task() == null)
                ? pooled(working, served, crew, chances)
                : byTask(working, crew, chances);
        Map<String, Double> believed = new HashMap<>();
        for (int i = 0; i < risks.length; i++) {
            String task = working.get(i).id();
            believed.put(task, served.believed(task, Math.min(1, risks[i])));
        }
        return believed;
    }

    /** The contract at its price in this round. */
    public static PlannedContract paidIn(DatedRound round, Site site, PlannedContract contract) {
        Money pay = Floor.in(site, round, contract.shifts()).pay(contract.payment(), contract.wage());
        return pay.equals(contract.payment()) ? contract : contract.priced(pay, contract.shifts(), contract.wage());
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
                signed.tasks(),
                signed.shifts(),
                signed.wage());
    }

    private double[] byTask(List<Task> working, List<PlannedContract> crew, Chances chances) {
        Map<String, List<PlannedContract>> crews =
                crew.stream().collect(Collectors.groupingBy(contract -> requireNonNull(contract.task())));
        return working.stream()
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

    private double[] pooled(List<Task> working, Guarantees served, List<PlannedContract> crew, Chances chances) {
        List<String> ids = working.stream().map(Task::id).toList();
        IdentityHashMap<PlannedContract, Recruit> read = recruits.computeIfAbsent(ids, same -> new IdentityHashMap<>());
        PoolProblem problem = new PoolProblem(
                Objective.MIN_COST,
                demand(working, served),
                crew.stream()
                        .map(contract -> read.computeIfAbsent(
                                        contract, same -> new Recruit(same, true, 0, new double[0], ids))
                                .coming(chances.mean(contract.worker()), chances.byKind(contract.worker())))
                        .toList(),
                chances.weights());
        return problem.shortfallRisks(first(ids, served), simulatedRounds);
    }

    private static List<Demand> demand(List<Task> working, Guarantees served) {
        return working.stream()
                .map(task -> demand(task, served.limits().getOrDefault(task.id(), 1.0)))
                .toList();
    }

    private static int[] first(List<String> tasks, Guarantees served) {
        return IntStream.range(0, tasks.size())
                .filter(task -> served.limits().containsKey(tasks.get(task)))
                .toArray();
    }

    /** A task as the planners see it, under this limit on its shortfall risk. */
    public static Demand demand(Task task, double limit) {
        return new Demand(
                task.id(), task.qualityTarget(), 1, limit, task.budget(), 1, task.maxOverrunRisk(), task.priority());
    }
}
