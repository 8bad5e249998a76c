package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.internal.StandbyRate;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.pool.internal.Placement;
import io.crewcast.engine.pool.internal.Spares;
import io.crewcast.engine.solve.Ranking;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** At the end of check-in, the booked workers who came are given tasks, or sent home. */
final class CutOff {

    private CutOff() {}

    static void assign(Draft round) {
        RoundTerms terms = round.state().terms();
        Roster roster = round.state().roster();
        List<Placement.Arrival> arrivals = terms.contracts().stream()
                .filter(contract -> roster.isFree(contract.worker()))
                .map(contract -> new Placement.Arrival(
                        contract, contract.lossAt(roster.workloads().get(contract.worker()))))
                .toList();
        List<Placement.Post> posts = terms.goals().stream()
                .map(goal -> new Placement.Post(goal.task(), goal.qualityTarget(), goal.budget()))
                .toList();
        List<Placement.Placed> working =
                Placement.place(posts, terms.turns(), arrivals, terms.site().method());
        StandbyRate rate = StandbyRate.at(terms.site());
        if (rate != null) {
            Spares.Split split = Spares.among(inTurn(arrivals, terms), working, posts, rate);
            split.sentHome()
                    .forEach(spare -> round.add(new RoundEvent.SentHome(
                            paid(spare, rate.of(spare.contract().payment())))));
            working = split.working();
        }
        working.forEach(placed ->
                round.add(new RoundEvent.Assigned(paid(placed, placed.contract().payment()))));
    }

    /** Whoever was sent home longest ago comes first, and a lot decides among equals. */
    private static List<Placement.Arrival> inTurn(List<Placement.Arrival> arrivals, RoundTerms terms) {
        Map<String, Instant> last = terms.lastStandbys().stream()
                .collect(Collectors.toMap(RoundTerms.LastStandby::worker, RoundTerms.LastStandby::at));
        return Arrays.stream(Ranking.shuffled(arrivals.size(), new SplittableRandom(terms.seed(0))))
                .mapToObj(arrivals::get)
                .sorted(Comparator.comparing(
                        arrival -> last.getOrDefault(arrival.contract().worker(), Instant.MIN)))
                .toList();
    }

    private static Assignment paid(Placement.Placed placed, Money pay) {
        Contract contract = placed.contract();
        return new Assignment(
                contract.worker(),
                List.of(new Job(placed.task(), contract.level(), placed.quality(), pay)),
                null,
                null);
    }
}
