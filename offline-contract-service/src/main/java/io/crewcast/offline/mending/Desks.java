package io.crewcast.offline.mending;

import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.mending.Desk;
import io.crewcast.engine.mending.Objection;
import io.crewcast.engine.mending.Vacancy;
import io.crewcast.engine.planning.SiteFacts;
import io.crewcast.engine.roster.RoundId;
import io.crewcast.engine.worktime.WorkingTime;
import io.crewcast.kit.http.Problem;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.messaging.Topics;
import io.crewcast.kit.run.Outage;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Database;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.history.Estimates;
import io.crewcast.offline.store.CatalogueWriter;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.events.Topic;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a site for a question about its coming rounds, and holds it still for a change to one. */
@Singleton
class Desks {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    /** A change, or the facts for which an estimate must first be made. */
    private record Attempt<T>(@Nullable T done, SiteFacts facts) {}

    private final Database database;
    private final Estimates estimates;
    private final Outbox outbox;
    private final Topics topics;
    private final Clock clock;

    /** By site. Claims come in crowds, and here they queue in order, with no connection and no retries. */
    private final Map<String, Lock> queues = new ConcurrentHashMap<>();

    Desks(Database database, Estimates estimates, Outbox outbox, Topics topics, Clock clock) {
        this.database = database;
        this.estimates = estimates;
        this.outbox = outbox;
        this.topics = topics;
        this.clock = clock;
    }

    /** For every round that can be booked. */
    Desk readAhead(Site site, Function<SiteFacts, List<String>> whose) {
        return read(site, site.dayAt(clock.instant()).plusDays(Term.YEAR_DAYS), whose);
    }

    /** For the rounds up to this day. */
    Desk read(Site site, LocalDate day, Function<SiteFacts, List<String>> whose) {
        StoredDesk stored = database.call(tx -> StoredDesk.read(tx, site, day, whose, clock.instant()));
        return stored.by(estimates.of(stored.facts()));
    }

    /**
     * Decides with the site and these workers claimed, so each decision sees every earlier one, on any instance. Once it
     * returns, a round that opens will see the change.
     */
    <T> T change(
            RoundId round,
            List<String> workers,
            Supplier<RuntimeException> noSuchRound,
            BiFunction<Tx, Vacancy, T> decide) {
        Site site = database.call(tx -> Catalogue.find(tx, Site.class, Keys.site(round.site())))
                .filter(any -> isWithinAYear(round.startsAt()))
                .orElseThrow(noSuchRound);
        awaitHires(site, workers);
        BiFunction<Tx, Desk, T> work =
                (tx, desk) -> decide.apply(tx, desk.at(round.startsAt()).orElseThrow(noSuchRound));
        T result = inTurn(round.site(), () -> {
            Attempt<T> attempt = attempt(round, workers, null, work);
            while (attempt.done == null) {
                attempt = attempt(round, workers, estimates.of(attempt.facts), work);
            }
            return attempt.done;
        });
        outbox.flush();
        return result;
    }

    /** A rule must count an offer that was taken a moment ago, or while this service was away. */
    private void awaitHires(Site site, List<String> workers) {
        if (database.call(tx -> Catalogue.workers(tx, workers)).stream()
                .anyMatch(worker -> WorkingTime.of(site, worker).setsAnyLimit())) {
            topics.awaitCaughtUp(Topic.WORKER_NOTICES);
        }
    }

    boolean isWithinAYear(Instant start) {
        return Math.abs(start.getEpochSecond() - clock.instant().getEpochSecond())
                <= Duration.ofDays(Term.YEAR_DAYS + 1L).toSeconds();
    }

    /** An estimate can take seconds, so none is made under the claim. One that was just made serves, even if a round has settled since. */
    private <T> Attempt<T> attempt(
            RoundId round, List<String> workers, Estimates.@Nullable Estimate fresh, BiFunction<Tx, Desk, T> work) {
        try {
            return database.call(tx -> {
                Claims.site(tx, round.site());
                Claims.workers(tx, workers);
                Site site = CatalogueWriter.site(tx, round.site());
                StoredDesk stored =
                        StoredDesk.read(tx, site, site.dayAt(round.startsAt()), facts -> workers, clock.instant());
                Optional<Estimates.Estimate> estimate = estimates
                        .atHand(tx, stored.facts())
                        .or(() -> Optional.ofNullable(fresh)
                                .filter(made -> made.attendance()
                                        .workers()
                                        .keySet()
                                        .containsAll(StoredDesk.everyone(stored.facts()))));
                return new Attempt<>(
                        estimate.map(known -> work.apply(tx, stored.by(known))).orElse(null), stored.facts());
            });
        } catch (Objection.Raised objection) {
            throw new Refusal(Problem.Kind.CONFLICT, String.valueOf(objection.getMessage()), objection.rule());
        }
    }

    private <T> T inTurn(String site, Supplier<T> work) {
        Lock queue = queues.computeIfAbsent(site, first -> new ReentrantLock(true));
        try {
            if (!queue.tryLock(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new Outage("A turn at this site's bookings", null);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new Outage("The service", stopping);
        }
        try {
            return work.get();
        } finally {
            queue.unlock();
        }
    }
}
