package io.crewcast.online.waves;

import io.crewcast.engine.bidding.BidSchedule;
import io.crewcast.engine.catalogue.PolicyKind;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.policy.Shortage;
import io.crewcast.engine.price.Workload;
import io.crewcast.engine.recruit.Brief;
import io.crewcast.engine.recruit.Policy;
import io.crewcast.engine.round.Decision;
import io.crewcast.engine.round.RoundInput;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Shortages;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.online.rounds.RoundCommands;
import io.crewcast.online.rounds.TimeClaims;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.RoundCommand;
import io.crewcast.platform.events.SiteWorkloads;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** Plans a wave, and sends the answer through the site's partition, where the first for each wave becomes the decision. */
@Singleton
class WavePlanner {

    private static final Duration TURN = Duration.ofSeconds(1);

    private record Question(Shortage shortage, Map<String, Money> scheduledBids) {}

    private final ExecutorService helpers = Executors.newCachedThreadPool();
    private final Watchdog watchdog = new Watchdog(
            helpers,
            new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()), true),
            TURN,
            Policy.TIME_LIMIT.multipliedBy(2));

    private final Database database;
    private final RoundKnowledge models;
    private final RoundCommands commands;

    WavePlanner(Database database, RoundKnowledge models, RoundCommands commands) {
        this.database = database;
        this.models = models;
        this.commands = commands;
    }

    @PreDestroy
    void stop() {

        helpers.shutdownNow();
    }

    void plan(RoundState round) {
        RoundTerms terms = round.terms();
        List<String> free =
                round.roster().present().stream().filter(round.roster()::isFree).toList();
        CompletableFuture<Question> reading =
                CompletableFuture.supplyAsync(() -> database.call(tx -> question(tx, round, free)), helpers);
        RoundKnowledge.Known known = models.of(terms, free);
        Question question = reading.join();
        Shortage shortage = question.shortage();
        Brief brief = Brief.of(terms, shortage, known.knowledge(), question.scheduledBids(), System::nanoTime);
        long began = System.nanoTime();
        Watchdog.Planned planned;
        try {
            planned = watchdog.plan(Policy.of(terms.site().policy()), brief);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return;
        }
        Decision decision = brief.decision(began, known.stale(), planned.fallback());
        commands.send(List.of(
                new RoundCommand(terms.site().id(), terms.id(), new RoundInput.WavePlanned(decision, planned.wave()))));
        models.keep(terms.site(), known);
    }

    private static Question question(Tx tx, RoundState round, List<String> unassigned) {
        RoundTerms terms = round.terms();
        String site = terms.site().id();
        Set<String> free = new HashSet<>(unassigned);
        TimeClaims.taken(tx, terms, free).forEach(free::remove);
        Map<String, Workload> usual = Catalogue.find(tx, SiteWorkloads.class, Keys.workloads(site))
                .map(SiteWorkloads::byWorker)
                .orElse(Map.of());
        Optional<BidSchedule> schedule = terms.site().policy() == PolicyKind.POSTED_PRICE
                ? Catalogue.find(tx, BidSchedule.class, Keys.bidSchedule(site))
                : Optional.empty();
        return new Question(
                Shortages.of(round, Catalogue.tasksAt(tx, site), Catalogue.workers(tx, free), usual),
                schedule.map(bids -> bids.at(terms.startsAt())).orElse(Map.of()));
    }
}
