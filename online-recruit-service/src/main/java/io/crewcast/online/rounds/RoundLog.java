package io.crewcast.online.rounds;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.crewcast.engine.core.Money;
import io.crewcast.engine.round.Batch;
import io.crewcast.engine.round.HiringMemo;
import io.crewcast.engine.round.Payment;
import io.crewcast.engine.round.Phase;
import io.crewcast.engine.round.RoundEvent;
import io.crewcast.engine.round.RoundMachine;
import io.crewcast.engine.round.RoundState;
import io.crewcast.engine.round.RoundTerms;
import io.crewcast.engine.round.Standing;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Rounds as terms and events. The state of a live round is kept in memory, but used only after its version has been
 * checked against the database, so any instance may take over a round at any time.
 */
@Singleton
public class RoundLog {
    private static final Logger LOG = Logger.getLogger(RoundLog.class);
    /** If no plan has come by then, its planner is taken for dead, and the wave is planned again. */
    private static final Duration PLANNER_PATIENCE = Duration.ofSeconds(8);

    /** Deadlines are looked for this often, so one that is nearer than this when it is set is announced. */
    public static final Duration NEAR = Duration.ofSeconds(5);

    public static final String NEAR_DEADLINES = "near_deadlines";

    private static final long CACHED_WORKERS = 300_000;

    /** A round's state after {@code version} transactions. */
    public record Stored(int version, RoundState state, HiringMemo memo) {
        Stored(int version, RoundState state) {
            this(version, state, new HiringMemo());
        }
    }

    /** What one transaction did to one round. */
    public record Change(Stored before, Batch batch, EventCounts counts) {}

    record Head(String id, int version, Phase phase) {}

    private record Chapter(List<RoundEvent> events) {}

    private record Update(
            String id,
            int version,
            Phase phase,
            @Nullable Instant deadline,
            @Nullable Instant wake,
            int present,
            int offers,
            long covered,
            long paid,
            long applied,
            long late,
            long rejected) {}

    private final Cache<String, Stored> live = Caffeine.newBuilder()
            .maximumWeight(CACHED_WORKERS)
            .weigher((String id, Stored round) -> 10
                    + round.state().roster().present().size()
                    + round.state().terms().contracts().size())
            .expireAfterAccess(Duration.ofMinutes(30))
            .build();

    /** Until the transaction ends, no other opens a round at the site. */
    public static void lockOpenings(Tx tx, String site) {
        tx.lock("opening/" + site);
    }

    /** False if the site already has a round that starts then. */
    public boolean open(Tx tx, RoundTerms terms) {
        lockOpenings(tx, terms.site().id());
        if (!tx.texts(
                        "select id from rounds where site = ?1 and starts_at = ?2 and phase <> 'CANCELLED'",
                        terms.site().id(),
                        terms.startsAt())
                .isEmpty()) {
            return false;
        }
        tx.execute("insert into round_terms values (?1, ?2)", terms.id(), terms);
        tx.execute(
                """
                insert into rounds (id, site, starts_at, ends_at, currency, task_count, deadline, wake_at, shadow)
                values (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?7, ?8)
                """,
                terms.id(),
                terms.site().id(),
                terms.startsAt(),
                terms.endsAt(),
                terms.site().currency(),
                terms.goals().size(),
                terms.timing().cutOff(),
                terms.isShadow());
        announceIfNear(tx, Stream.of(terms.timing().cutOff()), terms.timing().openedAt());
        tx.afterCommit(() -> {
            live.put(terms.id(), new Stored(0, RoundState.opened(terms)));
            LOG.infof(
                    "Round %s at site %s is open: it starts at %s, with %d tasks and %d contracts",
                    terms.id(),
                    terms.site().id(),
                    terms.startsAt(),
                    terms.goals().size(),
                    terms.contracts().size());
        });
        return true;
    }

    boolean anyCancelled(Tx tx, String site, Instant start) {
        return !tx.texts(
                        "select id from rounds where site = ?1 and starts_at = ?2 and phase = 'CANCELLED'", site, start)
                .isEmpty();
    }

    public Optional<RoundState> find(Tx tx, String id) {
        return tx.rows(Head.class, "select id, version, phase from rounds where id = ?1", id).stream()
                .findFirst()
                .map(head -> load(tx, head).state());
    }

    public List<RoundState> live(Tx tx, String site) {
        return tx
                .rows(
                        Head.class,
                        "select id, version, phase from rounds where wake_at is not null and site = ?1 order by id",
                        site)
                .stream()
                .map(head -> load(tx, head).state())
                .toList();
    }

    /** Those of the rounds that exist, held against other writers until the transaction ends. */
    public Map<String, Stored> lock(Tx tx, Collection<String> ids) {
        return tx.rows(Head.class, """
                        select id, version, phase from rounds
                        where id = any(array(select json_array_elements_text(cast(?1 as json)))) order by id for no key update
                        """, ids).stream().collect(Collectors.toMap(Head::id, head -> load(tx, head)));
    }

    public void append(Tx tx, List<Change> changes, Instant now) {
        tx.execute(
                """
                with change as (
                    select * from rows from (
                        json_to_recordset(cast(?1 as json)) as (
                            id text, version integer, phase text, deadline timestamptz, wake timestamptz,
                            present integer, offers integer, covered integer, paid bigint, applied bigint, late bigint, rejected bigint),
                        unnest(string_to_array(?2, chr(10)))) as c(
                            id, version, phase, deadline, wake, present, offers, covered, paid, applied, late, rejected, events)),
                logged as (insert into round_events select id, version, events from change where events <> '')
                update rounds r set
                    version = c.version, phase = c.phase, deadline = c.deadline,
                    wake_at = case when r.deadline is distinct from c.deadline then c.wake else r.wake_at end,
                    present_count = c.present, offer_count = c.offers, covered_count = c.covered, paid_cents = c.paid,
                    events_applied = events_applied + c.applied, events_late = events_late + c.late,
                    events_rejected = events_rejected + c.rejected
                from change c where r.id = c.id
                """,
                changes.stream().map(change -> update(change, now)).toList(),
                Tx.lines(changes.stream()
                        .map(change -> change.batch().events())
                        .map(events -> events.isEmpty() ? "" : Json.write(new Chapter(events)))));
        announceIfNear(
                tx,
                changes.stream()
                        .filter(change -> !change.batch()
                                .after()
                                .stage()
                                .equals(change.before().state().stage()))
                        .flatMap(change ->
                                Stream.ofNullable(change.batch().after().stage().deadline())),
                now);
        tx.afterCommit(() -> changes.forEach(change -> remember(new Stored(
                versionAfter(change), change.batch().after(), change.before().memo()))));
    }

    Stored load(Tx tx, Head head) {
        // A round that is over is read afresh, because an erasure may have rewritten it.
        Stored known = head.phase().isOver() ? null : live.getIfPresent(head.id());
        if (known != null && known.version() == head.version()) {
            return known;
        }
        Stored start = known != null && known.version() < head.version()
                ? known
                : new Stored(0, RoundState.opened(terms(tx, head.id())));
        RoundState state = start.state();
        for (String chapter : tx.texts(
                "select events from round_events where round = ?1 and version > ?2 and version <= ?3 order by version",
                head.id(),
                start.version(),
                head.version())) {
            state = RoundMachine.applyAll(
                    state, Tx.stored(chapter, Chapter.class).events());
        }
        Stored loaded = new Stored(head.version(), state);
        remember(loaded);
        return loaded;
    }

    private static void announceIfNear(Tx tx, Stream<Instant> deadlines, Instant now) {
        if (deadlines.anyMatch(now.plus(NEAR)::isAfter)) {
            tx.announce(NEAR_DEADLINES, "");
        }
    }

    private void remember(Stored round) {
        String id = round.state().terms().id();
        if (round.state().phase().isOver()) {
            live.invalidate(id);
        } else {
            live.asMap().merge(id, round, (old, fresh) -> old.version() > fresh.version() ? old : fresh);
        }
    }

    private static RoundTerms terms(Tx tx, String id) {
        return Tx.stored(
                tx.texts("select terms from round_terms where round = ?1", id).get(0), RoundTerms.class);
    }

    private static int versionAfter(Change change) {
        return change.before().version() + (change.batch().events().isEmpty() ? 0 : 1);
    }

    private static Update update(Change change, Instant now) {
        RoundState state = change.batch().after();
        EventCounts counts = change.counts();
        return new Update(
                state.terms().id(),
                versionAfter(change),
                state.phase(),
                state.stage().deadline(),
                state.stage().waveWanted()
                        ? now.plus(PLANNER_PATIENCE)
                        : state.stage().deadline(),
                state.roster().present().size(),
                state.recruitment().offers().size(),
                Standing.of(state).values().stream().filter(Standing::covered).count(),
                Money.sum(state.payments().stream().map(Payment::amount)).cents(),
                counts.applied(),
                counts.late(),
                counts.rejected());
    }
}
