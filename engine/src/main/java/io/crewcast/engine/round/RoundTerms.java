package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Directions;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.core.InvalidInput;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.core.internal.NotPromised;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.week.DatedRound;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed when a round opens. Later changes to the catalogue do not move a round's targets, budgets or contracts.
 * Only a change to one of its own bookings does, until the cut-off. Its tasks' directions follow the catalogue until it is over.
 *
 * @param startsAt when the work is, which lies in the past for a replay; every deadline is on the wall clock
 * @param turns the guaranteed tasks, in the order in which a pooled crew serves them when too few came
 * @param lastStandbys for those of its crew who have been sent home before
 */
public record RoundTerms(
        String id,
        Site site,
        Instant startsAt,
        Instant endsAt,
        Timing timing,
        List<Goal> goals,
        List<Contract> contracts,
        List<String> turns,
        List<LastStandby> lastStandbys) {

    /** When a worker was last paid for standby at the site. */
    public record LastStandby(String worker, Instant at) {}

    /** A completion may come this long before the start, or as long as the round's check-in. */
    private static final int EARLY_SECONDS = 3600;

    /** A task's target and budget, and what its workers are told. */
    public record Goal(String task, double qualityTarget, Money budget, Directions directions) {
        private static final double TOLERANCE = 1e-9;

        public Goal(String task, double qualityTarget, Money budget) {
            this(task, qualityTarget, budget, Directions.NONE);
        }

        public boolean metBy(double quality) {
            return quality >= qualityTarget - TOLERANCE;
        }
    }

    /**
     * A round's wall clock.
     *
     * @param completionSeconds the grace for reporting completion, once the work and the recruiting are both over
     * @param checkInSeconds the length of check-in that was asked for, or the site's. It is 0 in terms of the first release.
     * @param openedLate an outage kept it from opening on time
     */
    public record Timing(
            Instant openedAt,
            Instant cutOff,
            int offerSeconds,
            int completionSeconds,
            int checkInSeconds,
            boolean openedLate) {
        public Timing(Instant openedAt, Instant cutOff, int offerSeconds, int completionSeconds) {
            this(openedAt, cutOff, offerSeconds, completionSeconds, 0, false);
        }
    }

    public RoundTerms {
        if (!endsAt.isAfter(startsAt)) {
            throw new InvalidInput("endsAt", "is " + endsAt + ", but must be after startsAt, which is " + startsAt);
        }
    }

    /** With nobody who has been sent home before. */
    public RoundTerms(
            String id,
            Site site,
            Instant startsAt,
            Instant endsAt,
            Timing timing,
            List<Goal> goals,
            List<Contract> contracts,
            List<String> turns) {
        this(id, site, startsAt, endsAt, timing, goals, contracts, turns, List.of());
    }

    /** With no task served before another. */
    public RoundTerms(
            String id,
            Site site,
            Instant startsAt,
            Instant endsAt,
            Timing timing,
            List<Goal> goals,
            List<Contract> contracts) {
        this(id, site, startsAt, endsAt, timing, goals, contracts, List.of());
    }

    /** With the round's own targets and prices. Leaves out the contracts that are for other shifts, or whose tasks have no work. */
    public static RoundTerms of(
            String id,
            Site site,
            Instant startsAt,
            Instant endsAt,
            Timing timing,
            List<Task> tasks,
            List<Contract> contracts) {
        DatedRound round = Schedule.roundAt(site, startsAt).until(endsAt);
        List<Goal> goals = Task.allIn(round, tasks).stream()
                .map(task -> new Goal(task.id(), task.qualityTarget(), task.budget(), task.directions()))
                .sorted(Comparator.comparing(Goal::task))
                .toList();
        RoundTerms terms = new RoundTerms(id, site, startsAt, endsAt, timing, goals, List.of());
        return terms.withContracts(terms.binding(contracts.stream()));
    }

    /** Those of the contracts that hold this round, at its prices. */
    List<Contract> binding(Stream<Contract> running) {
        DatedRound round = dated();
        Set<String> known = goals.stream().map(Goal::task).collect(Collectors.toSet());
        return running.map(Contract::asAgreed)
                .filter(contract -> contract.holds(round)
                        && !Collections.disjoint(known, contract.qualityByTask().keySet()))
                .map(contract -> Floor.paidIn(site, round, contract))
                .sorted(Comparator.comparing(Contract::worker))
                .toList();
    }

    public RoundTerms withTurns(List<String> order) {
        return new RoundTerms(id, site, startsAt, endsAt, timing, goals, contracts, order, lastStandbys);
    }

    @NotPromised
    public RoundTerms afterStandbys(List<LastStandby> latest) {
        return new RoundTerms(id, site, startsAt, endsAt, timing, goals, contracts, turns, latest);
    }

    /** With the single bookings that were made for it, and without those who are no longer booked. */
    public RoundTerms changed(List<BookingChange> changes) {
        return withContracts(binding(BookingChange.applied(changes, dated(), contracts).stream()));
    }

    RoundTerms rebooked(String worker, @Nullable Contract contract) {
        return withContracts(Stream.concat(
                        contracts.stream().filter(other -> !other.worker().equals(worker)), Stream.ofNullable(contract))
                .sorted(Comparator.comparing(Contract::worker))
                .toList());
    }

    /** Whether it has this task, with other directions. */
    @NotPromised
    public boolean directsOtherwise(String task, Directions directions) {
        return goals.stream().anyMatch(goal -> goal.task.equals(task) && !goal.directions.equals(directions));
    }

    RoundTerms redirected(String task, Directions directions) {
        List<Goal> changed = goals.stream()
                .map(goal ->
                        goal.task.equals(task) ? new Goal(task, goal.qualityTarget, goal.budget, directions) : goal)
                .toList();
        return new RoundTerms(id, site, startsAt, endsAt, timing, changed, contracts, turns, lastStandbys);
    }

    RoundTerms withContracts(List<Contract> binding) {
        return new RoundTerms(id, site, startsAt, endsAt, timing, goals, binding, turns, lastStandbys);
    }

    /** Terms of the first release set no such limit, and a round keeps its terms. */
    boolean isTooEarlyToComplete(Instant now) {
        return timing.checkInSeconds > 0
                && now.isBefore(startsAt.minusSeconds(Math.max(EARLY_SECONDS, timing.checkInSeconds)));
    }

    Duration checkInLength() {
        return timing.checkInSeconds > 0
                ? Duration.ofSeconds(timing.checkInSeconds)
                : Duration.ofMinutes(site.checkInMinutes());
    }

    /** The deadline that a worker is told. A delay in the system can move it later, never earlier. */
    public Instant completeBy() {
        return workEnds().plusSeconds(timing.completionSeconds());
    }

    /** On the wall clock: the round's end, or for a replay or a very short round, that of its recruiting. */
    Instant workEnds() {
        Instant recruited = timing.cutOff().plusSeconds((long) site.maxWaves() * timing.offerSeconds());
        return endsAt.isAfter(recruited) ? endsAt : recruited;
    }

    public Optional<Contract> contractOf(String worker) {
        return contracts.stream()
                .filter(contract -> contract.worker().equals(worker))
                .findFirst();
    }

    /** Depends on when and where the work is, and not on the round's id, so that a backtest draws the same lots. */
    public long seed(int wave) {
        return new SplittableRandom(
                                31 * (31 * startsAt.getEpochSecond() + site.id().hashCode()) + wave)
                        .nextLong()
                >>> 11;
    }

    /** Whether its site was a shadow site when it opened. It then tells no worker, owes nothing and holds nobody's time. */
    @NotPromised
    public boolean isShadow() {
        return site.shadow();
    }

    public LocalDate localDate() {
        return site.dayAt(startsAt);
    }

    public DatedRound dated() {
        return Schedule.roundAt(site, startsAt).until(endsAt);
    }
}
