package io.crewcast.online.rounds;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.mending.Hire;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.worktime.Stint;
import io.crewcast.engine.worktime.WorkingTime;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Keys;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds a round's offers to the working-time rules, with each worker's bookings and assignments at every site. */
public final class WorkingHours {

    private WorkingHours() {}

    /** Those of the workers who would break a rule by taking work in this round. */
    public static List<String> barred(Tx tx, RoundTerms round, Collection<Worker> workers) {
        Site site = round.site();
        List<Worker> bound = bound(round, workers);
        if (bound.isEmpty()) {
            return List.of();
        }
        List<String> ids = bound.stream().map(Worker::id).toList();
        List<Contract> contracts = Catalogue.contractsOf(tx, ids);
        Commitments commitments = BookingChanges.addedTo(
                tx,
                contracts.stream().map(Engagement::of).toList(),
                ids,
                round.localDate().minusDays(WorkingTime.at(site).reachDays()));
        Diaries diaries = Diaries.around(round.dated(), site, commitments, Catalogue.tasksAt(tx, site.id()));
        Map<String, List<Stint>> assigned = TimeClaims.near(
                        tx, round, ids, WorkingTime.at(site).reachDays())
                .stream()
                .collect(Collectors.groupingBy(
                        Hire::worker,
                        Collectors.mapping(
                                claim -> Stint.of(claim.startsAt(), claim.endsAt(), site), Collectors.toList())));
        Stint offered = Stint.of(round.startsAt(), round.endsAt(), site);
        return bound.stream()
                .filter(worker -> diaries.breachByOffer(worker, offered, assigned.getOrDefault(worker.id(), List.of()))
                        .isPresent())
                .map(Worker::id)
                .toList();
    }

    /** The same at the moment of assigning. It claims the workers, since two offers that are each within the rules may not be so together. */
    public static List<String> barredNow(Tx tx, RoundTerms round, Collection<String> assigned) {
        Set<String> booked = round.contracts().stream().map(Contract::worker).collect(Collectors.toSet());
        List<Worker> hired = Catalogue.workers(
                tx, assigned.stream().filter(worker -> !booked.contains(worker)).toList());
        Catalogue.claim(
                tx,
                bound(round, hired).stream()
                        .map(worker -> Keys.worker(worker.id()))
                        .toList());
        return barred(tx, round, hired);
    }

    private static List<Worker> bound(RoundTerms round, Collection<Worker> workers) {
        return workers.stream()
                .filter(worker -> Diaries.bindOffers(round.site(), worker))
                .toList();
    }
}
