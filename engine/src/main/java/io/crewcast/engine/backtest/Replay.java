package io.crewcast.engine.backtest;

import static java.util.Objects.requireNonNull;

import io.crewcast.engine.acceptance.AcceptanceModel;
import io.crewcast.engine.acceptance.Learner;
import io.crewcast.engine.attendance.internal.Screening;
import io.crewcast.engine.catalogue.Campaign;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.crowd.Crowd;
import io.crewcast.engine.performance.Delivery;
import io.crewcast.engine.performance.Regression;
import io.crewcast.engine.performance.TrackRecord;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.policy.Wave;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.recruit.Brief;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Shortages;
import io.crewcast.engine.worktime.Stint;
import io.crewcast.engine.worktime.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plays rounds one after another, and learns from each before the next, as the running services do. */
public final class Replay {
    private final Campaign known;
    private final List<Contract> contracts;
    private final Crowd crowd;
    private final Function<Site, Policy> policies;
    private final LongSupplier nanoTime;
    private final Map<String, Worker> workers;
    private final Map<String, Map<String, Workload>> usualWorkloads = new HashMap<>();
    private final Learner learner = new Learner();
    private final Map<String, List<Delivery>> deliveries = new HashMap<>();
    private final Map<String, TrackRecord> trackRecords = new HashMap<>();
    private final Map<String, Instant> busyUntil = new HashMap<>();
    private final Map<String, List<RoundTerms>> assigned = new HashMap<>();
    private final Map<String, Map<String, RoundTerms.LastStandby>> standbysBySite = new HashMap<>();
    private int played;

    /** The campaign is what was known before the first of the rounds. */
    public Replay(
            Campaign known,
            List<Contract> contracts,
            Crowd crowd,
            Function<Site, Policy> policies,
            LongSupplier nanoTime) {
        this.known = known;
        this.contracts = contracts;
        this.crowd = crowd;
        this.policies = policies;
        this.nanoTime = nanoTime;
        this.workers = known.workersById();
        known.offers().forEach(learner::learn);
    }

    /** Returns the settled round. Everyone who is assigned delivers what was agreed. */
    public RoundState play(Scene scene) {
        return play(scene, contracts, List.of());
    }

    /** The same, where contracts change from round to round. */
    RoundState play(Scene scene, List<Contract> signed, List<String> turns) {
        Site site = scene.site().live();
        Instant now = scene.startsAt();
        List<Task> tasks = known.tasksAt(site.id());
        Map<String, RoundTerms.LastStandby> standbys = standbysBySite.computeIfAbsent(site.id(), id -> new HashMap<>());
        RoundTerms terms = RoundTerms.of(
                        Integer.toString(++played),
                        site,
                        now,
                        scene.endsAt(),
                        new RoundTerms.Timing(now, now, site.offerSeconds(), 60),
                        tasks,
                        signed.stream()
                                .filter(contract -> contract.site().equals(site.id())
                                        && contract.runsBetween(scene.day(), scene.day()))
                                .toList())
                .withTurns(turns)
                .afterStandbys(List.copyOf(standbys.values()));
        List<String> present =
                scene.checkIns().stream().map(RoundInput.CheckIn::worker).toList();
        List<String> busy = present.stream()
                .filter(worker -> busyUntil.getOrDefault(worker, now).isAfter(now))
                .toList();
        RoundState round = Batch.decide(
                        RoundState.opened(terms),
                        busy,
                        Stream.<RoundInput>concat(scene.checkIns().stream(), Stream.of(new RoundInput.CloseCheckIn()))
                                .toList(),
                        now)
                .after();
        if (round.stage().waveWanted()) {
            round = recruit(round, tasks, withinTheirHours(present, terms, signed));
        }
        round = step(
                round,
                round.roster().assignments().keySet().stream()
                        .<RoundInput>map(worker -> new RoundInput.Complete(worker, null))
                        .toList());
        round.roster().standby().keySet().forEach(worker -> {
            standbys.put(worker, new RoundTerms.LastStandby(worker, now));
            hold(worker, terms);
        });
        learnFrom(round, tasks);
        return round;
    }

    /** What the answers so far say of these workers at a site. */
    AcceptanceModel acceptance(String site, List<String> asked) {
        return learner.model(site, asked);
    }

    private List<String> withinTheirHours(List<String> present, RoundTerms terms, List<Contract> signed) {
        Site site = terms.site();
        if (present.stream().noneMatch(id -> Diaries.bind(site, worker(id)))) {
            return present;
        }
        Diaries diaries =
                Diaries.around(terms.dated(), site, Commitments.of(signed, known.sites()), known.tasksAt(site.id()));
        Instant longAgo =
                terms.startsAt().minus(Duration.ofDays(WorkingTime.at(site).reachDays()));
        return present.stream()
                .filter(id -> diaries.breachByOffer(
                                worker(id),
                                Stint.of(terms.startsAt(), terms.endsAt(), site),
                                assigned.getOrDefault(id, List.of()).stream()
                                        .filter(earlier -> earlier.startsAt().isAfter(longAgo))
                                        .map(earlier -> Stint.of(earlier.startsAt(), earlier.endsAt(), site))
                                        .toList())
                        .isEmpty())
                .toList();
    }

    private RoundState recruit(RoundState closed, List<Task> tasks, List<String> present) {
        RoundTerms terms = closed.terms();
        Site site = terms.site();
        Knowledge knowledge = new Knowledge(acceptance(site.id(), present), trackRecords);
        Map<String, Workload> usual = usualWorkloads.computeIfAbsent(
                site.id(),
                id -> new Screening(site, known.historyAt(id), Map.of())
                        .workloads(1)
                        .byWorker());
        Floor floor = Floor.in(site, terms.dated());
        RoundState round = closed;
        while (round.stage().waveWanted()) {
            Shortage shortage = Shortages.of(
                    round, tasks, present.stream().map(this::worker).toList(), usual);
            Brief brief = Brief.of(terms, shortage, knowledge, Map.of(), nanoTime);
            long began = nanoTime.getAsLong();
            Wave wave = policies.apply(site).plan(brief);
            round = step(round, List.of(new RoundInput.WavePlanned(brief.decision(began, false, null), wave)));
            round = step(
                    round,
                    List.copyOf(crowd.answer(
                            round.recruitment().pending(), id -> floor.costed(worker(id)), terms.startsAt())));
            if (!round.recruitment().pending().isEmpty()) {
                round = step(
                        round,
                        List.of(new RoundInput.TimePassed(
                                requireNonNull(round.stage().deadline()))));
            }
        }
        return round;
    }

    private RoundState step(RoundState round, List<RoundInput> inputs) {
        Batch batch = Batch.decide(round, List.of(), inputs, round.terms().startsAt());
        batch.changedOffers().forEach(offer -> offer.lesson(round.terms()).ifPresent(learner::learn));
        return batch.after();
    }

    private void learnFrom(RoundState round, List<Task> tasks) {
        Map<String, Task> byId = tasks.stream().collect(Collectors.toMap(Task::id, Function.identity()));
        Map<String, List<Delivery>> changed = new HashMap<>();
        round.roster().assignments().forEach((worker, assignment) -> {
            hold(worker, round.terms());
            List<Delivery> own = deliveries.computeIfAbsent(worker, id -> new ArrayList<>());
            own.add(Delivery.of(assignment.jobs(), assignment.deliveredQuality(), byId));
            changed.put(worker, own);
        });
        if (!changed.isEmpty() && round.terms().site().policy() == PolicyKind.LEARNED_ALLOCATION) {
            trackRecords.putAll(TrackRecord.learn(changed, Regression.RIDGE));
        }
    }

    private void hold(String worker, RoundTerms round) {
        busyUntil.put(worker, round.endsAt());
        assigned.computeIfAbsent(worker, id -> new ArrayList<>()).add(round);
    }

    private Worker worker(String id) {
        return requireNonNull(workers.get(id));
    }
}
