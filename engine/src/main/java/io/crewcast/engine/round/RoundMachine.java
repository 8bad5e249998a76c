package io.crewcast.engine.round;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.round.RoundEvent.Assigned;
import io.crewcast.engine.round.RoundEvent.CheckedIn;
import io.crewcast.engine.round.RoundEvent.Completed;
import io.crewcast.engine.round.RoundEvent.Ended;
import io.crewcast.engine.round.RoundEvent.FoundBusy;
import io.crewcast.engine.round.RoundEvent.OfferMade;
import io.crewcast.engine.round.RoundEvent.OfferMoved;
import io.crewcast.engine.round.RoundEvent.RecruitingEnded;
import io.crewcast.engine.round.RoundEvent.StaffSent;
import io.crewcast.engine.round.RoundEvent.WaveStarted;
import io.crewcast.engine.round.RoundEvent.WaveWanted;
import io.crewcast.engine.round.RoundEvent.WorkloadReported;
import io.crewcast.engine.round.RoundInput.AnswerOffer;
import io.crewcast.engine.round.RoundInput.Cancel;
import io.crewcast.engine.round.RoundInput.CheckIn;
import io.crewcast.engine.round.RoundInput.ClaimsLost;
import io.crewcast.engine.round.RoundInput.CloseCheckIn;
import io.crewcast.engine.round.RoundInput.Complete;
import io.crewcast.engine.round.RoundInput.ReportWorkload;
import io.crewcast.engine.round.RoundInput.TimePassed;
import io.crewcast.engine.round.RoundInput.WavePlanned;
import io.crewcast.engine.round.RoundState.Stage;
import java.time.Instant;
import java.util.List;

/**
 * Decides what an input does to a round, and applies what was decided. The services, the backtest and the simulation
 * all run this one machine.
 *
 * <pre>
 * CHECK_IN   → RECRUITING  at the cut-off, or when the operator closes check-in
 * RECRUITING → RECRUITING  a wave has ended, a task is still short, and waves and time remain
 * RECRUITING → WORKING     otherwise, or when the policy has nothing to offer
 * WORKING    → SETTLED     all have completed, or the deadline has passed
 * WORKING    → RECRUITING  a withdrawal has left a task short, and time remains
 * any but SETTLED → CANCELLED
 * </pre>
 *
 * <p>A round that is over stays so, but its reviews go on, and an approval may still pay.
 *
 * <p>A phase that awaits nothing is passed at once. Whether an input is late depends on its place among the inputs, so a
 * consumer that lags loses nobody's check-in or answer. {@code now} starts new deadlines, and decides whether time remains
 * for another wave, so a long lag can cost a round its later waves.
 */
public final class RoundMachine {
    private RoundMachine() {}

    public static Ruling decide(RoundState state, RoundInput input, Instant now) {
        return decide(new Draft(state, now), input);
    }

    static Ruling decide(Draft round, RoundInput input) {
        RoundState state = round.state();
        boolean over = state.phase().isOver();
        if (input instanceof RoundInput.DecideReview decision) {
            return Verdicts.decide(round, decision);
        } else if (input instanceof RoundInput.ApproveOverdue) {
            return Verdicts.approveOverdue(round);
        } else if (input instanceof RoundInput.Dispute dispute) {
            return Reviews.dispute(round, dispute);
        } else if (input instanceof Complete completion) {
            return over ? Reviews.lateCompletion(round, completion) : Settlement.complete(round, completion);
        } else if (input instanceof ClaimsLost lost) {
            return Answers.release(round, lost.workers());
        }
        return over ? Ruling.over(state.phase()) : decideWhileLive(round, input);
    }

    private static Ruling decideWhileLive(Draft round, RoundInput input) {
        if (input instanceof CheckIn checkIn) {
            return CheckIns.checkIn(round, checkIn);
        } else if (input instanceof ReportWorkload report) {
            return CheckIns.report(round, report);
        } else if (input instanceof RoundInput.Rebook change) {
            return CheckIns.rebook(round, change);
        } else if (input instanceof RoundInput.Redirect change) {
            return redirect(round, change);
        } else if (input instanceof CloseCheckIn) {
            return CheckIns.close(round);
        } else if (input instanceof WavePlanned planned) {
            return Waves.start(round, planned);
        } else if (input instanceof AnswerOffer answer) {
            return Answers.answer(round, answer);
        } else if (input instanceof RoundInput.Withdraw withdrawal) {
            return Withdrawals.withdraw(round, withdrawal.worker());
        } else if (input instanceof RoundInput.Interrupted outage) {
            return Outages.makeUpFor(round, outage);
        } else if (input instanceof RoundInput.Barred bar) {
            return Bars.enforce(round, bar);
        } else if (input instanceof Cancel) {
            return Settlement.cancel(round);
        } else if (input instanceof TimePassed time) {
            return passTime(round, time.upTo());
        }
        throw new IllegalArgumentException("No rule for " + input);
    }

    public static RoundState apply(RoundState state, RoundEvent event) {
        if (event instanceof CheckedIn e) {
            return state.with(state.roster().withPresent(e.worker(), e.position()));
        } else if (event instanceof WorkloadReported e) {
            return state.with(state.roster().withWorkload(e.worker(), e.workload()));
        } else if (event instanceof FoundBusy e) {
            return state.with(state.roster().withBusy(e.worker()));
        } else if (event instanceof WaveWanted e) {
            return state.with(new Stage(Phase.RECRUITING, true, e.deadline()));
        } else if (event instanceof RoundEvent.Extended e) {
            return state.extendedTo(e.deadline());
        } else if (event instanceof RoundEvent.ContractNarrowed e) {
            return state.with(Bars.narrowed(state.terms(), e));
        } else if (event instanceof RoundEvent.Rebooked e) {
            return state.with(state.terms().rebooked(e.worker(), e.contract()));
        } else if (event instanceof RoundEvent.Redirected e) {
            return state.with(state.terms().redirected(e.task(), e.directions()));
        } else if (event instanceof RoundEvent.SentHome e) {
            return state.with(state.roster().withStandby(e.standby()));
        } else if (event instanceof WaveStarted e) {
            return state.with(state.recruitment().with(e.wave()))
                    .with(new Stage(Phase.RECRUITING, false, e.wave().expiresAt()));
        } else if (event instanceof OfferMade e) {
            return state.with(state.recruitment().with(e.offer()));
        } else if (event instanceof OfferMoved e) {
            return state.with(state.recruitment().withChanged(e.offer(), offer -> offer.movedTo(e.state())));
        } else if (event instanceof RoundEvent.AcceptedLate e) {
            return state.with(state.recruitment().withChanged(e.offer(), Offer::withLateYes));
        } else if (event instanceof Assigned e) {
            return state.with(state.roster().with(e.assignment()));
        } else if (event instanceof StaffSent e) {
            return state.with(state.recruitment().with(e.shift()));
        } else if (event instanceof RecruitingEnded e) {
            return state.with(new Stage(Phase.WORKING, false, e.completeBy()));
        } else if (event instanceof Completed e) {
            return state.with(state.roster().with(e));
        } else if (event instanceof RoundEvent.Withdrew e) {
            return state.with(state.roster().with(e.withdrawal()));
        } else if (event instanceof RoundEvent.Moved e) {
            return state.with(state.roster().with(e.assignment()));
        } else if (event instanceof RoundEvent.ReviewOpened e) {
            return state.with(e.review());
        } else if (event instanceof RoundEvent.ReviewDecided e) {
            return state.with(e.verdict());
        } else if (event instanceof RoundEvent.FoundPresent e) {
            return state.with(state.roster().withPresent(e.worker(), null));
        } else if (event instanceof RoundEvent.Paid e) {
            return state.ended(state.phase(), e.payments());
        } else if (event instanceof Ended e) {
            return state.ended(e.phase(), e.payments());
        }
        throw new IllegalArgumentException("No rule for " + event);
    }

    public static RoundState applyAll(RoundState state, List<RoundEvent> events) {
        RoundState result = state;
        for (RoundEvent event : events) {
            result = apply(result, event);
        }
        return result;
    }

    private static Ruling redirect(Draft round, RoundInput.Redirect change) {
        if (round.state().terms().directsOtherwise(change.task(), change.directions())) {
            round.add(new RoundEvent.Redirected(change.task(), change.directions()));
        }
        return round.applied();
    }

    private static Ruling passTime(Draft round, Instant upTo) {
        Stage stage = round.state().stage();
        if (upTo.isBefore(requireNonNull(stage.deadline()))) {
            return Ruling.late("That deadline has been replaced by a later one.");
        }
        if (stage.phase() == Phase.CHECK_IN) {
            return CheckIns.close(round);
        } else if (stage.phase() == Phase.WORKING) {
            Settlement.settle(round);
        } else if (stage.waveWanted()) {
            Waves.endRecruiting(round);
        } else {
            round.move(offer -> offer.state() == Offer.State.OPEN, Offer.State.EXPIRED);
            Answers.followThrough(round);
        }
        return round.applied();
    }
}
