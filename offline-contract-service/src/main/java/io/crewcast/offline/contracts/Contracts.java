package io.crewcast.offline.contracts;

import io.crewcast.engine.calendar.SiteCalendar;
import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Worker;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.engine.catalogue.internal.Eligibility;
import io.crewcast.engine.catalogue.internal.Floor;
import io.crewcast.engine.catalogue.internal.Schedule;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.engine.roster.Commitments;
import io.crewcast.engine.roster.Diaries;
import io.crewcast.engine.roster.Engagement;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Audit;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.offline.store.Claims;
import io.crewcast.platform.events.AuditEntry.AuditAction;
import io.crewcast.platform.events.ContractNotice.ContractChange;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Signs and terminates contracts, and tells the online service. Change them inside {@link CatalogueWriter#change}. */
@Singleton
public class Contracts implements PersonalData {
    private static final int ALL = Integer.MAX_VALUE;
    private static final int WORKERS_AT_A_TIME = 1000;

    /** For so long after its last day, a round of a contract's term can still be opened and honour it. */
    public static final int DAYS_KEPT = 28;

    private record LastRound(@Nullable Instant start) {}

    private record Fresh(
            String id,
            @Nullable String task,
            String worker,
            @Nullable LocalDate firstDay,
            @Nullable LocalDate lastDay,
            @Nullable Consent consent,
            @Nullable Instant historyUntil) {}

    private final ContractNews news;
    private final Audit audit;
    private final Clock clock;

    Contracts(ContractNews news, Audit audit, Clock clock) {
        this.news = news;
        this.audit = audit;
        this.clock = clock;
    }

    /** Those that have not ended, including any whose term is yet to begin. */
    public static List<Contract> inForceAt(Tx tx, String site) {
        return terms(tx, "site = ?1 and not lapsed", site);
    }

    /** Those that a promise from this day may count on, which leaves out any that await their workers' consent. */
    public static List<Contract> binding(Tx tx, String site, LocalDate from) {
        return terms(
                tx,
                "site = ?1 and (last_day is null or last_day >= ?2) and consent is distinct from 'PENDING'",
                site,
                from);
    }

    /** Those that a plan from this day must keep. */
    public static List<Contract> running(Tx tx, Site site, LocalDate from) {
        return Term.running(
                site, from, terms(tx, "site = ?1 and (last_day is null or last_day >= ?2)", site.id(), from));
    }

    /** Those of the workers whom another site holds for the same hours from this day, each with that site. */
    public static Map<String, String> clashes(Tx tx, Site site, LocalDate from, List<String> workers) {
        if (!Schedule.existsAt(site) || workers.isEmpty()) {
            return Map.of();
        }
        List<Contract> elsewhere = terms(
                tx,
                "site <> ?1 and (last_day is null or last_day >= ?2) and worker in (select json_array_elements_text(cast(?3 as json)))",
                site.id(),
                from,
                workers);
        return Clashes.at(
                site,
                from,
                elsewhere,
                Catalogue.findAll(
                        tx,
                        Site.class,
                        elsewhere.stream()
                                .map(contract -> Keys.site(contract.site()))
                                .toList()));
    }

    /** The workers whose contracts here were cut short since then. */
    public static List<String> terminatedSince(Tx tx, String site, Instant since) {
        List<String> known =
                tx.texts("select worker from contracts where site = ?1 and terminated_at > ?2", site, since);
        return Stream.concat(known.stream(), LostTerminations.workersSince(tx, site, since).stream())
                .distinct()
                .toList();
    }

    /** A new schedule may put a site's crew in two places at once, and then the promises at both are void. A shadow site voids only its own. */
    public void voidWhereClashing(Tx tx, Site site) {
        List<String> crew = !Schedule.existsAt(site)
                ? List.of()
                : inForceAt(tx, site.id()).stream().map(Contract::worker).toList();
        Claims.workers(tx, crew);
        for (String other : new TreeSet<>(
                clashes(tx, site, site.dayAt(clock.instant()), crew).values())) {
            for (String each : site.shadow() ? List.of(site.id()) : List.of(site.id(), other)) {
                Promises.withdrawAll(
                        tx, each, "Workers hold contracts " + Clashes.inWords(List.of(site.id(), other)) + ".");
            }
        }
    }

    /** How many contracts would break one of the site's working-time rules by themselves, as its shifts now stand. */
    public long countOverworked(Tx tx, Site site) {
        LocalDate today = site.dayAt(clock.instant());
        List<Contract> signed = inForceAt(tx, site.id());
        Map<String, Worker> crew = Catalogue.workers(
                        tx, signed.stream().map(Contract::worker).toList())
                .stream()
                .collect(Collectors.toMap(Worker::id, Function.identity()));
        Diaries diaries = Diaries.forTerm(
                site, SiteCalendar.scheduled(site), Commitments.NONE, Catalogue.tasksAt(tx, site.id()), today);
        return signed.stream()
                .filter(contract -> Optional.ofNullable(crew.get(contract.worker()))
                        .flatMap(worker -> diaries.breachBy(worker, Engagement.from(today, site, contract)))
                        .isPresent())
                .count();
    }

    /** Those in force. */
    public static List<SignedContract> signedAt(Tx tx, String site) {
        return inForce(tx, site).stream().map(ContractRow::view).toList();
    }

    /** Those in force, at any site. */
    public static List<SignedContract> signedBy(Tx tx, Collection<String> workers) {
        List<String> ids = List.copyOf(workers);
        return IntStream.iterate(0, from -> from < ids.size(), from -> from + WORKERS_AT_A_TIME)
                .mapToObj(from -> tx.select(
                        ContractRow.class,
                        ALL,
                        "from ContractRow where terminatedAt is null and lapsed = false and worker in ?1",
                        ids.subList(from, Math.min(ids.size(), from + WORKERS_AT_A_TIME))))
                .flatMap(List::stream)
                .map(ContractRow::view)
                .toList();
    }

    public static List<SignedContract> heldBy(Tx tx, String worker) {
        return rowsOf(tx, worker).stream().map(ContractRow::view).toList();
    }

    /** A plan for past days may hold a worker who has left since. That contract runs until its leaving, and has lapsed. */
    public void sign(Tx tx, String plan, List<Contract> planned, List<Worker> hired, Site site) {
        LocalDate today = site.dayAt(clock.instant());
        Map<String, Worker> gone = hired.stream()
                .filter(worker -> Eligibility.hasLeft(worker, today))
                .collect(Collectors.toMap(Worker::id, Function.identity()));
        List<Contract> contracts = planned.stream()
                .map(contract -> Optional.ofNullable(gone.get(contract.worker()))
                        .map(worker -> Eligibility.untilLeaving(contract, worker))
                        .orElse(contract))
                .toList();
        List<ContractRow> rows = insert(tx, plan, contracts, site);
        news.publish(tx, rows);
        news.tell(tx, rows, site.asksConsent() ? ContractChange.OFFERED : ContractChange.SIGNED);
        rows.stream().filter(row -> gone.containsKey(row.worker)).forEach(row -> markLapsed(tx, row));
    }

    /** A pool's terms can run to megabytes in all, so PostgreSQL does not parse them, and they are not read back. */
    private List<ContractRow> insert(Tx tx, String plan, List<Contract> contracts, Site site) {
        Instant now = clock.instant();
        Instant lastRound = tx.rows(
                        LastRound.class, "select max(round_start) as start from history where site = ?1", site.id())
                .get(0)
                .start();
        List<ContractRow> rows = contracts.stream()
                .map(contract -> ContractRow.signed(plan, contract, site, now, lastRound))
                .toList();
        tx.execute(
                """
                insert into contracts (id, plan, site, task, worker, terms, signed_at, currency, first_day, last_day, consent, shadow, history_until)
                select id, ?3, ?4, task, worker, terms, ?5, ?6, "firstDay", "lastDay", consent, ?7, "historyUntil"
                from rows from (
                    json_to_recordset(cast(?1 as json)) as (
                        id text, task text, worker text, "firstDay" date, "lastDay" date, consent text, "historyUntil" timestamptz),
                    unnest(string_to_array(?2, chr(10)))) as c(id, task, worker, "firstDay", "lastDay", consent, "historyUntil", terms)
                """,
                rows.stream()
                        .map(row -> new Fresh(
                                row.id,
                                row.task,
                                row.worker,
                                row.contract().from(),
                                row.lastDay,
                                row.consent,
                                row.historyUntil))
                        .toList(),
                Tx.lines(rows.stream().map(row -> row.terms)),
                plan,
                site.id(),
                now,
                site.currency(),
                site.shadow());
        return rows;
    }

    private void markLapsed(Tx tx, ContractRow row) {
        row.lapsed = true;
        tx.update(row);
        news.tell(tx, List.of(row), ContractChange.LAPSED);
    }

    /** Tells the workers whose pay a change of the site's floor moves. */
    public void reprice(Tx tx, Site old, Site site) {
        if (!old.equals(site)) {
            news.tell(
                    tx,
                    inForce(tx, site.id()).stream()
                            .filter(row ->
                                    !Floor.asPaid(old, row.contract()).equals(Floor.asPaid(site, row.contract())))
                            .toList(),
                    ContractChange.REPRICED);
        }
    }

    /** Marks the contracts whose term is over, and takes those that lapsed long ago from the online service. */
    public void lapse(Tx tx, String site, LocalDate today) {
        for (ContractRow row : tx.select(
                ContractRow.class,
                ALL,
                "from ContractRow where site = ?1 and published and lastDay < ?2 and (lapsed = false or lastDay < ?3)",
                site,
                today,
                today.minusDays(DAYS_KEPT))) {
            if (row.lapsed) {
                news.retract(tx, row);
            } else {
                markLapsed(tx, row);
            }
        }
    }

    /** What the online service should have of these workers' contracts, by key. */
    public static Map<String, Contract> published(Tx tx, Collection<String> workers) {
        return terms(
                        tx,
                        "published and consent is distinct from 'PENDING' and worker in (select json_array_elements_text(cast(?1 as json)))",
                        workers)
                .stream()
                .collect(Collectors.toMap(Keys::contract, Function.identity(), (earlier, later) -> later));
    }

    /** Ends some of a worker's contracts, lapsed ones too, and tells nobody but the online service. */
    public void revoke(Tx tx, String worker, Predicate<Contract> which) {
        rowsOf(tx, worker).stream().filter(row -> which.test(row.contract())).forEach(row -> {
            end(tx, row);
            news.retract(tx, row);
        });
    }

    SignedContract terminate(Tx tx, String id, String by) {
        ContractRow row = claimed(tx, id).orElseThrow(() -> Refusal.notFound("contract", id));
        terminate(tx, row, by, null);
        return row.view();
    }

    /** Takes a site's lapsed contracts from the online service, so that no round that is opened late pays them. */
    public void withdrawLapsed(Tx tx, String site) {
        tx.select(ContractRow.class, ALL, "from ContractRow where site = ?1 and published and lapsed", site)
                .forEach(row -> news.retract(tx, row));
    }

    /** Puts other terms in the contract's place. */
    void amend(Tx tx, ContractRow row, Contract terms, ContractChange change) {
        row.terms = Json.write(terms);
        tx.update(row);
        news.publish(tx, List.of(row));
        news.tell(tx, List.of(row), change);
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of("contracts", heldBy(tx, worker));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        Claims.everything(tx);
        revoke(tx, erasure.worker(), contract -> true);
        tx.execute("update contracts set worker = ?2 where worker = ?1", erasure.worker(), erasure.alias());
        erasure.rewrite(tx, "contracts", "terms");
        LostTerminations.forget(tx, erasure.worker());
    }

    /** With nobody named, a rule ends it, for the reason given. */
    void terminate(Tx tx, ContractRow row, @Nullable String by, @Nullable String reason) {
        if (end(tx, row)) {
            news.tell(tx, List.of(row), ContractChange.TERMINATED);
            audit.record(
                    tx,
                    by,
                    new Audit.Deed(AuditAction.CONTRACT_TERMINATED, row.site, row.id, row.worker, reason, row.shadow));
        }
    }

    /** Says whether it was in force. No promise has counted on one that was never accepted. */
    boolean end(Tx tx, ContractRow row) {
        if (row.hasEnded()) {
            return false;
        }
        row.terminatedAt = clock.instant();
        news.retract(tx, row);
        if (!row.isPending()) {
            Promises.withdraw(
                    tx, row.site, row.contract().qualityByTask().keySet(), "A contract of its crew was terminated.");
        }
        return true;
    }

    /** The row as it stands once its site is claimed. */
    static Optional<ContractRow> claimed(Tx tx, String id) {
        tx.find(ContractRow.class, id).ifPresent(row -> Claims.site(tx, row.site));
        return tx.find(ContractRow.class, id);
    }

    static List<ContractRow> inForce(Tx tx, String site) {
        return inForce(tx, site, "1 = 1");
    }

    /** The condition is never a user's text. Its parameters are numbered from 2. */
    static List<ContractRow> inForce(Tx tx, String site, String condition, Object... more) {
        return tx.select(
                ContractRow.class,
                ALL,
                "from ContractRow where terminatedAt is null and lapsed = false and site = ?1 and " + condition,
                Stream.concat(Stream.of(site), Stream.of(more)).toArray());
    }

    /** The condition is never a user's text. */
    private static List<Contract> terms(Tx tx, String condition, Object... parameters) {
        return tx.documents(
                Contract.class,
                "select cast(terms as json) as body from contracts where terminated_at is null and " + condition
                        + " order by position",
                parameters);
    }

    private static List<ContractRow> rowsOf(Tx tx, String worker) {
        return tx.select(ContractRow.class, ALL, "from ContractRow where worker = ?1 order by position", worker);
    }
}
