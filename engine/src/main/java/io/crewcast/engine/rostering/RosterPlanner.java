package io.crewcast.engine.rostering;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.core.Money;
import io.crewcast.engine.pool.internal.PoolProblem;
import io.crewcast.engine.risk.Crew;
import io.crewcast.engine.solve.Effort;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Progress;
import io.crewcast.engine.solve.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans a roster. The package's comment explains the steps. */
public final class RosterPlanner {
    /** The search leaves this share of the time for judging and for the bound. */
    private static final double RESERVE = 0.5;

    // Ruin and repair gets this much work for each possible booking, within these limits. Beyond them gains are a
    // fraction of a percent.
    private static final long WORK_FOR_A_BOOKING = 30_000;
    private static final long LEAST_WORK = 40_000_000;
    private static final long MOST_WORK = 250_000_000;

    /** How often the shifts are judged and mended, on estimates and then again on verdicts. */
    private static final int MOST_PASSES = 8;

    /** A shift that overruns loses this share of its expected pay, and more at each pass. */
    private static final double CUT = 0.03;

    /** No pass makes a gauge more than this many times stricter. */
    private static final double MOST_TIGHTENING = 4;

    private record Judged(BitSet crew, RosterSolution.Crewed result) {}

    private final Rota rota;
    private final Effort effort;
    private final long reserve;
    private final SplittableRandom random;

    private final RotaSearch search;
    private final long work;
    private final @Nullable Judged[] judged;

    /** By shift, what a full turnout was paid before its budget first cut it back. */
    private final Map<Integer, Money> wanted = new HashMap<>();

    private RosterPlanner(RosterProblem problem, Limits limits) {
        effort = new Effort(limits);
        reserve = (long) (RESERVE * limits.time().toNanos());
        random = new SplittableRandom(limits.seed());
        rota = new Rota(problem, effort);
        search = new RotaSearch(rota, random, effort);
        judged = new Judged[rota.shifts.length];
        long bookings = problem.shifts().stream()
                .mapToLong(shift -> shift.bookings().size())
                .sum();
        work = Math.max(LEAST_WORK, Math.min(MOST_WORK, WORK_FOR_A_BOOKING * bookings));
    }

    public static RosterSolution plan(RosterProblem problem, Limits limits, Consumer<Progress> listener) {
        return new RosterPlanner(problem, limits).run(listener);
    }

    private RosterSolution run(Consumer<Progress> listener) {
        effort.reserve(reserve);
        shifts().forEach(this::setAsideWhatNobodyCouldKeep);
        construct();
        search.ruinAndRepair(work);
        listener.accept(new Progress(
                Stream.of(rota.shifts)
                        .flatMap(shift -> shift.members().stream())
                        .mapToDouble(ShiftProblem.Booking::cost)
                        .sum(),
                null,
                0));
        effort.reserve(-reserve);
        settle(false);
        settle(true);
        shifts().forEach(this::keepWithinBudget);
        double bound = new RosterBound(rota, new Effort(Limits.ofWork(work, 0))).value();
        return new RosterSolution(shifts().map(this::described).toList(), bound);
    }

    private Stream<Integer> shifts() {
        return IntStream.range(0, rota.shifts.length).boxed();
    }

    private void setAsideWhatNobodyCouldKeep(int shift) {
        Staffing staffing = rota.shifts[shift];
        Staffing everyone = staffing.serving(staffing.served);
        IntStream.range(0, staffing.bookings.size())
                .filter(booking -> !staffing.crew.get(booking) && rota.allows(shift, booking))
                .forEach(everyone::flip);
        int[] possible = tasksKeptBy(everyone);

        if (possible.length > 0 && possible.length < staffing.served.length) {
            rota.shifts[shift] = staffing.serving(possible);
        }
    }

    /** As much priority as a greedy choice finds that this crew can keep. */
    private static int[] tasksKeptBy(Staffing staffing) {
        if (staffing.keepsItsLimit()) {
            return staffing.served;
        }
        ShiftProblem shift = staffing.problem;
        int[] served = staffing.served;
        IntToDoubleFunction priority = i -> shift.tasks().get(served[i]).priority();
        // By priority for the size, and by priority alone: one of the two is at least half of the best.
        return Stream.<IntToDoubleFunction>of(
                        i -> priority.applyAsDouble(i) / (shift.target(served[i]) + Crew.TOLERANCE), priority)
                .map(order -> {
                    int[] kept = {};
                    for (int i : Ranking.descending(served.length, order)) {
                        int[] more = IntStream.concat(Arrays.stream(kept), IntStream.of(served[i]))
                                .sorted()
                                .toArray();
                        kept = more.length < served.length
                                        && staffing.serving(more).keepsItsLimit()
                                ? more
                                : kept;
                    }
                    return kept;
                })
                .max(Comparator.comparingDouble(kept -> Arrays.stream(kept)
                        .mapToDouble(task -> shift.tasks().get(task).priority())
                        .sum()))
                .orElseThrow();
    }

    /** Tries greedy starts, first with no price on hours and then with the bound's, and descends from the best. */
    private void construct() {
        List<BitSet> empty = rota.snapshot();
        List<Integer> all = shifts().toList();
        NavigableMap<Double, List<BitSet>> found = new TreeMap<>();
        Consumer<Runnable> attempt = start -> {
            if (found.isEmpty() || (!effort.exhausted() && effort.spent() < work)) {
                rota.restore(empty);
                start.run();
                found.put(rota.score(), rota.snapshot());
            }
        };
        GreedyRota plain = new GreedyRota(rota, 0, (shift, booking) -> 0, effort);
        attempt.accept(() -> plain.fillInTurns(all));
        if (!all.stream().allMatch(shift -> rota.shifts[shift].keepsItsLimit())) {
            rota.restore(empty);
            plain.fillTheEasiestFirst(all);
            found.put(rota.score(), rota.snapshot());
        }
        rota.restore(found.firstEntry().getValue());
        RosterBound prices = new RosterBound(rota, new Effort(Limits.ofWork(work / 4, 0)));
        for (int tilt = 0; tilt < Gauge.TILTS.length; tilt++) {
            for (GreedyRota greedy : List.of(
                    new GreedyRota(rota, tilt, prices::surcharge, effort),
                    new GreedyRota(rota, tilt, plain.surcharge(), effort))) {
                attempt.accept(() -> greedy.fillInTurns(all));
            }
        }
        rota.restore(found.firstEntry().getValue());
        search.descend(all);
    }

    /** Mends the shifts that the pool's evaluator finds fault with, until it finds none that more searching could mend. */
    private void settle(boolean careful) {
        for (int pass = 1; pass <= MOST_PASSES; pass++) {
            judgeAll(careful);
            List<Integer> changed = new ArrayList<>();
            for (int shift = 0; shift < rota.shifts.length; shift++) {
                if (capPay(shift, pass) || serveFewer(shift) || tighten(shift, careful, pass)) {
                    changed.add(shift);
                }
            }
            if (changed.isEmpty()) {
                return;
            }
            new GreedyRota(rota, 0, (shift, booking) -> 0, effort).fillInTurns(changed);
            search.descend(changed);
        }
    }

    private void judgeAll(boolean careful) {
        long[] seeds = random.longs(rota.shifts.length).toArray();
        IntStream.range(0, seeds.length).parallel().forEach(shift -> judge(shift, careful, seeds[shift]));
    }

    /** A crew that has been judged with enough care is not judged again. */
    private RosterSolution.Crewed judge(int shift, boolean careful, long seed) {
        Staffing staffing = rota.shifts[shift];
        Judged last = judged[shift];
        if (last == null
                || !last.crew.equals(staffing.crew)
                || !Arrays.equals(last.result.served(), staffing.served)
                || (careful && !last.result.risks().confirmed())) {
            PoolProblem.Risks risks =
                    new ShiftPools(staffing.problem, staffing.members(), staffing.served).risks(careful, seed);
            last = new Judged(
                    (BitSet) staffing.crew.clone(),
                    new RosterSolution.Crewed(staffing.problem, staffing.members(), staffing.served, risks, null));
            judged[shift] = last;
        }
        return last.result;
    }

    /** Takes the poorest value off a shift that overruns, and says whether it could. */
    private boolean capPay(int shift, int pass) {
        Staffing staffing = rota.shifts[shift];
        RosterSolution.Crewed result = requireNonNull(judged[shift]).result;
        if (Arrays.stream(staffing.problem.allTasks()).noneMatch(result::overruns)) {
            return false;
        }
        wanted.putIfAbsent(
                shift,
                Money.sum(staffing.members().stream()
                        .map(booking -> booking.contract().payment())));
        staffing.payCap = staffing.pay() * (1 - Math.min(0.5, CUT * pass * pass)) - Crew.TOLERANCE;
        int[] members = staffing.movable();
        for (int place : Ranking.descending(
                members.length, i -> staffing.bookings.get(members[i]).pay() / staffing.supplies[members[i]])) {
            if (staffing.pay() > staffing.payCap) {
                rota.flip(shift, members[place]);
            }
        }
        return members.length > 0;
    }

    /** A shift that cannot keep all its tasks gives some up, to keep the others. */
    private boolean serveFewer(int shift) {
        Staffing staffing = rota.shifts[shift];
        int[] kept = tasksKeptBy(staffing);
        boolean fewer = kept.length > 0 && kept.length < staffing.served.length;
        if (fewer) {
            rota.shifts[shift] = staffing.serving(kept);
        }
        return fewer;
    }

    /** An estimate is held against the aims. A verdict is held only against the limits, since it takes long and its draws differ. */
    private boolean tighten(int shift, boolean careful, int pass) {
        Staffing staffing = rota.shifts[shift];
        double[] risks = requireNonNull(judged[shift]).result.risks().shortfall();
        boolean byAim = !careful && staffing.meetsItsAim();
        if (!staffing.keepsItsLimit()) {
            return false;
        }
        boolean any = false;
        for (int i = 0; i < staffing.gauges.length; i++) {
            Gauge gauge = staffing.gauges[i];
            double excess = Arrays.stream(gauge.tasks)
                    .mapToDouble(task -> {
                        ShiftProblem.Goal goal = staffing.problem.tasks().get(task);
                        return risks[task] / ((byAim ? goal.aim() : goal.limit()) + Crew.TOLERANCE);
                    })
                    .max()
                    .orElse(0);
            if (excess > 1) {
                double strain = staffing.strain(i) * (staffing.meetsItsAim() ? 1 : gauge.aim / gauge.limit);
                gauge.bias *=
                        Math.min(MOST_TIGHTENING, Math.pow(excess, 1 + pass / 4.0) / Math.max(Crew.TOLERANCE, strain));
                any = true;
            }
        }
        return any;
    }

    /** No plan may break the limit on overruns, unless those who are signed or pinned do so alone. */
    private void keepWithinBudget(int shift) {
        judge(shift, true, random.nextLong());
        for (int pass = 1; capPay(shift, pass); pass++) {
            judge(shift, true, random.nextLong());
        }
    }

    private RosterSolution.Crewed described(int shift) {
        RosterSolution.Crewed result = requireNonNull(judged[shift]).result;
        return Arrays.stream(result.problem().allTasks()).allMatch(result::guarantees)
                ? result
                : new RosterSolution.Crewed(
                        result.problem(),
                        result.crew(),
                        result.served(),
                        result.risks(),
                        new ShiftDiagnosis(rota, shift, result).fault(wanted.get(shift)));
    }
}
