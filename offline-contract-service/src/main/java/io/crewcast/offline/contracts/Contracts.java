package io.crewcast.offline.contracts;

import io.crewcast.engine.catalogue.Contract;
import io.crewcast.engine.catalogue.Site;
import io.crewcast.engine.catalogue.Task;
import io.crewcast.engine.catalogue.internal.Clashes;
import io.crewcast.engine.catalogue.internal.Term;
import io.crewcast.kit.http.Refusal;
import io.crewcast.kit.messaging.Envelope;
import io.crewcast.kit.messaging.Outbox;
import io.crewcast.kit.privacy.Erasure;
import io.crewcast.kit.privacy.PersonalData;
import io.crewcast.kit.store.Catalogue;
import io.crewcast.kit.store.Tx;
import io.crewcast.platform.events.Events;
import io.crewcast.platform.events.Keys;
import io.crewcast.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Signs and terminates contracts, and tells the online service. Change them inside {@link CatalogueWriter#change}. */
@Singleton
public class Contracts implements PersonalData {
    private static final int ALL = Integer.MAX_VALUE;

    /** For so long after its last day, a round of a contract's term can still be opened and honour it. */
    public static final int DAYS_KEPT = 28;

    private final Outbox outbox;
    private final Clock clock;

    Contracts(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    /** Those that have not ended, including any whose term is yet to begin. */
    public static List<Contract> inForceAt(Tx tx, String site) {
        return terms(tx, "site = ?1 and not lapsed", site);
    }

    /** Those that a plan from this day must keep. */
    public static List<Contract> running(Tx tx, Site site, LocalDate from) {
        return Term.running(
                site, from, terms(tx, "site = ?1 and (last_day is null or last_day >= ?2)", site.id(), from));
    }

    /** Those of the workers whom another site holds for the same hours from this day, each with that site. */
    public static Map<String, String> clashes(Tx tx, Site site, LocalDate from, List<String> workers) {
        if (site.schedule() == null || workers.isEmpty()) {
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
        return tx.texts("select distinct worker from contracts where site = ?1 and terminated_at > ?2", site, since);
    }

    /** A new schedule may put a site's crew in two places at once, and then the promises at both are void. */
    public void voidWhereClashing(Tx tx, Site site) {
        List<String> crew = site.schedule() == null
                ? List.of()
                : inForceAt(tx, site.id()).stream().map(Contract::worker).toList();
        for (String other : new TreeSet<>(
                clashes(tx, site, site.dayAt(clock.instant()), crew).values())) {
            for (String each : List.of(site.id(), other)) {
                Promises.withdraw(
                        tx,
                        each,
                        Catalogue.tasksAt(tx, each).stream().map(Task::id).toList(),
                        "Workers hold contracts at '" + site.id() + "' and '" + other + "' for the same hours.");
            }
        }
    }

    public static List<SignedContract> heldBy(Tx tx, String worker) {
        return rowsOf(tx, worker).stream().map(ContractRow::view).toList();
    }

    public void sign(Tx tx, String plan, List<Contract> contracts, String currency) {
        Instant now = clock.instant();
        tx.execute("""
                insert into contracts (id, plan, site, task, worker, terms, signed_at, currency, first_day, last_day)
                select gen_random_uuid(), ?2, c ->> 'site', c ->> 'task', c ->> 'worker', c, ?3, ?4, cast(c ->> 'from' as date), cast(c ->> 'until' as date)
                from json_array_elements(cast(?1 as json)) c
                """, contracts, plan, now, currency);
        outbox.add(
                tx,
                contracts.stream()
                        .map(contract -> Envelope.of(Events.CONTRACT, Keys.contract(contract), contract, now))
                        .toList());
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
                withdraw(tx, row);
            } else {
                row.lapsed = true;
                tx.update(row);
            }
        }
    }

    SignedContract terminate(Tx tx, String id) {
        ContractRow row = tx.find(ContractRow.class, id).orElseThrow(() -> Refusal.notFound("contract", id));
        terminate(tx, row);
        return row.view();
    }

    /** Takes a site's lapsed contracts from the online service, so that no round that is opened late pays them. */
    public void withdrawLapsed(Tx tx, String site) {
        tx.select(ContractRow.class, ALL, "from ContractRow where site = ?1 and published and lapsed", site)
                .forEach(row -> withdraw(tx, row));
    }

    /** Puts a contract for fewer tasks in its place. */
    void narrow(Tx tx, ContractRow row, Contract left) {
        row.terms = Json.write(left);
        tx.update(row);
        outbox.add(tx, List.of(Envelope.of(Events.CONTRACT, Keys.contract(left), left, clock.instant())));
    }

    @Override
    public Map<String, Object> export(Tx tx, String worker) {
        return Map.of("contracts", heldBy(tx, worker));
    }

    @Override
    public void erase(Tx tx, Erasure erasure) {
        tx.lock("catalogue");
        rowsOf(tx, erasure.worker()).forEach(row -> {
            terminate(tx, row);
            withdraw(tx, row);
        });
        tx.execute("update contracts set worker = ?2 where worker = ?1", erasure.worker(), erasure.alias());
        erasure.rewrite(tx, "contracts", "terms");
    }

    void terminate(Tx tx, ContractRow row) {
        if (row.terminatedAt == null && !row.lapsed) {
            row.terminatedAt = clock.instant();
            withdraw(tx, row);
            Promises.withdraw(
                    tx, row.site, row.contract().qualityByTask().keySet(), "A contract of its crew was terminated.");
        }
    }

    private void withdraw(Tx tx, ContractRow row) {
        if (row.published) {
            row.published = false;
            tx.update(row);
            outbox.add(tx, List.of(Envelope.of(Events.CONTRACT, Keys.contract(row.contract()), null, clock.instant())));
        }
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
