package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Approval;
import io.crewcast.engine.catalogue.Capability;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.round.Offer.State;
import io.crewcast.engine.round.Simulation.Partition;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What always holds, each worked out here from first principles and not with the machine's own sums. */
final class Invariants {
    private static final Set<Class<?>> AFTER_THE_END = Set.of(
            RoundEvent.ReviewOpened.class,
            RoundEvent.ReviewDecided.class,
            RoundEvent.FoundPresent.class,
            RoundEvent.FoundBusy.class,
            RoundEvent.Assigned.class,
            RoundEvent.Completed.class,
            RoundEvent.Paid.class);

    private Invariants() {}

    static void require(String invariant, boolean holds) {
        if (!holds) {
            throw new AssertionError("Broken invariant: " + invariant);
        }
    }

    static void checkEachEvent(RoundState before, List<RoundEvent> events) {
        RoundState state = before;
        for (RoundEvent event : events) {
            require(
                    "only reviews follow a round's end",
                    !state.phase().isOver() || AFTER_THE_END.contains(event.getClass()));
            if (event instanceof RoundEvent.OfferMoved moved) {
                require(
                        "an offer ends in one state",
                        state.recruitment()
                                .offer(moved.offer())
                                .orElseThrow()
                                .state()
                                .isPending());
            } else if (event instanceof RoundEvent.Assigned assigned) {
                String worker = assigned.assignment().worker();
                require(
                        "only the present are assigned, unless the site calls others in",
                        state.roster().present().contains(worker)
                                || (state.terms().site().callIns()
                                        && !assigned.assignment().byContract()));
                require(
                        "nobody on standby takes an offer",
                        !state.roster().standby().containsKey(worker));
                require(
                        "a worker is assigned once",
                        !state.roster().assignments().containsKey(worker));
                require(
                        "nobody who withdrew is assigned",
                        !state.roster().withdrawals().containsKey(worker));
            } else if (event instanceof RoundEvent.Rebooked) {
                require("bookings change only until the cut-off", state.phase() == Phase.CHECK_IN);
            } else if (event instanceof RoundEvent.SentHome spare) {
                require(
                        "only a booked worker who came is sent home",
                        state.roster().isFree(spare.standby().worker())
                                && state.terms()
                                        .contractOf(spare.standby().worker())
                                        .isPresent());
            } else if (event instanceof RoundEvent.ReviewDecided decided) {
                checkVerdict(state, decided.verdict());
            } else if (event instanceof RoundEvent.WaveStarted started) {
                require(
                        "one decision for each wave",
                        started.wave().decision().wave()
                                == state.recruitment().waves().size() + 1);
            } else if (event instanceof RoundEvent.CheckedIn checkIn) {
                require("nothing reopens check-in", state.phase() == Phase.CHECK_IN);
                require(
                        "a check-in from afar needs a review",
                        state.terms().site().checkInRadius() == null || Fixtures.PARIS.equals(checkIn.position()));
            }
            RoundState next = RoundMachine.apply(state, event);
            require(
                    "phases only advance, but to repair a withdrawal",
                    next.phase().compareTo(state.phase()) >= 0
                            || (state.phase() == Phase.WORKING
                                    && next.phase() == Phase.RECRUITING
                                    && !state.roster().withdrawals().isEmpty()));
            if (!(event instanceof RoundEvent.CheckedIn) && !state.phase().isOver()) {
                checkBudgets(next);
            }
            state = next;
        }
    }

    /** The round as it opened, with each change of a booking up to the end of this batch. */
    static RoundTerms asBooked(Partition site, Batch batch) {
        return RoundMachine.applyAll(
                        site.opened,
                        Stream.concat(site.log.stream(), batch.events().stream())
                                .filter(RoundEvent.Rebooked.class::isInstance)
                                .toList())
                .terms();
    }

    /** The round as it was booked, against the catalogue as these events were decided. What follows its end is an operator's word. */
    static void checkAgainstCatalogue(Partition site, Batch batch, EditedCatalogue catalogue, Instant now) {
        List<RoundEvent> events = batch.events();
        RoundTerms round = asBooked(site, batch);
        LocalDate day = round.startsAt().atZone(round.site().timeZone()).toLocalDate();
        for (RoundEvent event : site.cached.phase().isOver() ? List.<RoundEvent>of() : events) {
            Assignment work = event instanceof RoundEvent.Moved moved ? moved.assignment() : null;
            work = event instanceof RoundEvent.Assigned assigned ? assigned.assignment() : work;
            if (work != null) {
                Worker worker = catalogue.workers.get(work.worker());
                require(
                        "only the site's workers are assigned",
                        worker.sites().isEmpty()
                                || worker.sites().contains(round.site().id()));
                require(
                        "nobody is assigned outside its dates, by the site's own day",
                        (worker.joined() == null || !day.isBefore(worker.joined()))
                                && (worker.left() == null || !day.isAfter(worker.left())));
                require(
                        "no offer takes a worker over its hours",
                        event instanceof RoundEvent.Moved
                                || worker.maxHoursPerWeek() == null
                                || round.contractOf(worker.id()).isPresent());
                require(
                        "a roster books a worker only for a shift that it has agreed to",
                        !work.byContract()
                                || round.contractOf(worker.id()).stream()
                                        .flatMap(contract -> contract.shifts().stream())
                                        .allMatch(held ->
                                                !held.pending() && held.day().dayOfWeek() == day.getDayOfWeek()));
                for (Job job : work.jobs()) {
                    List<Capability> listed = catalogue
                            .tasks
                            .get(round.site().id())
                            .get(job.task())
                            .capabilities();
                    require(
                            "nobody is assigned to a task that is closed to it",
                            listed.isEmpty()
                                    || listed.stream()
                                            .anyMatch(able -> able.worker().equals(worker.id())));
                    require(
                            "a contract pays what it did as it was booked",
                            !work.byContract()
                                    || round.contracts().stream()
                                            .anyMatch(contract -> contract.worker()
                                                            .equals(worker.id())
                                                    && contract.payment().equals(job.reward())));
                }
            } else if (event instanceof RoundEvent.Completed) {
                require(
                        "nothing is completed over an hour early",
                        !now.plusSeconds(3600).isBefore(round.startsAt()));
            } else if (event instanceof RoundEvent.Ended ended) {
                require(
                        "a round that opened in yen pays whole yen",
                        !round.site().currency().equals("JPY")
                                || ended.payments().stream()
                                        .allMatch(payment -> payment.amount().cents() % 100 == 0));
                return;
            }
        }
    }

    static void checkAfterCommit(List<Partition> sites) {
        List<String> assigned = sites.stream()
                .filter(site -> site.cached.phase() != Phase.CANCELLED)
                .flatMap(site -> site.cached.roster().parts().map(Assignment::worker))
                .toList();
        require("no worker holds overlapping assignments", Set.copyOf(assigned).size() == assigned.size());
        for (Partition site : sites) {
            RoundState state = site.cached;
            require(
                    "a live round has a deadline",
                    state.phase().isOver() == (state.stage().deadline() == null));
            require(
                    "staff are not overdrawn",
                    state.recruitment().staffSent() <= state.terms().site().staff());
            require(
                    "waves are limited",
                    state.recruitment().waves().size()
                            <= state.terms().site().maxWaves()
                                    + 2 * state.roster().withdrawals().size());
        }
    }

    static void checkAtTheEnd(List<Partition> sites) {
        for (Partition site : sites) {
            RoundState state = site.cached;
            require("every round ends", state.phase().isOver());
            require(
                    "a round keeps its site's currency and settings",
                    state.terms().site().equals(site.opened.terms().site()));
            require("every offer ends", state.recruitment().pending().isEmpty());
            require(
                    "each acknowledged event takes effect once",
                    site.inbox.equals(site.records.stream()
                            .map(Simulation.Message::id)
                            .distinct()
                            .toList()));
        }
    }

    /** By worker: the agreed price of work that an operator approved, or that ended well and needed no approval, or its share for standby. */
    static Map<String, Long> owed(Partition site) {
        RoundState state = site.cached;
        List<String> inTime = site.log.stream()
                .takeWhile(event -> !(event instanceof RoundEvent.Ended))
                .flatMap(
                        event -> event instanceof RoundEvent.Completed done ? Stream.of(done.worker()) : Stream.empty())
                .toList();
        Map<String, Long> owed = new HashMap<>();
        state.roster().assignments().forEach((worker, work) -> {
            boolean approved = state.reviewsOf(worker)
                    .anyMatch(review -> review.kind() != Review.ReviewKind.CHECK_IN
                            && review.state() == Review.ReviewState.APPROVED);
            boolean held = state.terms().site().approval() == Approval.MANUAL && inTime.contains(worker);
            if (approved || (!held && (inTime.contains(worker) || state.phase() == Phase.CANCELLED))) {
                owed.put(worker, Job.reward(work.jobs()).cents());
            }
        });
        state.roster().standby().keySet().forEach(worker -> {
            long price = asBooked(site, new Batch(state, List.of(), List.of()))
                    .contractOf(worker)
                    .orElseThrow()
                    .payment()
                    .cents();
            long coin = state.terms().site().currency().equals("JPY") ? 100 : 1;
            long tenths = Math.round(10 * state.terms().site().standbyPay());
            owed.put(worker, (price * tenths + 10 * coin - 1) / (10 * coin) * coin);
        });
        return owed;
    }

    private static void checkVerdict(RoundState state, Review.Verdict verdict) {
        Review review = state.reviews().get(verdict.review() - 1);
        require("an approval is final", review.state() != Review.ReviewState.APPROVED);
        require(
                "a rejection has an operator and a reason",
                verdict.approved() || (verdict.by() != null && verdict.reason() != null));
        require(
                "a late completion or a dispute is never approved by waiting",
                verdict.by() != null
                        || review.kind() == Review.ReviewKind.COMPLETION
                        || review.kind() == Review.ReviewKind.CHECK_IN);
    }

    /** Takes the worst case: every offer that could still be accepted is. */
    private static void checkBudgets(RoundState state) {
        var groups = state.recruitment().offers().stream().collect(Collectors.groupingBy(Offer::group));
        groups.forEach((group, offers) -> require(
                "no group gives more than its places",
                offers.stream().filter(offer -> offer.state() == State.ACCEPTED).count() <= group.places()));
        for (RoundTerms.Goal goal : state.terms().goals()) {
            long contracts = state.roster()
                    .parts()
                    .filter(Assignment::byContract)
                    .mapToLong(assignment -> cents(assignment.jobs(), goal))
                    .sum();
            long exposed = state.recruitment().staff().stream()
                    .filter(shift -> shift.task().equals(goal.task()))
                    .mapToLong(shift -> shift.cost().cents())
                    .sum();
            for (var group : groups.entrySet()) {
                exposed += group.getValue().stream()
                        .filter(offer -> offer.state().isPending() || offer.state() == State.ACCEPTED)
                        .filter(offer -> !state.roster().withdrawals().containsKey(offer.worker()))
                        .limit(
                                group.getKey().kind() == Offer.Kind.OPEN_CALL
                                        ? group.getKey().places()
                                        : 2)
                        .mapToLong(offer -> cents(offer.jobs(), goal))
                        .sum();
            }
            require(
                    "offers stay inside what contracts left of the budget",
                    exposed <= Math.max(0, goal.budget().cents() - contracts));
        }
    }

    private static long cents(List<Job> jobs, RoundTerms.Goal goal) {
        return jobs.stream()
                .filter(job -> job.task().equals(goal.task()))
                .mapToLong(job -> job.reward().cents())
                .sum();
    }
}
