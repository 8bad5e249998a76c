package io.crewcast.engine.planning;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Absence;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.contracts.ContractPlan;
import io.crewcast.engine.contracts.PlannedContract;
import io.crewcast.engine.contracts.TaskOutlook;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.risk.internal.Histogram;
import io.crewcast.engine.roster.Guarantees;
import io.crewcast.engine.roster.RosterOutlook;
import io.crewcast.engine.rostering.RosterPlanner;
import io.crewcast.engine.rostering.RosterProblem;
import io.crewcast.engine.rostering.RosterSolution;
import io.crewcast.engine.rostering.ShiftPools;
import io.crewcast.engine.rostering.ShiftProblem;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Status;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.engine.week.HeldShift;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes a chosen roster in the public types. */
record WeekReport(
        SiteFacts facts, Availability availability, SiteWeek week, RosterProblem problem, RosterSolution solution) {
    /** The charts of quality and pay rest on about this many simulated rounds. */
    private static final int SAMPLED_ROUNDS = 600;

    private static final double GAP_TOLERANCE = 1e-7;

    /** With {@code strict}, a wish that cannot be met is refused. */
    static Draft plan(
            SiteFacts facts,
            Availability availability,
            Wishes wishes,
            boolean strict,
            Limits limits,
            Consumer<Progress> listener) {
        Effort effort = new Effort(limits);
        SiteWeek week = new SiteWeek(facts, availability, wishes, strict);
        RosterProblem problem = week.pose();
        Draft draft = new WeekReport(facts, availability, week, problem, RosterPlanner.plan(problem, limits, listener))
                .draft();
        listener.accept(new Progress(
                draft.plan().objective(),
                draft.plan().bound(),
                draft.tasks().size() - draft.unguaranteed().size()));
        return draft.after(effort.elapsedMillis());
    }

    private Draft draft() {
        List<BitSet> added = added();
        List<PlannedContract> contracts = IntStream.range(0, added.size())
                .filter(worker -> !added.get(worker).isEmpty()
                        || week.workers().get(worker).contract().signed())
                .mapToObj(worker -> contract(week.workers().get(worker), added.get(worker)))
                .toList();
        List<RosterOutlook.ShiftOutlook> shifts = IntStream.range(
                        0, solution.shifts().size())
                .mapToObj(this::outlook)
                .toList();
        Map<String, List<ShiftPools.Sample>> samples = samples();
        List<TaskOutlook> tasks = facts.tasks().stream()
                .sorted(Comparator.comparing(Task::id))
                .map(task -> outlook(task.id(), shifts, contracts, samples.getOrDefault(task.id(), List.of())))
                .toList();
        RosterOutlook roster = new RosterOutlook(
                shifts,
                solution.shifts().stream().mapToDouble(ShiftPools::expectedPay).sum(),
                shifts.stream()
                        .mapToDouble(shift -> shift.hours() * shift.workers().size())
                        .sum(),
                new Omissions(facts, availability, week, problem, solution, added).all());
        double cost = solution.cost();
        Status status = !tasks.stream().allMatch(TaskOutlook::guaranteed)
                ? Status.PARTIAL
                : cost - solution.bound() <= GAP_TOLERANCE * (1 + cost) ? Status.OPTIMAL : Status.FEASIBLE;
        return new Draft(
                new ContractPlan(
                        status,
                        Method.AUTO,
                        cost,
                        Math.min(cost, solution.bound()),
                        0,
                        contracts,
                        tasks,
                        notes(roster)),
                null,
                roster);
    }

    /** By worker, the shifts that this plan gives it. */
    private List<BitSet> added() {
        List<BitSet> added =
                Stream.generate(BitSet::new).limit(week.workers().size()).toList();
        for (int shift = 0; shift < solution.shifts().size(); shift++) {
            for (ShiftProblem.Booking booking : solution.shifts().get(shift).crew()) {
                added.get(booking.worker())
                        .set(shift, !week.holds(week.workers().get(booking.worker()), shift));
            }
        }
        return added;
    }

    private PlannedContract contract(SiteWeek.Entrant entrant, BitSet added) {
        PlannedContract terms = entrant.contract();
        List<HeldShift> held = Stream.concat(
                        terms.shifts().stream(), added.stream().mapToObj(shift -> week.held(entrant, shift)))
                .toList();
        return added.isEmpty()
                ? terms
                : terms.priced(
                        held.stream().map(HeldShift::payment).reduce(Money.ZERO, Money::max), held, terms.wage());
    }

    private RosterOutlook.ShiftOutlook outlook(int index) {
        RosterSolution.Crewed shift = solution.shifts().get(index);
        Map<String, Double> limits = facts.tasks().stream().collect(Collectors.toMap(Task::id, week::limitOf));
        DatedRound round = week.usualRound(index);
        List<RosterOutlook.TaskInShift> tasks = IntStream.range(
                        0, shift.problem().tasks().size())
                .mapToObj(task -> {
                    String id = shift.problem().tasks().get(task).task();
                    return new RosterOutlook.TaskInShift(
                            id,
                            shift.problem().target(task),
                            Guarantees.believed(
                                    Math.min(1, shift.risks().shortfall()[task]),
                                    shift.serves(task) ? week.gloom() : 1),
                            requireNonNull(limits.get(id)),
                            shift.risks().overrun()[task],
                            shift.guarantees(task),
                            shift.serves(task));
                })
                .toList();
        RosterSolution.Fault fault = shift.fault();
        return new RosterOutlook.ShiftOutlook(
                round.shift(),
                round.weekly().day(),
                round.startsAt().toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString(),
                round.length().toSeconds() / 3600.0,
                shift.crew().stream()
                        .map(booking -> booking.contract().worker())
                        .toList(),
                tasks,
                fault == null ? null : fault.cause(),
                fault == null ? null : fault.remedy());
    }

    private Map<String, List<ShiftPools.Sample>> samples() {
        int times = Math.max(1, SAMPLED_ROUNDS / availability.chances().rounds().size());
        Map<String, List<ShiftPools.Sample>> samples = new HashMap<>();
        solution.shifts()
                .forEach(shift -> new ShiftPools(shift.problem(), shift.crew(), shift.served())
                        .sample(
                                times,
                                (task, sample) -> samples.computeIfAbsent(task, first -> new ArrayList<>())
                                        .add(sample)));
        return samples;
    }

    /** Its promise is the mean over its rounds, and it is guaranteed only if it is so in every weekly shift. */
    private TaskOutlook outlook(
            String task,
            List<RosterOutlook.ShiftOutlook> shifts,
            List<PlannedContract> contracts,
            List<ShiftPools.Sample> samples) {
        double rounds = 0;
        double shortfalls = 0;
        double overrun = 0;
        double overbooking = 0;
        RosterOutlook.ShiftOutlook firstFailing = null;
        for (int index = 0; index < shifts.size(); index++) {
            RosterOutlook.ShiftOutlook shift = shifts.get(index);
            RosterSolution.Crewed crewed = solution.shifts().get(index);
            int place = shift.tasks().stream()
                    .map(RosterOutlook.TaskInShift::task)
                    .toList()
                    .indexOf(task);
            if (place >= 0) {
                RosterOutlook.TaskInShift own = shift.tasks().get(place);
                int count = crewed.problem().rounds(place);
                rounds += count;
                shortfalls += count * own.shortfallRisk();
                overbooking += count * overbooking(crewed);
                overrun = Math.max(overrun, own.overrunRisk());
                firstFailing = firstFailing == null && !own.guaranteed() ? shift : firstFailing;
            }
        }
        double[] quality = joined(samples, ShiftPools.Sample::quality);
        return new TaskOutlook(
                task,
                firstFailing == null,
                samples.stream()
                                .mapToDouble(sample -> sample.independentRisk() * sample.pay().length)
                                .sum()
                        / quality.length,
                shortfalls / Math.max(1, rounds),
                overrun,
                (int) contracts.stream()
                        .filter(contract -> contract.qualityByTask().containsKey(task))
                        .count(),
                overbooking / Math.max(1, rounds),
                Histogram.ofSamples(quality),
                Histogram.ofSamples(joined(samples, ShiftPools.Sample::pay)),
                firstFailing == null ? null : firstFailing.cause(),
                firstFailing == null ? null : firstFailing.remedy());
    }

    private static double overbooking(RosterSolution.Crewed shift) {
        double targets = IntStream.range(0, shift.problem().tasks().size())
                .mapToDouble(shift.problem()::target)
                .sum();
        double full = shift.crew().stream()
                .mapToDouble(booking -> Arrays.stream(booking.quality()).max().orElse(0))
                .sum();
        return targets > 0 ? Math.max(0, full / targets - 1) : 0;
    }

    /** A task with no work has one round of nothing. */
    private static double[] joined(List<ShiftPools.Sample> samples, Function<ShiftPools.Sample, double[]> figures) {
        return samples.isEmpty()
                ? new double[1]
                : samples.stream().map(figures).flatMapToDouble(Arrays::stream).toArray();
    }

    private List<String> notes(RosterOutlook roster) {
        List<String> notes = new ArrayList<>(roster.remedies());
        if (!solution.shifts().stream().allMatch(shift -> shift.risks().exact())) {
            notes.add(
                    "Workers differ in their tasks or in what they deliver, so each risk is an upper limit, at 99% confidence, from simulated rounds.");
        }
        if (facts.site().absence() == Absence.ANY && !facts.signed().isEmpty()) {
            notes.add(
                    "The site's absence is ANY, so whoever does not come is learned as absent, booked or not. If people come only when they are booked, set it to BOOKED.");
        }
        return notes;
    }
}
