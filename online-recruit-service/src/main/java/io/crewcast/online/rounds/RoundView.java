package io.crewcast.online.rounds;

import io.crewcast.engine.catalogue.Position;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.StaffShift;
import io.crewcast.engine.round.Assignment;
import io.crewcast.engine.round.Offer;
import io.crewcast.engine.round.OfferTally;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.Recruitment;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.WaveRecord;
import io.crewcast.platform.events.ReviewNotice;
import io.crewcast.platform.events.RoundOutcome;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A round in full: who came, who does what, and each wave with its grounds.
 *
 * @param id the round's id
 * @param deadline when the current phase or wave ends at the latest, in UTC; null once the round is over
 * @param totals the round in figures
 * @param events what became of the events that workers sent
 * @param tasks how each task stands
 * @param attendees the workers who are present
 * @param assignments who does what, by contract or by offer
 * @param staff the site's own people who were sent to tasks
 * @param waves each wave of offers, with its grounds
 * @param offers every offer that was made
 * @param payments what the round owes
 * @param offerTally what the offers asked of workers, and what came of it
 * @param checkInDisrupted whether an outage took some of the check-in, so that the round says nothing of attendance
 * @param withdrawn the assignments that their workers gave up
 * @param reviews the round's reviews, open or decided
 * @param places where the tasks and the workers are
 * @param standby the assignments of the spare workers who were sent home, and may be called back
 * @param booked those whom a contract or a single booking holds for it
 * @param shadow whether it is a shadow round, which tells no worker and pays nobody
 * @param dryRun whether it only shows the round that would open. Its id then names nothing.
 */
public record RoundView(
        String id,
        String site,
        Phase phase,
        Instant startsAt,
        Instant endsAt,
        @Nullable Instant deadline,
        RoundSummary.Totals totals,
        EventCounts events,
        List<RoundOutcome.TaskResult> tasks,
        List<RoundOutcome.Attendee> attendees,
        List<Assignment> assignments,
        List<StaffShift> staff,
        List<WaveRecord> waves,
        List<Offer> offers,
        List<Payment> payments,
        Instant serverTime,
        OfferTally offerTally,
        boolean checkInDisrupted,
        List<Assignment> withdrawn,
        List<ReviewNotice> reviews,
        Places places,
        List<Assignment> standby,
        List<RoundBooking> booked,
        boolean shadow,
        boolean dryRun) {

    /**
     * A worker who is expected in a round.
     *
     * @param task the task's id; null in a pool, whose workers get their tasks at the cut-off
     * @param payment what the worker earns by coming, in the site's currency
     */
    public record RoundBooking(String worker, @Nullable String task, Money payment) {}

    /**
     * Where a round's tasks and workers are.
     *
     * @param tasks the position of each task that has one, by its id
     * @param workers the position of each worker who checked in with one, by its id
     */
    public record Places(Map<String, Position> tasks, Map<String, Position> workers) {}

    static RoundView of(RoundSummary round, RoundState state, boolean dryRun, Instant now) {
        RoundOutcome soFar = RoundOutcome.of(state);
        Recruitment recruitment = state.recruitment();
        Map<String, Position> tasks = new TreeMap<>();
        state.terms()
                .goals()
                .forEach(goal -> tasks.compute(
                        goal.task(), (id, none) -> goal.directions().position()));
        return new RoundView(
                round.id(),
                round.site(),
                round.phase(),
                round.startsAt(),
                round.endsAt(),
                round.deadline(),
                round.totals(),
                round.events(),
                soFar.tasks(),
                soFar.attendees(),
                soFar.assignments(),
                recruitment.staff(),
                recruitment.waves(),
                recruitment.offers(),
                state.payments(),
                now,
                OfferTally.of(recruitment.offers()),
                state.checkInDisrupted(),
                state.roster().withdrawals().values().stream()
                        .map(withdrawal -> withdrawal.givenUpIn(state.terms()))
                        .toList(),
                state.reviews().stream()
                        .map(review -> ReviewNotice.of(state, review))
                        .toList(),
                new Places(tasks, state.roster().positions()),
                List.copyOf(state.roster().standby().values()),
                state.terms().contracts().stream()
                        .map(contract -> new RoundBooking(contract.worker(), contract.task(), contract.payment()))
                        .toList(),
                round.shadow(),
                dryRun);
    }
}
