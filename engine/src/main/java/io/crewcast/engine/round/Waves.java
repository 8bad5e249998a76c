package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.internal.Coin;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.StaffShift;
import io.crewcast.engine.policy.Wave;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** When a wave is wanted, and how a policy's answer becomes offers. The budget and the currency's unit are kept here, whatever a policy asks. */
final class Waves {
    /** Long enough for a crashed planner to be replaced; a round does not wait for ever. */
    private static final Duration PLANNING_ALLOWANCE = Duration.ofMinutes(5);

    private Waves() {}

    static void wantNextOrEnd(Draft round) {
        RoundState state = round.state();
        boolean wanted = anyLeft(state)
                && round.now().isBefore(state.terms().completeBy())
                && !Standing.of(state).values().stream().allMatch(Standing::staffed);
        if (wanted) {
            want(round);
        } else {
            endRecruiting(round);
        }
    }

    static void want(Draft round) {
        round.add(new RoundEvent.WaveWanted(round.now().plus(PLANNING_ALLOWANCE)));
    }

    static boolean anyLeft(RoundState state) {
        return state.recruitment().nextWave() <= last(state);
    }

    /** The site's limit gives way to a withdrawal, unless the site makes no offers at all. */
    private static int last(RoundState state) {
        int limit = state.terms().site().maxWaves();
        return limit == 0 ? 0 : Math.max(limit, lastRepair(state));
    }

    private static int lastRepair(RoundState state) {
        return state.roster().withdrawals().values().stream()
                .mapToInt(Withdrawal::repairWave)
                .max()
                .orElse(0);
    }

    static void endRecruiting(Draft round) {
        RoundTerms terms = round.state().terms();
        Instant soonest = round.now().plusSeconds(terms.timing().completionSeconds());
        round.add(new RoundEvent.RecruitingEnded(Collections.max(List.of(terms.completeBy(), soonest))));
        Settlement.settleIfAllCompleted(round);
    }

    /** Two instances may both plan a wave. The first answer in the site's partition is the decision. */
    static Ruling start(Draft round, RoundInput.WavePlanned planned) {
        RoundState state = round.state();
        if (!state.stage().waveWanted()
                || planned.decision().wave() != state.recruitment().nextWave()) {
            return Ruling.late("That wave is already decided.");
        }
        Wave wave = planned.wave();
        Instant expiry = round.now().plusSeconds(state.terms().timing().offerSeconds());
        round.add(new RoundEvent.WaveStarted(
                new WaveRecord(planned.decision(), round.now(), expiry, wave.withdrawOnceCovered(), wave.forecasts())));

        Purse purse = new Purse(state);
        wave.staff().forEach(shift -> sendStaff(round, shift, purse));
        Set<String> asked = new HashSet<>();
        wave.groups().forEach(group -> makeOffers(round, group, purse, asked));
        boolean empty = round.state().recruitment().pending().isEmpty();
        if (empty && lastRepair(state) > planned.decision().wave()) {
            wantNextOrEnd(round);
        } else if (empty) {
            endRecruiting(round);
        }
        return round.applied();
    }

    private static void sendStaff(Draft round, StaffShift shift, Purse purse) {
        int left = round.state().terms().site().staff()
                - round.state().recruitment().staffSent();
        if (shift.count() > 0 && shift.count() <= left && purse.take(Map.of(shift.task(), shift.cost()))) {
            round.add(new RoundEvent.StaffSent(shift));
        }
    }

    private static void makeOffers(Draft round, OfferGroup wanted, Purse purse, Set<String> asked) {
        Recruitment before = round.state().recruitment();
        Offer.Group group = groupOf(wanted, before.offers().size() + 1);
        List<Proposal> proposals = wanted.proposals().stream()
                .filter(proposal -> mayAsk(round.state(), proposal) && !asked.contains(proposal.worker()))
                .map(proposal -> payable(proposal, Coin.at(round.state().terms().site())))
                .toList();
        if (proposals.isEmpty() || !wellFormed(group, proposals) || !purse.take(reservation(group, proposals))) {
            return;
        }
        WaveRecord wave = before.lastWave();
        int id = group.id();
        for (Proposal proposal : proposals) {
            asked.add(proposal.worker());
            round.add(new RoundEvent.OfferMade(new Offer(
                    id++, wave.decision().wave(), group, proposal, wave.expiresAt(), Offer.State.OPEN, null)));
        }
    }

    private static boolean mayAsk(RoundState round, Proposal offer) {
        return offer.reach() == null ? round.roster().isFree(offer.worker()) : round.mayCall(offer.worker());
    }

    private static Proposal payable(Proposal offer, Coin coin) {
        List<Job> jobs = offer.jobs().stream()
                .map(job -> new Job(job.task(), job.level(), job.quality(), coin.up(job.reward())))
                .toList();
        return new Proposal(offer.worker(), jobs, offer.distance(), offer.acceptance(), offer.reason(), offer.reach());
    }

    private static Offer.Group groupOf(OfferGroup wanted, int id) {
        if (wanted instanceof OfferGroup.OpenCall call) {
            return new Offer.Group(id, Offer.Kind.OPEN_CALL, call.places(), call.quorum());
        }
        return new Offer.Group(id, wanted instanceof OfferGroup.Pair ? Offer.Kind.PAIR : Offer.Kind.SINGLE, 1, 1);
    }

    private static boolean wellFormed(Offer.Group group, List<Proposal> proposals) {
        long workers = proposals.stream().map(Proposal::worker).distinct().count();
        if (group.kind() != Offer.Kind.OPEN_CALL) {
            return workers == 1 && proposals.stream().allMatch(Waves::namesEachTaskOnce);
        }
        Job first = proposals.get(0).jobs().get(0);
        return group.places() > 0
                && workers == proposals.size()
                && proposals.stream()
                        .map(Proposal::jobs)
                        .allMatch(jobs -> jobs.size() == 1
                                && jobs.get(0).task().equals(first.task())
                                && jobs.get(0).reward().equals(first.reward()));
    }

    private static boolean namesEachTaskOnce(Proposal proposal) {
        long tasks = proposal.jobs().stream().map(Job::task).distinct().count();
        return tasks > 0 && tasks == proposal.jobs().size();
    }

    private static Map<String, Money> reservation(Offer.Group group, List<Proposal> proposals) {
        List<Proposal> reserving = group.kind() == Offer.Kind.OPEN_CALL ? proposals.subList(0, 1) : proposals;
        return reserving.stream()
                .flatMap(proposal -> proposal.jobs().stream())
                .collect(Collectors.toMap(Job::task, job -> job.reward().times(group.places()), Money::plus));
    }

    /** What is left of each task's budget as a wave goes out. */
    private static final class Purse {
        private final Map<String, Money> left = new HashMap<>();

        Purse(RoundState state) {
            Standing.of(state).forEach((task, standing) -> left.put(task, standing.budgetLeft()));
        }

        /** Takes all of the amounts, or none. */
        boolean take(Map<String, Money> amounts) {
            boolean fits = amounts.entrySet().stream().allMatch(amount -> {
                Money available = left.get(amount.getKey());
                return available != null
                        && amount.getValue().cents() >= 0
                        && !amount.getValue().exceeds(available);
            });
            if (fits) {
                amounts.forEach((task, amount) -> left.merge(task, amount, Money::minus));
            }
            return fits;
        }
    }
}
