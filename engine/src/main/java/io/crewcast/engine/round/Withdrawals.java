package io.crewcast.engine.round;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.StaffShift;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A worker drops out, and the round is repaired: first with spare workers of the pool, who cost nothing more, then with those on standby, and then by a wave. */
final class Withdrawals {
    static final Ruling WITHDRAWN = Ruling.rejected("This worker has withdrawn from this round.");

    private Withdrawals() {}

    static Ruling withdraw(Draft round, String worker) {
        RoundState state = round.state();
        if (state.roster().withdrawals().containsKey(worker)) {
            return round.applied();
        }
        Assignment work = state.roster().partOf(worker).orElse(null);
        boolean awaitsWork = state.phase() == Phase.CHECK_IN
                && state.roster().isFree(worker)
                && state.terms().contractOf(worker).isPresent();
        if (work == null && !awaitsWork) {
            return Settlement.UNASSIGNED;
        }
        if (work != null && work.completed()) {
            return Settlement.COMPLETED;
        }
        // A wave that is being planned may have read the round before this.
        int repairWave = state.recruitment().nextWave() + (state.stage().waveWanted() ? 1 : 0);
        round.add(new RoundEvent.Withdrew(new Withdrawal(worker, work, repairWave)));
        if (work != null) {
            repair(round, work.jobs().stream().map(Job::task).toList());
        }
        return round.applied();
    }

    private static void repair(Draft round, List<String> tasks) {
        boolean inTime = round.now().isBefore(round.state().terms().workEnds());
        if (inTime) {
            tasks.forEach(task -> fillWithSpares(round, task));
        }
        RoundState state = round.state();
        if (state.phase() == Phase.RECRUITING) {
            if (!state.stage().waveWanted()) {
                Answers.followThrough(round);
            }
        } else if (inTime
                && tasks.stream().anyMatch(task -> !standing(state, task).staffed())
                && Waves.anyLeft(state)) {
            Waves.want(round);
        } else {
            Settlement.settleIfAllCompleted(round);
        }
    }

    private static void fillWithSpares(Draft round, String task) {
        for (Optional<Assignment> moved = bestSpare(round.state(), task);
                moved.isPresent();
                moved = bestSpare(round.state(), task)) {
            round.add(new RoundEvent.Moved(moved.get()));
        }
    }

    /** The assignment on this task of the spare worker who adds most to it, if it is short. */
    private static Optional<Assignment> bestSpare(RoundState state, String task) {
        Map<String, Standing> standings = Standing.of(state);
        Standing gap = requireNonNull(standings.get(task));
        if (gap.staffed()) {
            return Optional.empty();
        }
        boolean contractsAlone = isServedByContractsAlone(state, task);
        Roster roster = state.roster();
        Function<Predicate<String>, Optional<Assignment>> best = among -> state.terms().contracts().stream()
                .filter(contract -> contract.qualityByTask().containsKey(task) && among.test(contract.worker()))
                .filter(contract ->
                        contractsAlone || !addedPay(roster, contract, task).exceeds(gap.budgetLeft()))
                .map(contract ->
                        Assignment.under(contract, task, roster.workloads().get(contract.worker())))
                .filter(moved -> Job.quality(moved.jobs()) > 0)
                .max(Comparator.comparingDouble(moved -> Job.quality(moved.jobs())));
        return best.apply(worker -> isSpare(roster.assignments().get(worker), standings))
                .or(() -> best.apply(roster.standby()::containsKey));
    }

    /** The task may be paying for the worker's standby already. */
    private static Money addedPay(Roster roster, Contract contract, String task) {
        return contract.payment()
                .minus(Job.reward(roster.partOf(contract.worker()).orElseThrow().jobs().stream()
                        .filter(job -> job.task().equals(task))
                        .toList()));
    }

    private static boolean isSpare(@Nullable Assignment work, Map<String, Standing> standings) {
        return work != null
                && work.byContract()
                && !work.completed()
                && work.jobs().stream().allMatch(job -> {
                    Standing own = requireNonNull(standings.get(job.task()));
                    return own.goal().metBy(own.assignedQuality() - job.quality());
                });
    }

    /** Only then may the task's budget be overrun, as it may at the cut-off. */
    private static boolean isServedByContractsAlone(RoundState state, String task) {
        Stream<Job> offered = Stream.concat(
                state.recruitment().pending().stream().flatMap(offer -> offer.jobs().stream()),
                state.roster().assignments().values().stream()
                        .filter(work -> !work.byContract())
                        .flatMap(work -> work.jobs().stream()));
        return Stream.concat(
                        offered.map(Job::task),
                        state.recruitment().staff().stream().map(StaffShift::task))
                .noneMatch(task::equals);
    }

    private static Standing standing(RoundState state, String task) {
        return requireNonNull(Standing.of(state).get(task));
    }
}
