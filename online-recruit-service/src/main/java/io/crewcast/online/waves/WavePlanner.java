package io.crewcast.online.waves;

import io.crewcast.engine.bidding.BidSchedule;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Candidate;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.recruit.Brief;
import io.crewcast.engine.recruit.Knowledge;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.recruit.internal.Absentees;
import io.crewcast.engine.roster.BookingChange;
import io.crewcast.engine.round.Decision;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Shortages;
import io.crewcast.engine.week.DatedRound;
import io.crewcast.kit.store.BookingChanges;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.catalogue.WorkerCopies;
import io.crewcast.online.rounds.RoundCommands;
import io.crewcast.online.rounds.TimeClaims;
import io.crewcast.online.rounds.WorkingHours;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundCommand;
import io.crewcast.platform.events.SiteWorkloads;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans a wave, and sends the answer through the site's partition, where the first for each wave becomes the decision. */
@Singleton
public class WavePlanner {

    private static final Duration TURN = Duration.ofSeconds(1);

    private record Question(Shortage shortage, Absentees absentees, Map<String, Money> scheduledBids) {}

    private final ExecutorService helpers = Executors.newCachedThreadPool();
    private final Watchdog watchdog = new Watchdog(
            helpers,
            new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()), true),
            TURN,
            Policy.TIME_LIMIT.multipliedBy(2));

    private final Database database;
    private final RoundKnowledge models;
    private final RoundCommands commands;

    private final WorkerCopies workers;

    WavePlanner(Database database, WorkerCopies workers, RoundKnowledge models, RoundCommands commands) {
        this.workers = workers;
        this.database = database;
        this.models = models;
        this.commands = commands;
    }

    @PreDestroy
    void stop() {

        helpers.shutdownNow();
    }

    void plan(RoundState round) {
        List<String> free = unassigned(round);
        CompletableFuture<Question> reading =
                CompletableFuture.supplyAsync(() -> database.call(tx -> question(tx, round, free)), helpers);
        // Only the catalogue says who may be called in, so the models cannot be asked for meanwhile.
        Stream<String> absent = round.terms().site().callIns()
                ? reading.join().absentees().candidates().stream().map(Candidate::id)
                : Stream.empty();
        RoundKnowledge.Known known =
                models.of(round.terms(), Stream.concat(free.stream(), absent).toList());
        answer(round.terms(), reading.join(), known).ifPresent(wave -> {
            commands.send(List.of(wave));
            models.keep(round.terms().site(), known);
        });
    }

    /** Plans inside the caller's transaction, and sends nothing. */
    public Optional<RoundCommand> rehearse(Tx tx, RoundState round, Knowledge knowledge) {
        return answer(
                round.terms(),
                question(tx, round, unassigned(round)),
                new RoundKnowledge.Known(knowledge, false, false));
    }

    /** Empty if the service is stopping. */
    private Optional<RoundCommand> answer(RoundTerms terms, Question question, RoundKnowledge.Known known) {
        Brief brief = Brief.of(
                        terms, question.shortage(), known.knowledge(), question.scheduledBids(), System::nanoTime)
                .calling(question.absentees());
        long began = System.nanoTime();
        try {
            Watchdog.Planned planned = watchdog.plan(Policy.of(terms.site().policy()), brief);
            Decision decision = brief.decision(began, known.stale(), planned.fallback());
            return Optional.of(new RoundCommand(
                    terms.site().id(), terms.id(), new RoundInput.WavePlanned(decision, planned.wave())));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    private static List<String> unassigned(RoundState round) {
        return round.roster().present().stream().filter(round.roster()::isFree).toList();
    }

    private Question question(Tx tx, RoundState round, List<String> unassigned) {
        RoundTerms terms = round.terms();
        String site = terms.site().id();
        List<Worker> candidates =
                withTheTime(tx, terms, workers.find(tx, unassigned).values());
        Map<String, Workload> usual = Catalogue.find(tx, SiteWorkloads.class, Keys.workloads(site))
                .map(SiteWorkloads::byWorker)
                .orElse(Map.of());
        Optional<BidSchedule> schedule = terms.site().policy() == PolicyKind.POSTED_PRICE
                ? Catalogue.find(tx, BidSchedule.class, Keys.bidSchedule(site))
                : Optional.empty();
        return new Question(
                Shortages.of(round, Catalogue.tasksAt(tx, site), candidates, usual),
                terms.site().callIns() ? absentees(tx, round, usual) : Absentees.NONE,
                schedule.map(bids -> bids.at(terms.startsAt())).orElse(Map.of()));
    }

    /** Nobody is called to a round that it has given up, or was taken off. */
    private static Absentees absentees(Tx tx, RoundState round, Map<String, Workload> usual) {
        RoundTerms terms = round.terms();
        String site = terms.site().id();
        DatedRound dated = terms.dated();
        Set<String> letOff = BookingChanges.between(tx, site, terms.localDate(), terms.localDate()).stream()
                .filter(change -> change.isFor(dated) && change.step().endsIt())
                .map(BookingChange::worker)
                .collect(Collectors.toSet());
        List<Worker> away = Catalogue.workersAt(tx, site).stream()
                .filter(worker -> !letOff.contains(worker.id())
                        && !round.roster().present().contains(worker.id()))
                .toList();
        return Absentees.of(Shortages.toCall(round, withTheTime(tx, terms, away), usual), CallRecords.at(tx, site));
    }

    /** Those who are not busy elsewhere, and would break no working-time rule. */
    private static List<Worker> withTheTime(Tx tx, RoundTerms round, Collection<Worker> workers) {
        Set<String> out = new HashSet<>(
                TimeClaims.taken(tx, round, workers.stream().map(Worker::id).toList()));
        out.addAll(WorkingHours.barred(tx, round, workers));
        return workers.stream().filter(worker -> !out.contains(worker.id())).toList();
    }
}
