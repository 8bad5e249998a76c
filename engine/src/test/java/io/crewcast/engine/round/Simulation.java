package io.crewcast.engine.round;

import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Job;
import io.crewcast.engine.policy.OfferGroup;
import io.crewcast.engine.policy.Proposal;
import io.crewcast.engine.policy.StaffShift;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Level;
import io.crewcast.engine.round.RoundInput.AnswerOffer;
import io.crewcast.engine.round.RoundInput.Cancel;
import io.crewcast.engine.round.RoundInput.CheckIn;
import io.crewcast.engine.round.RoundInput.CloseCheckIn;
import io.crewcast.engine.round.RoundInput.Complete;
import io.crewcast.engine.round.RoundInput.ReportWorkload;
import io.crewcast.engine.round.RoundInput.TimePassed;
import io.crewcast.engine.round.internal.PayPeriod;
import io.crewcast.engine.round.internal.Recheck;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Two overlapping rounds that compete for one small crowd, on a network that delays, reorders and duplicates, with a
 * careless policy, two planners that race, and a consumer that crashes before and after it commits. An operator edits the catalogue throughout, and now and then there is an outage. Workers are rebooked, called in and sent home, they withdraw and dispute, operators
 * contradict each other in reviews, and pay runs close the ledger at any moment.
 */
final class Simulation {

    private static final int CHAOTIC_STEPS = 400;
    private static final int STEPS_AFTER_THE_END = 100;
    private static final List<String> TASKS = EditedCatalogue.TASKS;

    /** The second round opens at this step, on a catalogue that has changed. */
    private static final int SECOND_OPENING = 40;

    /** An input on its way. Copies share the id. */
    record Message(int id, RoundInput input) {}

    /** One site: what is in flight, its partition, and what its consumer has committed. */
    static final class Partition {
        final RoundState opened;
        final List<Message> inFlight = new ArrayList<>();
        final List<Message> records = new ArrayList<>();
        final List<Integer> inbox = new ArrayList<>();
        final List<RoundEvent> log = new ArrayList<>();
        final HiringMemo memo = new HiringMemo();
        RoundState cached;
        int offset;

        Partition(RoundState opened) {
            this.opened = opened;
            this.cached = opened;
        }
    }

    private final SplittableRandom random;
    private final EditedCatalogue catalogue;
    private final List<Partition> sites = new ArrayList<>();
    private final Map<String, Partition> claims = new HashMap<>();
    private final SimulatedLedger ledger = new SimulatedLedger();
    private Instant now = Fixtures.NOW;
    private int sent;

    Simulation(long seed) {
        random = new SplittableRandom(seed);
        catalogue = new EditedCatalogue(List.of("north", "south"), random);
        sites.add(new Partition(catalogue.open("north", now)));
    }

    List<Partition> run() {
        for (int step = 0; step < CHAOTIC_STEPS; step++) {
            now = now.plusSeconds(random.nextInt(8));
            if (step == SECOND_OPENING) {
                sites.add(new Partition(catalogue.open("south", now)));
            }
            if (random.nextInt(20) == 0) {
                catalogue.edit();
            }
            step();
        }
        sites.forEach(this::runOutTheClock);
        for (int step = 0; step < STEPS_AFTER_THE_END; step++) {
            step();
        }
        sites.forEach(this::runOutTheClock);
        Invariants.checkAtTheEnd(sites);
        ledger.checkAtTheEnd(sites);
        return sites;
    }

    private void step() {
        Partition site = pick(sites);
        switch (random.nextInt(10)) {
            case 0, 1, 2, 3 -> act(site);
            case 4, 5, 6, 7 -> deliver(site);
            default -> consume(site, random.nextInt(8));
        }
    }

    private void reviewOrPay(Partition site) {
        switch (random.nextInt(8)) {
            case 0 -> send(site, new RoundInput.Dispute(anyWorker(), "I was there.", null));
            case 1 -> send(site, new RoundInput.ApproveOverdue());
            case 2 -> {
                LocalDate from = site.opened.terms().localDate().plusDays(random.nextInt(-1, 2));
                ledger.close(new PayPeriod(
                        random.nextBoolean() ? null : site.opened.terms().site().id(),
                        from,
                        from.plusDays(random.nextInt(2))));
            }
            default ->
                send(
                        site,
                        new RoundInput.DecideReview(
                                random.nextInt(site.cached.reviews().size() + 2),
                                random.nextInt(3) > 0,
                                "operator",
                                "Checked.",
                                random.nextInt(3) == 0));
        }
    }

    private void act(Partition site) {
        RoundState seen = site.cached;
        List<Offer> offers = seen.recruitment().offers();
        int choice = random.nextInt(100);
        if (random.nextInt(seen.phase().isOver() ? 2 : 8) == 0) {
            reviewOrPay(site);
        } else if (random.nextInt(15) == 0) {
            send(site, new RoundInput.Withdraw(anyWorker()));
        } else if (random.nextInt(12) == 0) {
            // It comes with the catalogue, in a transaction of its own.
            consume(site, 2);
            site.records.add(new Message(
                    ++sent, catalogue.changeToARound(seen.terms().site().id())));
            consume(site, 2);
        } else if (choice < 1) {
            send(site, new RoundInput.Interrupted(now.minusSeconds(random.nextInt(900)), now));
        } else if (choice < 10) {
            send(site, new TimePassed(now));
        } else if (choice < 11 && random.nextInt(8) == 0) {
            send(site, new Cancel());
        } else if (choice < 15) {
            send(site, new CloseCheckIn());
        } else if (choice < 20) {
            send(site, new ReportWorkload(anyWorker(), random.nextDouble(2)));
        } else if (choice < 25 || seen.phase() == Phase.CHECK_IN) {
            send(
                    site,
                    new CheckIn(
                            anyWorker(),
                            pick(Arrays.asList(null, Fixtures.TOKYO, Fixtures.PARIS, Fixtures.PARIS)),
                            random.nextBoolean() ? null : random.nextDouble()));
        } else if (seen.stage().waveWanted()) {
            send(site, Fixtures.planned(seen.recruitment().nextWave(), carelessWave()));
        } else if (choice < 85 && !offers.isEmpty() && seen.phase() == Phase.RECRUITING) {
            Offer offer =
                    pick(random.nextInt(5) == 0 ? offers : seen.recruitment().pending());
            send(site, new AnswerOffer(choice < 28 ? anyWorker() : offer.worker(), offer.id(), random.nextInt(3) > 0));
        } else {
            send(site, new Complete(anyWorker(), random.nextBoolean() ? null : random.nextDouble()));
        }
    }

    /** Pays no heed to budgets, to who is present, or to who has been asked already. */
    private Wave carelessWave() {
        List<OfferGroup> groups = new ArrayList<>();
        for (int count = random.nextInt(7); count > 0; count--) {
            String worker = anyWorker();
            String task = pick(TASKS);
            int cents = random.nextInt(500);
            groups.add(
                    switch (random.nextInt(5)) {
                        case 0 -> new OfferGroup.Single(Fixtures.proposal(worker, task, cents));
                        case 4 ->
                            new OfferGroup.Single(new Proposal(
                                    worker,
                                    Fixtures.proposal(worker, task, cents).jobs(),
                                    null,
                                    0.3,
                                    "a call-in",
                                    0.5));
                        case 1 ->
                            new OfferGroup.Pair(
                                    Fixtures.proposal(worker, task, cents),
                                    Fixtures.proposal(worker, pick(TASKS), 200));
                        case 2 ->
                            new OfferGroup.Single(new Proposal(
                                    worker,
                                    TASKS.stream()
                                            .map(id -> new Job(id, Level.HARD, 1, new Money(cents)))
                                            .toList(),
                                    null,
                                    1,
                                    "a bundle"));
                        default ->
                            new OfferGroup.OpenCall(
                                    Stream.generate(this::anyWorker)
                                            .limit(4)
                                            .distinct()
                                            .map(id -> Fixtures.proposal(id, task, cents))
                                            .toList(),
                                    random.nextInt(1, 3),
                                    random.nextInt(1, 3));
                    });
        }
        List<StaffShift> staff =
                random.nextInt(4) == 0 ? List.of(new StaffShift(pick(TASKS), 1, 1, new Money(500))) : List.of();
        return new Wave(groups, staff, random.nextBoolean(), List.of());
    }

    private void send(Partition site, RoundInput input) {
        site.inFlight.add(new Message(++sent, input));
    }

    private void deliver(Partition site) {
        if (!site.inFlight.isEmpty()) {
            int which = random.nextInt(site.inFlight.size());
            site.records.add(random.nextInt(5) == 0 ? site.inFlight.get(which) : site.inFlight.remove(which));
        }
    }

    /** At crash point 0 the consumer dies before its commit, and at 1 after it but before it saves its offset. */
    private void consume(Partition site, int crashPoint) {
        List<Message> fresh = site.records.stream()
                .skip(site.offset)
                .filter(message -> !site.inbox.contains(message.id()))
                .distinct()
                .toList();
        Batch batch = decideWithClaims(site, fresh.stream().map(Message::input).toList());
        if (crashPoint != 0) {
            Invariants.checkEachEvent(site.cached, batch.events());
            Invariants.checkAgainstCatalogue(site, batch, catalogue, now);
            fresh.forEach(message -> site.inbox.add(message.id()));
            site.log.addAll(batch.events());
            batch.newlyAssigned().forEach(worker -> claims.put(worker, site));
            site.cached = batch.after();
            batch.released().forEach(worker -> claims.remove(worker, site));
            ledger.append(site.opened.terms(), batch.payments());
        }
        if (crashPoint <= 1) {
            RoundState recovered = RoundMachine.applyAll(site.opened, site.log);
            Invariants.require("replay gives the same state", recovered.equals(site.cached));
            site.cached = recovered;
        } else {
            site.offset = site.records.size();
        }
        Invariants.checkAfterCommit(sites);
    }

    private Batch decideWithClaims(Partition site, List<RoundInput> given) {
        List<Worker> atStake = Recheck.atStake(site.cached, given).stream()
                .map(catalogue.workers::get)
                .toList();
        List<RoundInput> inputs = Stream.concat(
                        Recheck.bars(
                                site.cached,
                                atStake,
                                catalogue.tasksAt(site.opened.terms().site().id()))
                                .stream(),
                        given.stream())
                .toList();
        Set<String> lost = new HashSet<>();
        while (true) {
            Batch batch = Batch.decide(site.cached, site.memo, lost, inputs, now);
            Invariants.require(
                    "a memo changes no decision", batch.equals(Batch.decide(site.cached, lost, inputs, now)));
            if (lost.isEmpty() && inputs.stream().noneMatch(RoundInput.Barred.class::isInstance)) {
                Invariants.require(
                        "an index that follows a batch decides as one that is read afresh",
                        eachAfresh(site.cached, inputs).equals(batch.after()));
            }
            if (!lost.addAll(batch.newlyAssigned().stream()
                    .filter(worker -> claims.containsKey(worker)
                            || catalogue.lacksTheHours(worker, Invariants.asBooked(site, batch)))
                    .toList())) {
                return batch;
            }
        }
    }

    private RoundState eachAfresh(RoundState before, List<RoundInput> inputs) {
        RoundState state = before;
        for (RoundInput input : Stream.concat(Stream.of(new RoundInput.ClaimsLost(List.of())), inputs.stream())
                .toList()) {
            state = RoundMachine.applyAll(
                    state, RoundMachine.decide(new Draft(state, now), input).events());
        }
        return state;
    }

    /** Time alone must end a round: one deadline for check-in, two for a wave, and one for the work. */
    private void runOutTheClock(Partition site) {
        for (int deadline = 0; deadline < 5; deadline++) {
            now = now.plus(Duration.ofDays(1));
            site.records.add(new Message(++sent, new TimePassed(now)));
            consume(site, 2);
        }
    }

    private String anyWorker() {
        return pick(EditedCatalogue.WORKERS);
    }

    private <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }
}
